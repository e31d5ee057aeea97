import { daysBetween } from 'countersign/platform/internal';
import { type Caller, identitiesOf } from 'countersign/security/internal';
import type { Adjustment } from '../requests/adjustment.dto.js';
import type { AdjustmentEntity } from './adjustment.entity.js';

export const isInForce = ({ status }: Pick<AdjustmentEntity, 'status'>): boolean => status !== 'DELETED';

export function touchedBy(entry: AdjustmentEntity, caller: Caller, now: Date): AdjustmentEntity {
  const authors = [...new Set([...entry.authors, ...identitiesOf(caller)])];
  return { ...entry, authors, version: entry.version + 1, changedBy: caller.name, changedAt: now };
}

export function asDeleted(entry: AdjustmentEntity): AdjustmentEntity {
  return { ...entry, status: 'DELETED', batch: null };
}

export function asDropped(entry: AdjustmentEntity, caller: Caller, now: Date): AdjustmentEntity {
  return { ...(isInForce(entry) ? asDeleted(touchedBy(entry, caller, now)) : entry), dropped: true };
}

/** The fields that the audit record follows. */
export function auditedFields(entry: AdjustmentEntity): object {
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

export function describeEntry(entry: AdjustmentEntity): Adjustment {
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
    warnings: entry.warnings,
    recurring: entry.recursFrom !== null,
    recursFrom: entry.recursFrom,
    age: daysBetween(entry.firstDate, asOfDate),
    createdBy: entry.createdBy,
    createdAt: entry.createdAt.toISOString(),
    changedBy: entry.changedBy,
    changedAt: entry.changedAt.toISOString(),
  };
}
