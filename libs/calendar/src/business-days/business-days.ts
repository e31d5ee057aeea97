import { addDays, type BusinessDate } from 'countersign/platform/internal';

const [SUNDAY, SATURDAY] = [0, 6];

/** Monday to Friday. There are no holidays. */
export function isBusinessDay(date: BusinessDate): boolean {
  const weekday = new Date(date).getUTCDay();
  return weekday !== SATURDAY && weekday !== SUNDAY;
}

/** The business day that is `days` of them after a date. With 0 it is the date itself, even on a weekend. */
export function addBusinessDays(date: BusinessDate, days: number): BusinessDate {
  if (!Number.isInteger(days) || days < 0) throw new RangeError(`Cannot count ${days} business days ahead.`);
  let day = date;
  for (let left = days; left > 0; left -= isBusinessDay(day) ? 1 : 0) day = addDays(day, 1);
  return day;
}
