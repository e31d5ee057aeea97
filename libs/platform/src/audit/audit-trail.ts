import { isDeepStrictEqual } from 'node:util';
import { Injectable, Logger } from '@nestjs/common';
import { UnitOfWork } from '../database/unit-of-work.js';

/** Each changed field with its old and new value. Values are plain JSON, and amounts are strings. */
export type Changes = Readonly<Record<string, { readonly from: unknown; readonly to: unknown }>>;

export interface AuditEntry {
  /** In kebab-case, such as `limit` or `sign-off-task`. */
  readonly objectType: string;
  readonly objectId: string;
  /** In capitals, such as `CREATED` or `APPROVAL_REFUSED`. */
  readonly action: string;
  readonly user: string;
  /** The person for whom `user` acted, as their delegate. */
  readonly onBehalfOf?: string;
  readonly changes?: Changes;
  readonly comment?: string;
}

/** Records who changed what. The audit library answers this token with the hash-chained record. */
export abstract class AuditTrail {
  /** Records changes in the current unit of work: they are kept if, and only if, it commits. */
  abstract record(entries: AuditEntry | readonly AuditEntry[]): void;

  /** Records an attempt that was refused. It is kept even though the unit of work around it rolls back. */
  abstract recordRefusal(entry: AuditEntry): Promise<void>;
}

/** Writes entries to the log, for an application composed without the audit library. */
@Injectable()
export class LoggedAuditTrail extends AuditTrail {
  private readonly logger = new Logger('Audit');

  constructor(private readonly unit: UnitOfWork) {
    super();
  }

  record(entries: AuditEntry | readonly AuditEntry[]): void {
    this.unit.afterCommit(() => [entries].flat().forEach((entry) => this.logger.log(entry)));
  }

  recordRefusal(entry: AuditEntry): Promise<void> {
    this.logger.warn(entry);
    return Promise.resolve();
  }
}

/** The fields that differ. Pass nothing as `before` for a creation, and as `after` for a removal. */
export function changesBetween(before: object | undefined, after: object | undefined): Changes {
  const earlier = (before ?? {}) as Record<string, unknown>;
  const later = (after ?? {}) as Record<string, unknown>;
  const changes: Record<string, Changes[string]> = {};
  const compare = (field: string): void => {
    const from = earlier[field] ?? null;
    const to = later[field] ?? null;
    const differs = from !== to && (from === null || to === null || !isDeepStrictEqual(from, to));
    if (differs) changes[field] = { from, to };
  };
  for (const field of Object.keys(earlier)) compare(field);
  for (const field of Object.keys(later)) if (!Object.hasOwn(earlier, field)) compare(field);
  return changes;
}
