import { type Configuration, suggestNearest } from 'countersign/platform/internal';
import { BUILT_IN_NAMES } from './built-in-calendars.js';
import { CalendarSettings, type CustomCalendar } from './calendar-settings.js';
import { DAYS_OF_WEEK, type DayOfWeek, USUAL_WEEKEND } from './day-kind.js';

type Customs = ReadonlyMap<string, CustomCalendar>;

/** A name stands in addresses and in files. */
const NAME = /^[\p{L}\p{N}](?:[\p{L}\p{N} ._+&-]{0,98}[\p{L}\p{N}])?$/u;

export function calendarNames({ custom }: CalendarSettings): string[] {
  return [...new Set([...BUILT_IN_NAMES, ...Object.keys(custom)])];
}

/** A sentence with the nearest name, or nothing if there is such a calendar. For other libraries' checks too. */
export function unknownCalendar(name: string, settings: CalendarSettings): string | undefined {
  const names = calendarNames(settings);
  if (names.includes(name)) return undefined;
  return `There is no calendar "${name}".${suggestNearest(name, names) || ` There are ${names.join(', ')}.`}`;
}

export function checkCalendars(configuration: Configuration): string[] {
  const settings = configuration.get(CalendarSettings);
  const customs: Customs = new Map(Object.entries(settings.custom));
  const faults: [place: string, fault: string | undefined][] = [
    ['default', settings.default && unknownCalendar(settings.default, settings)],
  ];
  for (const [name, calendar] of customs) {
    const circle = circleThrough(name, customs);
    faults.push(
      [`custom.${name}`, nameFault(name)],
      [`custom.${name}.base`, circle && `It is based on itself: ${circle.join(', then ')}.`],
      [`custom.${name}.weekend`, weekendFault(name, customs)],
      [`custom.${name}.business-days`, contradiction(calendar)],
    );
    for (const base of calendar.base) faults.push([`custom.${name}.base`, unknownCalendar(base, settings)]);
  }
  return faults.flatMap(([place, fault]) => (fault ? `calendars.${place}: ${fault}` : []));
}

function nameFault(name: string): string | undefined {
  const hidden = BUILT_IN_NAMES.find((builtIn) => builtIn.toLowerCase() === name.toLowerCase());
  if (hidden)
    return `It would hide the built-in calendar ${hidden}. Give it another name, and "base: ${hidden}".`;
  if (NAME.test(name)) return undefined;
  return 'A name has up to 100 letters and digits, with spaces or any of . _ + & - between them.';
}

function contradiction({ holidays, businessDays }: CustomCalendar): string | undefined {
  const closed = new Set(holidays);
  const both = businessDays.find((date) => closed.has(date));
  return both && `${both} is among its holidays too. Keep it in one of the lists.`;
}

function weekendFault(name: string, customs: Customs): string | undefined {
  const seen = new Set<string>();
  const weekendOf = (each: string): readonly DayOfWeek[] => {
    if (seen.has(each)) return [];
    seen.add(each);
    const { weekend, base = [] } = customs.get(each) ?? {};
    return weekend ?? (base.length > 0 ? base.flatMap(weekendOf) : USUAL_WEEKEND);
  };
  if (new Set(weekendOf(name)).size < DAYS_OF_WEEK.length) return undefined;
  return 'Its weekend has all seven days, so it would never open.';
}

/** The names that lead from a calendar back to itself, if any do. */
function circleThrough(name: string, customs: Customs): string[] | undefined {
  const paths = new Map([[name, [name]]]);
  for (const [reached, path] of paths) {
    for (const base of customs.get(reached)?.base ?? []) {
      if (base === name) return [...path, base];
      if (!paths.has(base)) paths.set(base, [...path, base]);
    }
  }
  return undefined;
}
