import type { BusinessDate } from 'countersign/platform/internal';

export const LIMIT_TYPES = ['OFFICIAL', 'TEMPORARY'] as const;
export type LimitType = (typeof LIMIT_TYPES)[number];

/** What a change to a limit can alter. */
export interface LimitValues {
  readonly name: string | null;
  /** As `printScope` writes it, with each level spelt as in the structure's scope keys. */
  readonly scope: string;
  /** Decimal text. */
  readonly limitValue: string;
  readonly limitType: LimitType;
  readonly startDate: BusinessDate;
  readonly endDate: BusinessDate | null;
  readonly sourceLimitId: string | null;
  readonly precedence: number;
}

export interface LimitDefinition extends LimitValues {
  readonly id: string;
  readonly structureId: string;
}

/**
 * Where a limit stands, whatever its workflow calls that. It is `PROPOSED` until its first approval, and only a
 * `LIVE` one is in force between its dates.
 */
export const LIFECYCLES = ['PROPOSED', 'LIVE', 'DELETED', 'EXPIRED'] as const;
export type Lifecycle = (typeof LIFECYCLES)[number];

export interface Rejection {
  readonly rejectedBy: string;
  readonly rejectedAt: string;
  readonly comment: string | null;
}

export interface Proposal extends LimitValues {
  readonly kind: 'CREATE' | 'EDIT' | 'DELETE';
  readonly proposedBy: string;
  readonly proposedAt: string;
  /** The date that its maker named. Without one it takes effect when it is approved. */
  readonly effectiveDate?: BusinessDate | null;
  /** Set from its rejection until it is edited. */
  readonly rejection?: Rejection | null;
}

/** Its values are the approved ones of the as-of date, or the proposed ones until its first approval. */
export interface Limit extends LimitDefinition {
  readonly lifecycle: Lifecycle;
  /** Where its workflow waits. */
  readonly status: string;
  readonly version: number;
  readonly proposal: Proposal | null;
}

export const VALUE_FIELDS = [
  'name',
  'scope',
  'limitValue',
  'limitType',
  'startDate',
  'endDate',
  'sourceLimitId',
  'precedence',
] as const satisfies (keyof LimitValues)[];

export function valuesOf(limit: LimitValues): LimitValues {
  const { name, scope, limitValue, limitType, startDate, endDate, sourceLimitId, precedence } = limit;
  return { name, scope, limitValue, limitType, startDate, endDate, sourceLimitId, precedence };
}

export function haveSameValues(one: LimitValues, other: LimitValues): boolean {
  return VALUE_FIELDS.every((field) => one[field] === other[field]);
}

export function hasEnded({ lifecycle }: Limit): boolean {
  return lifecycle === 'DELETED' || lifecycle === 'EXPIRED';
}

/** The type of subject in workflows, and of object in the audit record. */
export const LIMIT = 'limit';
