import {
  type FactQuery,
  type Field,
  NO_MEMBER,
  type SqlDialect,
  type TextRow,
} from 'countersign/cube/internal';
import { defuseFormula } from 'countersign/files/internal';
import type { OutputColumn } from '../columns/output-columns.js';
import { isText, shownText } from '../columns/output-rows.js';

// The same cells are made twice here: in Node, and in SQL for the facts that the engine writes by itself.

export interface CsvStyle {
  readonly separator: string;
  readonly quotesAll: boolean;
  readonly defuses: boolean;
}

/** A spreadsheet in another country splits at semicolons, and would run what follows one as a formula. */
const INNER_FORMULA = /[;,\t]\s*[=+\-@]/;

/** JavaScript's `\s`, in RE2. */
const BLANK = String.raw`[\s\v\p{Zs}\x{2028}\x{2029}\x{feff}]`;
const RE2 = {
  formula: String.raw`^'*(?:${BLANK}*[=+\-@]|[\t\r])`,
  number: String.raw`^[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$`,
  innerFormula: String.raw`[;,\t]${BLANK}*[=+\-@]`,
};
/** Every character that a number, a date, a boolean or a vector can be written with. */
const IN_TYPED_VALUES = /[\w.;+-]/;

export function csvText(cells: readonly string[], style: CsvStyle): string {
  return `${cells.map((cell) => csvCell(cell, true, style)).join(style.separator)}\n`;
}

export function csvRow(columns: readonly OutputColumn[], row: TextRow, style: CsvStyle): string {
  const cells = columns.map((column, at) => {
    const value = row[at] ?? null;
    return csvCell(shownText(column, value), isText(column, value), style);
  });
  return `${cells.join(style.separator)}\n`;
}

function csvCell(given: string, isUsersText: boolean, { separator, quotesAll, defuses }: CsvStyle): string {
  const guards = isUsersText && defuses;
  const text = guards ? defuseFormula(given) : given;
  const quotes =
    quotesAll ||
    /["\r\n]/.test(text) ||
    [...separator].some((character) => text.includes(character)) ||
    (guards && INNER_FORMULA.test(text));
  return quotes ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * `csvRow` in SQL, where `fields` answer the readings. Nothing if some column needs Node. The row is one text, since
 * an engine joins cells much faster than its CSV writer takes them one by one.
 */
export function csvRowInSql(
  columns: readonly OutputColumn[],
  fields: readonly string[],
  style: CsvStyle,
): FactQuery['texts'] {
  if (columns.some(({ format, source }) => format ?? 'offered' in source)) return undefined;
  return (dialect, fieldOf) => {
    const cells = columns.map((column) => {
      const { source } = column;
      if ('reading' in source) return cellSql(dialect, column, fieldOf(fields[source.reading] ?? ''), style);
      return dialect.literal(
        csvCell(shownText(column, 'constant' in source ? source.constant : null), true, style),
      );
    });
    return [`concat(${cells.join(`, ${dialect.literal(style.separator)}, `)})`];
  };
}

function cellSql(dialect: SqlDialect, column: OutputColumn, field: Field, style: CsvStyle): string {
  const { prefix, suffix, blanksNoMember } = column;
  const literal = (text: string): string => dialect.literal(text);
  const stored = dialect.text(dialect.name(field.column), field.type);
  const value = blanksNoMember ? `nullif(${stored}, ${literal(NO_MEMBER)})` : stored;
  const text = [prefix && literal(prefix), value, suffix && literal(suffix)].filter(Boolean).join(' || ');
  const isBare = field.type.kind !== 'string' && text === value && !IN_TYPED_VALUES.test(style.separator);
  const isUsersText = isText(column, null);
  const cell =
    isBare && !style.quotesAll ? text : guardedSql(dialect, `(${text})`, isUsersText && style.defuses, style);
  return `coalesce(${cell}, ${literal(csvCell(shownText(column, null), isUsersText, style))})`;
}

function guardedSql(
  dialect: SqlDialect,
  given: string,
  guards: boolean,
  { separator, quotesAll }: CsvStyle,
): string {
  const literal = (text: string): string => dialect.literal(text);
  const isFormula = `${dialect.matches(given, RE2.formula)} AND NOT ${dialect.matches(given, RE2.number)}`;
  const text = guards ? `(CASE WHEN ${isFormula} THEN ${literal("'")} || ${given} ELSE ${given} END)` : given;
  const quoted = `${literal('"')} || replace(${text}, ${literal('"')}, ${literal('""')}) || ${literal('"')}`;
  if (quotesAll) return quoted;
  const escaped = [...separator]
    .map((character) => `\\x{${character.codePointAt(0)?.toString(16)}}`)
    .join('');
  const special = [String.raw`["\r\n${escaped}]`, ...(guards ? [RE2.innerFormula] : [])].join('|');
  const careful = `CASE WHEN ${dialect.matches(text, special)} THEN ${quoted} ELSE ${text} END`;
  // Nearly every value needs nothing, and is then tested only once.
  const plain = guards ? String.raw`[^\W${escaped}][^"\r\n;,\t${escaped}]*` : String.raw`[^"\r\n${escaped}]*`;
  return `CASE WHEN ${dialect.matchesWhole(given, plain)} THEN ${given} ELSE ${careful} END`;
}
