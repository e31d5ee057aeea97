import { addDays, type BusinessDate } from 'countersign/platform/internal';
import { type DayKind, DAYS_OF_WEEK, type DayOfWeek, dayOfWeek, isUsualWeekend } from './day-kind.js';

/** The years for which the rules have been checked. Earlier ones had other rules and closures. */
export const KNOWN_YEARS = { first: 2010, last: 2040 } as const;

/** Each calendar's closed days in a year. Those that fall on a weekend do no harm. */
const RULES = { TARGET: target, London: london, NYSE: nyse, FederalReserve: federalReserve };

export type BuiltInName = keyof typeof RULES;

export const BUILT_IN_NAMES = Object.keys(RULES) as readonly BuiltInName[];

/** Bank holidays that were moved for an anniversary or a jubilee. */
const LONDON_MOVES: Readonly<Record<BusinessDate, BusinessDate>> = {
  '2012-05-28': '2012-06-04',
  '2020-05-04': '2020-05-08',
  '2022-05-30': '2022-06-02',
};

const LONDON_CLOSURES = [
  '2011-04-29', // The royal wedding
  '2012-06-05', // The Diamond Jubilee
  '2022-06-03', // The Platinum Jubilee
  '2022-09-19', // The funeral of Elizabeth II
  '2023-05-08', // The coronation of Charles III
];

const NYSE_CLOSURES = [
  '2012-10-29', // Hurricane Sandy
  '2012-10-30',
  '2018-12-05', // The day of mourning for George H. W. Bush
  '2025-01-09', // The day of mourning for Jimmy Carter
];

const FIRST_JUNETEENTH = 2022;

const closedDays = new Map<BuiltInName, ReadonlySet<BusinessDate>>();

export function isBuiltIn(name: string): name is BuiltInName {
  return Object.hasOwn(RULES, name);
}

export function builtInKindOf(name: BuiltInName, date: BusinessDate): DayKind {
  if (isUsualWeekend(date)) return 'weekend';
  const year = Number(date.slice(0, 4));
  if (!(year >= KNOWN_YEARS.first && year <= KNOWN_YEARS.last)) return 'unknown';
  return closedDaysOf(name).has(date) ? 'holiday' : 'business';
}

function closedDaysOf(name: BuiltInName): ReadonlySet<BusinessDate> {
  const { first, last } = KNOWN_YEARS;
  const days =
    closedDays.get(name) ??
    new Set(Array.from({ length: last - first + 1 }, (_, at) => RULES[name](first + at)).flat());
  closedDays.set(name, days);
  return days;
}

function target(year: number): BusinessDate[] {
  const fixed = ['01-01', '05-01', '12-25', '12-26'].map((day) => `${year}-${day}`);
  return [...fixed, goodFriday(year), easterMonday(year)];
}

function london(year: number): BusinessDate[] {
  const christmas = weekdayFrom(`${year}-12-25`);
  const mondays = ['05-01', '05-25', '08-25'].map((day) => firstFrom(`${year}-${day}`, 'Monday'));
  return [
    weekdayFrom(`${year}-01-01`),
    goodFriday(year),
    easterMonday(year),
    ...mondays.map((date) => LONDON_MOVES[date] ?? date),
    christmas,
    weekdayFrom(addDays(christmas, 1)),
    ...LONDON_CLOSURES,
  ];
}

/** A Saturday's holiday closes the Friday before, unless that would be the last day of the year. */
function nyse(year: number): BusinessDate[] {
  return [
    ...americanFloatingHolidays(year),
    mondayIfSunday(`${year}-01-01`),
    goodFriday(year),
    ...[...juneteenth(year), `${year}-07-04`, `${year}-12-25`].map(nearestWeekday),
    ...NYSE_CLOSURES,
  ];
}

/** The Reserve Banks stay open on the Friday before a Saturday's holiday. */
function federalReserve(year: number): BusinessDate[] {
  const fixed = ['01-01', '07-04', '11-11', '12-25'].map((day) => `${year}-${day}`);
  const columbusDay = firstFrom(`${year}-10-08`, 'Monday');
  return [
    ...americanFloatingHolidays(year),
    columbusDay,
    ...[...fixed, ...juneteenth(year)].map(mondayIfSunday),
  ];
}

/** Martin Luther King Day, Washington's Birthday, Memorial Day, Labor Day and Thanksgiving. */
function americanFloatingHolidays(year: number): BusinessDate[] {
  const mondays = ['01-15', '02-15', '05-25', '09-01'].map((day) => firstFrom(`${year}-${day}`, 'Monday'));
  return [...mondays, firstFrom(`${year}-11-22`, 'Thursday')];
}

function juneteenth(year: number): BusinessDate[] {
  return year >= FIRST_JUNETEENTH ? [`${year}-06-19`] : [];
}

function goodFriday(year: number): BusinessDate {
  return addDays(easterSunday(year), -2);
}

function easterMonday(year: number): BusinessDate {
  return addDays(easterSunday(year), 1);
}

/** The Sunday after the Church's full moon of spring. This form of the rule holds from 1900 to 2199. */
function easterSunday(year: number): BusinessDate {
  const days = (19 * (year % 19) + 24) % 30;
  const fullMoon = addDays(`${year}-03-21`, days >= 28 ? days - 1 : days);
  return firstFrom(addDays(fullMoon, 1), 'Sunday');
}

/** The first such day of the week on or after a date. */
function firstFrom(date: BusinessDate, day: DayOfWeek): BusinessDate {
  return addDays(date, (DAYS_OF_WEEK.indexOf(day) - DAYS_OF_WEEK.indexOf(dayOfWeek(date)) + 7) % 7);
}

function weekdayFrom(date: BusinessDate): BusinessDate {
  return isUsualWeekend(date) ? firstFrom(date, 'Monday') : date;
}

function mondayIfSunday(date: BusinessDate): BusinessDate {
  return dayOfWeek(date) === 'Sunday' ? addDays(date, 1) : date;
}

function nearestWeekday(date: BusinessDate): BusinessDate {
  return dayOfWeek(date) === 'Saturday' ? addDays(date, -1) : mondayIfSunday(date);
}
