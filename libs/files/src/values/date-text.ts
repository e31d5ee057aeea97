import type { BusinessDate } from 'countersign/platform/internal';

export type DateOrder = 'DMY' | 'MDY' | 'YMD';

export interface DateConvention {
  /** The order within dates such as 03/04/2020. */
  readonly order: DateOrder;
  /** The caller gave it, so it holds for 03.04.2020 too, which otherwise has its day first. */
  readonly stated?: boolean;
  /** Years of two digits are those from 2000 to 2099. */
  readonly shortYears?: boolean;
}

/** A time that says nothing, in a syntax that JavaScript and DuckDB share. */
export const MIDNIGHT =
  '(?:(?:T|,? +)(?:0?0:00(?::00(?:[.,]0+)?)?(?:Z| ?UTC| ?[+-]\\d\\d(?::?\\d\\d)?)?|12:00(?::00)?[ \u202f]?[Aa][Mm]))';

const MAX_LENGTH = 60;
const AT_MIDNIGHT = new RegExp(`${MIDNIGHT}$`);
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[- /]?(\p{L}{3,10})\.?,?[- /]?(\d{4}|\d\d)$/u;
const NAME_THEN_DAY = /^(\p{L}{3,10})\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d{4})$/u;

/** English, German and French. */
const MONTH_NAMES = [
  'jan january januar jän jänner janv janvier',
  'feb february februar févr février',
  'mar march mär mrz märz mars',
  'apr april avr avril',
  'may mai',
  'jun june juni juin',
  'jul july juli juil juillet',
  'aug august août',
  'sep sept september septembre',
  'oct october okt oktober octobre',
  'nov november novembre',
  'dec december dez dezember déc décembre',
];
const MONTHS = new Map(
  MONTH_NAMES.flatMap((names, at) => names.split(' ').map((name) => [name, String(at + 1)] as const)),
);

/** A trimmed date under one convention, or nothing if it is no day of the calendar. */
export function readDate(written: string, convention: DateConvention): BusinessDate | undefined {
  if (written.length > MAX_LENGTH) return undefined;
  const text = written.includes(':') ? written.replace(AT_MIDNIGHT, '') : written;
  const [year, month, day] = partsOf(text, convention) ?? [];
  if (!year || !month || !day || (year.length !== 4 && !(convention.shortYears && year.length === 2))) {
    return undefined;
  }
  return calendarDay(year.length === 2 ? `20${year}` : year, month, day);
}

function partsOf(text: string, { order, stated }: DateConvention): (string | undefined)[] | undefined {
  let parts = YEAR_FIRST.exec(text);
  if (parts) return [parts[1], parts[3], parts[4]];
  if ((parts = YEAR_LAST.exec(text))) {
    const [, first, mark, second, last] = parts;
    if (order === 'YMD') return last?.length === 2 ? [first, second, last] : undefined;
    return order === 'DMY' || (mark === '.' && !stated) ? [last, second, first] : [last, first, second];
  }
  if (COMPACT.test(text)) return compactParts(text, stated ? order : 'YMD');
  if ((parts = DAY_THEN_NAME.exec(text)))
    return [parts[3], MONTHS.get(parts[2]?.toLowerCase() ?? ''), parts[1]];
  if ((parts = NAME_THEN_DAY.exec(text)))
    return [parts[3], MONTHS.get(parts[1]?.toLowerCase() ?? ''), parts[2]];
  return undefined;
}

/** Eight digits start with their year. Where those are no year of our times, a stated order applies. */
function compactParts(text: string, order: DateOrder): string[] | undefined {
  if (/^(19|2\d|99)\d\d(0[1-9]|1[0-2])/.test(text))
    return [text.slice(0, 4), text.slice(4, 6), text.slice(6)];
  const [first, second, year] = [text.slice(0, 2), text.slice(2, 4), text.slice(4)];
  if (order === 'YMD') return undefined;
  return order === 'DMY' ? [year, second, first] : [year, first, second];
}

function calendarDay(year: string, month: string, day: string): BusinessDate | undefined {
  const [y, m, d] = [Number(year), Number(month), Number(day)];
  const isLeap = y % 4 === 0 && (y % 100 !== 0 || y % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][m - 1] ?? 0;
  return y >= 1 && d >= 1 && d <= days
    ? `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`
    : undefined;
}
