import { FOR_EVER } from '../inventory/overlapping-dates.js';
import { isBackdated, type PlacedChange } from './limit-change.js';
import { isEnd } from './timeline.js';

/** Where a change's dates do something that its maker or its approver may not expect. */
export function remarksOnDates(placed: PlacedChange): string[] {
  const { change, effectiveDate, validUntil, replaced } = placed;
  const { id, values } = change;
  const remarks: string[] = [];
  if ((change.effectiveDate !== null || change.kind !== 'CREATE') && isBackdated(placed))
    remarks.push(`${id} is backdated to ${effectiveDate}, so the results of past days may change.`);
  if (validUntil !== FOR_EVER)
    remarks.push(
      `${id} has these terms only until ${validUntil}. A version that is already approved follows, and stays as it is.`,
    );
  const dropped = replaced.find(({ waits }) => waits);
  if (dropped) remarks.push(`${id} loses the version that is scheduled for ${dropped.effectiveDate}.`);
  if (isEnd(change)) return remarks;
  if (values.endDate !== null && values.endDate < effectiveDate && change.effectiveDate !== null)
    remarks.push(`${id} ends before the change takes effect, so these terms are in force on no day.`);
  else if (reachesBack(placed)) {
    remarks.push(
      change.kind === 'CREATE'
        ? `${id} takes effect on ${effectiveDate}, so earlier days keep their terms. To change those too, give an earlier effective date.`
        : `${id} changes on ${effectiveDate}, and earlier days keep their terms. To move its start or end in the past, give an earlier effective date.`,
    );
  }
  return remarks;
}

/** Whether it names no date, and yet sets a start or an end that lies among the days which it leaves alone. */
function reachesBack({ change, effectiveDate, today }: PlacedChange): boolean {
  const { kind, values, stored } = change;
  if (change.effectiveDate !== null || today === undefined) return false;
  if (kind === 'CREATE' || !stored) return values.startDate < effectiveDate;
  return (['startDate', 'endDate'] as const).some(
    (field) =>
      values[field] !== stored[field] &&
      [values[field], stored[field]].some((date) => date !== null && date < effectiveDate),
  );
}
