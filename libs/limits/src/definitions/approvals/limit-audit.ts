import { type Changes, changesBetween } from 'countersign/platform/internal';
import { type Limit, valuesOf } from '../inventory/limit.js';

/** Each field that differs, for the audit record. What awaits approval shows as `proposal`. */
export function limitChanges(before: Limit | undefined, after: Limit): Changes {
  return changesBetween(before && audited(before), audited(after));
}

function audited(limit: Limit): object {
  const { structureId, lifecycle, proposal } = limit;
  // Until the first approval the limit's own fields are the proposed ones.
  const dated = proposal?.effectiveDate ? { effectiveDate: proposal.effectiveDate } : {};
  const waiting =
    proposal && proposal.kind !== 'CREATE' ? { kind: proposal.kind, ...valuesOf(proposal) } : null;
  return { structureId, ...valuesOf(limit), lifecycle, proposal: waiting, ...dated };
}
