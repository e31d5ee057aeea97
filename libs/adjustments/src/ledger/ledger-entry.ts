import type { BatchId } from 'countersign/cube';
import { type BusinessDate, daysBetween } from 'countersign/platform';
import type { Caller } from 'countersign/security';
import type { Adjustment, AdjustmentStatus, FieldEffect } from './adjustment.js';

/** What computing an adjustment gives. */
export interface Outcome {
  readonly batch: BatchId;
  /** Whether its rows bring facts of their own. */
  readonly claimsFacts: boolean;
  readonly effects: readonly FieldEffect[];
  readonly facts: number;
  readonly leftOut: number;
}

/** An adjustment as the ledger keeps it. */
export interface LedgerEntry extends Omit<Outcome, 'batch'> {
  readonly id: string;
  readonly targetId: string;
  readonly position: number;
  readonly asOfDate: BusinessDate;
  readonly type: string;
  readonly kind: string;
  readonly location: string;
  readonly input: Readonly<Record<string, unknown>>;
  readonly reason: string;
  readonly comment: string | null;
  readonly validTo: BusinessDate | null;
  readonly status: AdjustmentStatus;
  readonly batch: BatchId | null;
  readonly recursFrom: string | null;
  readonly firstDate: BusinessDate;
  readonly authors: readonly string[];
  readonly createdBy: string;
  readonly createdAt: Date;
  readonly changedBy: string;
  readonly changedAt: Date;
}

export const isInForce = ({ status }: LedgerEntry): boolean => status !== 'DELETED';

export function touchedBy(entry: LedgerEntry, caller: Caller, now: Date): LedgerEntry {
  const authors = [...new Set([...entry.authors, caller.identity])];
  return { ...entry, authors, changedBy: caller.name, changedAt: now };
}

export function asDeleted(entry: LedgerEntry): LedgerEntry {
  return { ...entry, status: 'DELETED', batch: null };
}

/** The fields that the audit record follows. */
export function auditedFields(entry: LedgerEntry): object {
  const { targetId, type, location, input, reason, comment, validTo, status, effects, recursFrom } = entry;
  const [{ before, after } = { before: null, after: null }] = effects;
  return {
    taskId: targetId,
    type,
    location,
    input,
    reason,
    comment,
    validTo,
    status,
    before,
    after,
    recursFrom,
  };
}

export function describeEntry(entry: LedgerEntry): Adjustment {
  const { id, asOfDate, type, kind, location, input, reason, comment, validTo, status } = entry;
  const effects = entry.effects.map(({ field, before, after }) => ({ field, before, after }));
  const [first] = effects;
  if (!first) throw new Error(`The adjustment ${id} has not been computed.`);
  return {
    ...{
      id,
      taskId: entry.targetId,
      asOfDate,
      type,
      kind,
      location,
      input,
      reason,
      comment,
      validTo,
      status,
    },
    ...{ ...first, effects, facts: entry.facts, leftOut: entry.leftOut },
    recurring: entry.recursFrom !== null,
    recursFrom: entry.recursFrom,
    age: daysBetween(entry.firstDate, asOfDate),
    createdBy: entry.createdBy,
    createdAt: entry.createdAt.toISOString(),
    changedBy: entry.changedBy,
    changedAt: entry.changedAt.toISOString(),
  };
}
