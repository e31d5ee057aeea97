import { parseScope } from 'countersign/cube/internal';
import { DELETED, EXPIRED } from '../approvals/proposal.js';
import type { LimitCandidate } from '../checks/limit-validator.js';
import { scopeKeyOf } from '../inventory/limit-scope.js';
import { hasEnded, haveSameValues, type Limit, type LimitValues, VALUE_FIELDS } from '../inventory/limit.js';
import type { LimitRow } from './limit-fields.js';

export type RowEffect = 'NOTHING' | 'CHANGE' | typeof DELETED | typeof EXPIRED | 'REFUSED';

export interface RowIntent {
  readonly values: LimitValues & Pick<LimitCandidate, 'effectiveDate' | 'valuesOnDate'>;
  /** It has an effective date, or says that it has none. */
  readonly givesDate: boolean;
  /** The row's Limit Status, in capitals. */
  readonly status: string | undefined;
  readonly bypass: boolean;
  /** A file may repeat the approved values of a limit whose change waits, as an export does, and mean nothing by it. */
  readonly isFile: boolean;
}

/** What a row does to the limit that has its ID. Only a bypass gives any weight to the status that the row asks for. */
export function effectOf(row: RowIntent, stored: Limit | undefined): RowEffect {
  const { values, status, bypass, isFile, givesDate } = row;
  const ending = bypass && (status === DELETED || status === EXPIRED) ? status : undefined;
  if (!stored) return ending ?? 'CHANGE';

  const isAsStored = haveSameValues(values, values.valuesOnDate ?? stored) && !bringsForward(values);
  const movesDate = givesDate && (values.effectiveDate ?? null) !== (stored.proposal?.effectiveDate ?? null);
  const redatesNewLimit = movesDate && stored.lifecycle === 'PROPOSED';
  if (redatesNewLimit && !ending) return 'CHANGE';
  if (isAsStored && status === stored.status.toUpperCase()) return 'NOTHING';
  if (hasEnded(stored)) return 'REFUSED';
  if (ending) return ending;

  const { proposal } = stored;
  if (!proposal) return isAsStored && stored.lifecycle === 'LIVE' ? 'NOTHING' : 'CHANGE';
  if (bypass) return proposal.kind === 'DELETE' && isFile ? DELETED : 'CHANGE';
  if (proposal.kind === 'DELETE' && !isFile) return 'CHANGE';
  return (haveSameValues(values, proposal) && !movesDate) || (isFile && isAsStored) ? 'NOTHING' : 'CHANGE';
}

/** The same values are still a change if they are to hold from before the limit's first version. */
function bringsForward({ effectiveDate, valuesOnDate, startDate }: RowIntent['values']): boolean {
  const since = valuesOnDate?.effectiveDate;
  return Boolean(effectiveDate && since && effectiveDate < since && startDate < since);
}

/** Whether a row says only what an export said of the limit when it had these values. */
export function isUntouched(
  row: LimitRow,
  candidate: LimitValues & { readonly stored: Limit | undefined },
  exported: LimitValues,
): boolean {
  const asksToEnd =
    (row.status === DELETED || row.status === EXPIRED) && row.status !== candidate.stored?.lifecycle;
  const isSame = (field: keyof LimitValues): boolean =>
    row[field] === undefined ||
    candidate[field] === exported[field] ||
    (field === 'scope' && scopeKeyOf(parseScope(candidate.scope)) === scopeKeyOf(parseScope(exported.scope)));
  return !asksToEnd && !row.effectiveDate && VALUE_FIELDS.every(isSame);
}
