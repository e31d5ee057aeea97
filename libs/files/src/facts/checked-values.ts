import { literal } from '../sources/scratch-duckdb.js';
import { FALSE_WORDS, TRUE_WORDS } from '../tables/cell-reader.js';
import type { Column, DecimalColumn } from '../tables/columns.js';
import { BLANKS } from '../values/cell-text.js';
import { type DateConvention, MIDNIGHT } from '../values/date-text.js';
import { type DecimalMark, GROUP_MARKS, groupedDigitsPattern } from '../values/number-text.js';
import { castPlainDecimal, sqlType } from './column-sql.js';

// DuckDB's casts take much that is no number or date (1_000, 0x10, 2020-03-16 17:00), round in silence, and read
// 5e-10 as 0.0001. So each expression here casts only text whose form it has matched, and gives up on any other.

export const GIVE_UP = "error('The file needs a closer reading.')";
export const EXTRA_PLACES = 'The file has extra places.';

/** What is known of a column. Where a convention is not, only values that need none are read. */
export interface KnownConventions {
  readonly decimalMark?: DecimalMark;
  readonly dates?: DateConvention;
  readonly mayRound?: boolean;
}

/** SQL for the value of the text `cell`, or nothing for a kind of column that DuckDB is not given. */
export function checkedValue(cell: string, column: Column, known: KnownConventions): string | undefined {
  const readCell = branchesOf(column, known);
  if (!readCell) return undefined;
  const empty = column.required === true ? GIVE_UP : `CAST(NULL AS ${sqlType(column)})`;
  const odd = withValue(
    trimmed(cell),
    'bare',
    `CASE WHEN bare = '' THEN ${empty} ${readCell('bare')} ELSE ${GIVE_UP} END`,
  );
  // DuckDB opens a quote after one blank, but not after two.
  const value = `CASE WHEN ${cell} = '' THEN ${empty} ${readCell(cell)}
    WHEN ${matches(cell, `(?s)[ \t]+".*`)} THEN ${GIVE_UP} ELSE ${odd} END`;
  if (column.equals === undefined) return value;
  const expected = `CAST(${literal(column.equals)} AS ${sqlType(column)})`;
  return `CASE WHEN ${cell} = ${literal(column.equals)} THEN ${expected} WHEN ${cell} = '' THEN ${empty}
    WHEN ${value} = ${expected} THEN ${expected} ELSE ${GIVE_UP} END`;
}

/** SQL that tells whether a cell, which `checkedValue` reads, loses places. */
export function losesPlaces(cell: string, column: DecimalColumn, mark: DecimalMark | undefined): string {
  const loses = (
    number: string,
  ): string => `CASE WHEN ${matches(number, simpleNumber(mark, column.scale ?? 4))} THEN false
    WHEN ${matches(number, simpleNumber(mark, undefined))} THEN true WHEN ${trimmed(number)} = '' THEN false
    ELSE NOT ${matches(plainNumber(trimmed(number), mark), simpleNumber('point', column.scale ?? 4))} END`;
  if (column.type !== 'vector') return loses(cell);
  return `list_bool_or(list_transform(string_split(${cell}, ';'), lambda item: ${loses('item')}))`;
}

export function matches(text: string, pattern: string): string {
  return `regexp_full_match(${text}, ${literal(pattern)})`;
}

export function trimmed(text: string): string {
  return `regexp_replace(${text}, ${literal(`^[${BLANKS}]+|[${BLANKS}]+$`)}, '', 'g')`;
}

/** Names a value within an expression, so that it is computed once. */
function withValue(value: string, name: string, body: string): string {
  return `list_transform([${value}], lambda ${name}: ${body})[1]`;
}

/** The `WHEN … THEN …` pairs that read a text which has no blanks around it. */
function branchesOf(column: Column, known: KnownConventions): ((text: string) => string) | undefined {
  switch (column.type) {
    case 'text':
      return column.maxLength === undefined ? textBranches : undefined;
    case 'boolean':
      return booleanBranches;
    case 'date':
      return (text) => dateBranches(text, known.dates);
    case 'integer':
      return (text) => integerBranches(text, known.decimalMark);
    case 'double':
      return (text) => doubleBranches(text, known.decimalMark);
    case 'decimal':
      return (text) => decimalBranches(text, column, known);
    case 'vector':
      return (text) => vectorBranches(text, column, known);
    default:
      return undefined;
  }
}

function textBranches(text: string): string {
  const endsFirmly = `${text}[-1] BETWEEN '!' AND '~'`;
  const startsPlainly = `(${text} >= '>' AND ${text} < '~' OR ${text} >= '(' AND ${text} < '=')`;
  const isBare = `NOT regexp_matches(${text}, ${literal(`^[${BLANKS}]|[${BLANKS}]$`)})`;
  return `WHEN ${startsPlainly} AND ${endsFirmly} THEN nfc_normalize(${text})
    WHEN ${isBare} THEN CASE WHEN regexp_matches(${text}, ${literal(`^'+[=+\\-@]`)}) THEN nfc_normalize(${text}[2:])
      WHEN regexp_matches(${text}, ${literal(`^('+[${BLANKS}]|=")`)}) THEN ${GIVE_UP} ELSE nfc_normalize(${text}) END`;
}

function booleanBranches(text: string): string {
  const isOneOf = (words: string[]): string => `lower(${text}) IN (${words.map(literal).join(', ')})`;
  return `WHEN ${isOneOf(TRUE_WORDS)} THEN true WHEN ${isOneOf(FALSE_WORDS)} THEN false`;
}

function dateBranches(text: string, dates: DateConvention | undefined): string {
  const year = '[1-9]\\d{3}';
  const dayAndMonth = { DMY: ['%d', '%m'], MDY: ['%m', '%d'], YMD: undefined };
  const yearLast = (mark: string, order: DateConvention['order'] | undefined): [string, string][] => {
    const parts = order && dayAndMonth[order];
    return parts ? [[`\\d\\d?[${mark}]\\d\\d?[${mark}]${year}`, [...parts, '%Y'].join(mark)]] : [];
  };
  const forms: [pattern: string, format: string][] = [
    ...yearLast('.', dates?.stated ? dates.order : 'DMY'),
    ...yearLast('/', dates?.order),
    ...yearLast('-', dates?.order),
    ['(?:19|2\\d|99)\\d{6}', '%Y%m%d'],
    [`\\d\\d?-[A-Za-z]{3}-${year}`, '%d-%b-%Y'],
    [`${year}/\\d\\d?/\\d\\d?`, '%Y/%m/%d'],
  ];
  const days = (day: string): string =>
    [
      `WHEN ${matches(day, `${year}-\\d\\d-\\d\\d`)} THEN CAST(${day} AS DATE)`,
      ...forms.map(
        ([pattern, format]) =>
          `WHEN ${matches(day, pattern)} THEN CAST(strptime(${day}, '${format}') AS DATE)`,
      ),
    ].join(' ');
  const withoutTime = `regexp_replace(${text}, ${literal(`${MIDNIGHT}$`)}, '')`;
  return `${days(text)} WHEN length(${text}) <= 60 AND ${matches(text, `\\w[\\w./-]+${MIDNIGHT}`)}
    THEN ${withValue(withoutTime, 'dated', `CASE ${days('dated')} ELSE ${GIVE_UP} END`)}`;
}

/** A sign, digits, and a fraction of at most `places` digits before any zeros. */
function simpleNumber(mark: DecimalMark | undefined, places: number | undefined, digits = '\\d+'): string {
  if (!mark) return `-?${digits}`;
  const fraction = places === undefined ? '\\d+' : places === 0 ? '0+' : `\\d{1,${places}}0*`;
  return `-?${digits}(?:${mark === 'point' ? '\\.' : ','}${fraction})?`;
}

function withPoint(text: string, mark: DecimalMark | undefined): string {
  return mark === 'comma' ? `replace(${text}, ',', '.')` : text;
}

function withoutGroups(text: string, mark: DecimalMark): string {
  return withPoint(`regexp_replace(${text}, '[^0-9${mark === 'point' ? '.' : ','}-]', '', 'g')`, mark);
}

/** Any signed number with no blank at either end. */
function anyNumber(mark: DecimalMark | undefined): string {
  const point = mark === 'point' ? '\\.' : ',';
  const unsigned = mark
    ? `(?:(?:\\d+(?:${point}\\d*)?|${point}\\d+)(?:[eE][+-]?\\d\\d?)?|${groupedDigitsPattern(mark)}(?:${point}\\d*)?)`
    : `(?:\\d+|[1-9]\\d{0,2}(?:[${GROUP_MARKS}]\\d{3})+)`;
  return `[+\\-\u2212]?${unsigned}|${unsigned}[-\u2212]|\\(${unsigned}\\)`;
}

/** The plain decimal text of `anyNumber`, with its point moved by its exponent. */
function plainNumber(text: string, mark: DecimalMark | undefined): string {
  const sign = `CASE WHEN regexp_matches(${text}, '^[-\u2212(]|[-\u2212]$') THEN '-' ELSE '' END`;
  const mantissa = withoutGroups(`replace(regexp_replace(${text}, '[eE].*', ''), '-', '')`, mark ?? 'point');
  const exponent = `coalesce(TRY_CAST(regexp_extract(${text}, '[eE]([+-]?\\d+)', 1) AS INTEGER), 0)`;
  const padded = `repeat('0', greatest(-part.shift, 0) + 1) || replace(part.digits, '.', '') || repeat('0', greatest(part.shift, 0) + 1)`;
  const whole = `(length(split_part(part.digits, '.', 1)) + greatest(part.shift, 0) + 1)`;
  const moved = `(${padded})[:${whole}] || '.' || (${padded})[${whole} + 1:]`;
  return `${sign} || ${withValue(`{digits: ${mantissa}, shift: ${exponent}}`, 'part', moved)}`;
}

/** The quick forms first: no grouping, then grouping by the convention's own mark. */
function numberBranches(
  text: string,
  mark: DecimalMark | undefined,
  places: number | undefined,
  cast: (plain: string) => string,
  onExtraPlaces: string,
): string {
  const plain = `WHEN ${matches(text, simpleNumber(mark, places))} THEN ${cast(withPoint(text, mark))}`;
  const checked = `CASE WHEN ${matches('plain', simpleNumber('point', places))} THEN ${cast('plain')} ELSE ${onExtraPlaces} END`;
  const any = `WHEN ${matches(text, anyNumber(mark))} THEN ${withValue(plainNumber(text, mark), 'plain', checked)}`;
  if (!mark) return `${plain} ${any}`;
  const group = mark === 'point' ? ',' : '.';
  const grouped = simpleNumber(mark, places, `[1-9]\\d{0,2}(?:[${group}]\\d{3})+`);
  return `${plain} WHEN ${matches(text, grouped)} THEN ${cast(withPoint(`replace(${text}, '${group}', '')`, mark))} ${any}`;
}

function integerBranches(text: string, mark: DecimalMark | undefined): string {
  return numberBranches(text, mark, 0, (plain) => `CAST(${plain} AS BIGINT)`, GIVE_UP);
}

function doubleBranches(text: string, mark: DecimalMark | undefined): string {
  // Adding zero turns -0 into 0.
  const cast = (plain: string): string =>
    `CASE WHEN strlen(${plain}) < 300 THEN CAST(${plain} AS DOUBLE) + 0.0 ELSE ${GIVE_UP} END`;
  return numberBranches(text, mark, undefined, cast, GIVE_UP);
}

function decimalBranches(text: string, column: DecimalColumn, known: KnownConventions): string {
  const places = known.mayRound ? undefined : (column.scale ?? 4);
  const cast = (plain: string): string => castPlainDecimal(plain, column);
  return numberBranches(text, known.decimalMark, places, cast, `error('${EXTRA_PLACES}')`);
}

function vectorBranches(text: string, column: DecimalColumn, known: KnownConventions): string {
  const element = simpleNumber(known.decimalMark, known.mayRound ? undefined : (column.scale ?? 4));
  const each = `CASE ${decimalBranches('item', column, known)} ELSE ${GIVE_UP} END`;
  return `WHEN ${matches(text, `${element}(?:;${element})*`)}
      THEN CAST(string_split(${withPoint(text, known.decimalMark)}, ';') AS ${sqlType(column)})
    WHEN ${trimmed(text)} = ${text} THEN list_transform(regexp_split_to_array(${text}, ' *; *'), lambda item: ${each})`;
}
