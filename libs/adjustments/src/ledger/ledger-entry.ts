import type { BatchId } from 'countersign/cube/internal';
import { type BusinessDate, daysBetween } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Adjustment, AdjustmentStatus, FieldEffect } from './adjustment.js';

/** What computing an adjustment gives. */
export interface Outcome {
  readonly batch: BatchId;
  /** Whether its rows bring facts of their own. */
  readonly claimsFacts: boolean;
  readonly effects: readonly FieldEffect[];
  readonly facts: number;
  readonly leftOut: number;
  /** Everyone who sees the task reads these, so they name nothing that lies outside it. */
  readonly warnings?: readonly string[];
  readonly source?: RollOverSource | null;
}

/** What a roll-over took its figures from. */
export interface RollOverSource {
  readonly date: BusinessDate;
  /** Of the batches that were approved there. */
  readonly digest: string;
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
  readonly createFact: boolean;
  /** Rises when a person changes or deletes it, and not when it is computed again. */
  readonly version: number;
  /** It was deleted by a restart, or with its original. It then says nothing of what anybody wants for this task. */
  readonly dropped: boolean;
  readonly recursFrom: string | null;
  /** The version of the original that it was copied from. */
  readonly originVersion: number | null;
  readonly firstDate: BusinessDate;
  readonly authors: readonly string[];
  readonly createdBy: string;
  readonly createdAt: Date;
  readonly changedBy: string;
  readonly changedAt: Date;
}

export const isInForce = ({ status }: Pick<LedgerEntry, 'status'>): boolean => status !== 'DELETED';

export function touchedBy(entry: LedgerEntry, caller: Caller, now: Date): LedgerEntry {
  const authors = [...new Set([...entry.authors, caller.identity])];
  return { ...entry, authors, version: entry.version + 1, changedBy: caller.name, changedAt: now };
}

export function asDeleted(entry: LedgerEntry): LedgerEntry {
  return { ...entry, status: 'DELETED', batch: null };
}

export function asDropped(entry: LedgerEntry, caller: Caller, now: Date): LedgerEntry {
  return { ...(isInForce(entry) ? asDeleted(touchedBy(entry, caller, now)) : entry), dropped: true };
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
    createFact: entry.createFact || null,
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
    version: entry.version,
    createFact: entry.createFact,
    warnings: entry.warnings ?? [],
    recurring: entry.recursFrom !== null,
    recursFrom: entry.recursFrom,
    age: daysBetween(entry.firstDate, asOfDate),
    createdBy: entry.createdBy,
    createdAt: entry.createdAt.toISOString(),
    changedBy: entry.changedBy,
    changedAt: entry.changedAt.toISOString(),
  };
}
