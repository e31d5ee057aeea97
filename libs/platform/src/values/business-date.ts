/** A day of the calendar as `YYYY-MM-DD`. Such texts sort and compare as the days do. */
export type BusinessDate = string;

const DAY_MS = 86_400_000;

export function isBusinessDate(value: unknown): value is BusinessDate {
  if (typeof value !== 'string' || !/^(?!0000)\d{4}-\d\d-\d\d$/.test(value)) return false;
  const day = new Date(value);
  return !Number.isNaN(day.getTime()) && day.toISOString().startsWith(value);
}

export function addDays(date: BusinessDate, days: number): BusinessDate {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

export function daysBetween(from: BusinessDate, to: BusinessDate): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS;
}
