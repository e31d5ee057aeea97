import { types } from 'node:util';
import {
  isBusinessDate,
  listOf,
  namedEntries,
  optionalText,
  section,
  Settings,
  suggestNearest,
} from 'countersign/platform/internal';
import { z } from 'zod';
import { DAYS_OF_WEEK } from './day-kind.js';

const MAX_DATES = 10_000;
const MAX_BASES = 20;

const dayOfWeek = z.string().transform((written, context) => {
  const day = DAYS_OF_WEEK.find((name) => name.toLowerCase() === written.toLowerCase());
  if (day) return day;
  const hint = suggestNearest(written, DAYS_OF_WEEK) || ' Write it in full, such as Saturday.';
  context.addIssue({ code: 'custom', message: `"${written}" is not a day of the week.${hint}` });
  return z.NEVER;
});

/** A host's own YAML reader makes an unquoted date a `Date`, at midnight in UTC. */
const date = z.preprocess(
  (given) => (types.isDate(given) ? String(given.toJSON()).replace('T00:00:00.000Z', '') : given),
  z.string().refine(isBusinessDate, {
    error: ({ input }) => `Expected a date such as 2026-12-02, not "${String(input)}".`,
  }),
);

function boundedList<Item>(item: z.ZodType<Item>, most: number): z.ZodType<Item[]> {
  return listOf(item)
    .refine(({ length }) => length <= most, `Expected at most ${most} items.`)
    .nullish()
    .transform((items) => items ?? []);
}

export class CalendarSettings extends Settings(
  'calendars',
  section({
    /** The calendar of whatever names none. */
    default: optionalText(),
    custom: namedEntries(
      section({
        /** Left out, it is that of the bases, or else Saturday and Sunday. */
        weekend: listOf(dayOfWeek).optional(),
        holidays: boundedList(date, MAX_DATES),
        /** It is closed when any of these is. */
        base: boundedList(z.string(), MAX_BASES),
        /** Open, whatever its weekend and its bases say. */
        businessDays: boundedList(date, MAX_DATES),
      }),
    ),
  }),
) {}

export type CustomCalendar = CalendarSettings['custom'][string];
