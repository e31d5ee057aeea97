/** When each of a definition's tasks must be approved. */
export interface Deadline {
  /** `HH:MM`, on the 24-hour clock. */
  readonly time: string;
  /** An IANA name, such as `Europe/London`. */
  readonly timeZone: string;
  /** Business days after the task's date, or weekdays if there is no calendar. 0 is the date itself. */
  readonly daysAfter: number;
}

export const MAX_DAYS_AFTER = 366;

export function isTimeOfDay(text: string): boolean {
  return /^([01]\d|2[0-3]):[0-5]\d$/.test(text);
}
