import { readFileSync } from 'node:fs';
import { shippedPath } from 'countersign/platform';
import { BUILT_IN_NAMES, builtInKindOf, KNOWN_YEARS } from './built-in-calendars.js';
import { datesWithin } from './business-days.js';

const QUANTLIB = readFileSync(shippedPath('libs/calendar/src/business-days/quantlib-holidays.txt'), 'utf8')
  .split('\n')
  .map((line) => line.split(' '));

const DIFFERENCES = {
  // QuantLib 1.29 is older than the day of mourning for Jimmy Carter.
  NYSE: { onlyOurs: ['2025-01-09'] },
  // It moves a Saturday's Juneteenth to the Friday, which the Reserve Banks do not. QuantLib has since corrected that:
  // https://github.com/lballabio/QuantLib/pull/1848
  FederalReserve: { onlyTheirs: ['2027-06-18', '2032-06-18', '2038-06-18'] },
};

it.each(BUILT_IN_NAMES)('%s agrees with QuantLib on every day that it knows', (name) => {
  const theirs = QUANTLIB.filter(([calendar]) => calendar === name).flatMap(([, year, ...days]) =>
    days.map((day) => `${year}-${day.slice(0, 2)}-${day.slice(2)}`),
  );
  const ours = datesWithin(`${KNOWN_YEARS.first}-01-01`, `${KNOWN_YEARS.last}-12-31`).filter(
    (date) => builtInKindOf(name, date) === 'holiday',
  );
  expect(theirs.length).toBeGreaterThan(100);
  expect({
    onlyOurs: ours.filter((date) => !theirs.includes(date)),
    onlyTheirs: theirs.filter((date) => !ours.includes(date)),
  }).toEqual({ onlyOurs: [], onlyTheirs: [], ...DIFFERENCES[name] });
});

it('knows only the weekends of other years', () => {
  const dates = ['2009-12-27', '2009-12-31', '2010-01-04', '2040-12-31', '2041-01-02'];
  expect(dates.map((date) => builtInKindOf('London', date))).toEqual([
    'weekend',
    'unknown',
    'business',
    'business',
    'unknown',
  ]);
});
