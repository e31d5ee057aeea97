import { Decimal } from 'countersign/platform/internal';
import { type Cell, textOf } from '../sources/source.js';
import { looseName, restoreText, shown, trimBlanks } from '../values/cell-text.js';
import { type DateConvention, readDate } from '../values/date-text.js';
import { type DecimalMark, digitsOf, readNumber } from '../values/number-text.js';
import type { ChoiceColumn, Column, DecimalColumn } from './columns.js';

export interface Conventions {
  readonly decimalMark: DecimalMark;
  readonly dates: DateConvention;
}

/** Why a value is refused: what follows the column's name and the value in a sentence, and what to do. */
export interface CellFault {
  readonly complaint: string;
  readonly action: string;
}

/** Gives the value of a filled cell as plain text: `-1234.5`, `2020-03-16`, `true`, `1;2.5`. */
export type CellReader = (cell: Cell) => string | CellFault;

export const TRUE_WORDS = ['true', 'yes', 'y', 't', '1', 'wahr', 'ja', 'vrai', 'oui'];
export const FALSE_WORDS = ['false', 'no', 'n', 'f', '0', 'falsch', 'nein', 'faux', 'non'];
const MAX_DIGITS = 38;
const MAX_INTEGER = 2n ** 63n - 1n;

/** `onRounded` hears of each cell that loses places. */
export function cellReader(column: Column, conventions: Conventions, onRounded: () => void): CellReader {
  const read = readerOfType(column, conventions, onRounded);
  return (cell) => {
    if (typeof cell === 'object' && cell.kind === 'error') {
      return {
        complaint: 'is a formula without a value',
        action: 'Correct the formula, and save the workbook again.',
      };
    }
    const value = read(cell);
    if (column.equals === undefined || typeof value !== 'string' || value === column.equals) return value;
    return {
      complaint: `differs from ${column.equals}, which the request gives`,
      action: 'Make the two agree.',
    };
  };
}

/** The texts within a trimmed cell that should each be a number. */
export function numbersIn(text: string, { type }: Column): string[] {
  if (type === 'vector') return text.split(';').map(trimBlanks);
  return [type === 'percent' && text.endsWith('%') ? trimBlanks(text.slice(0, -1)) : text];
}

function readerOfType(column: Column, conventions: Conventions, onRounded: () => void): CellReader {
  switch (column.type) {
    case 'text':
      // A Mac may write ü as u and two dots, which must not make a second member that no limit names.
      return (cell) => checkLength(restoreText(textOf(cell)).normalize('NFC'), column.maxLength);
    case 'choice':
      return choiceReader(column);
    case 'boolean':
      return readBoolean;
    case 'date':
      return (cell) =>
        readDate(textOf(cell), conventions.dates) ?? dateFault(textOf(cell), conventions.dates);
    case 'integer':
      return numberReader(column, conventions.decimalMark, checkInteger);
    case 'double':
      return numberReader(column, conventions.decimalMark, checkDouble);
    default:
      return decimalReader(column, conventions.decimalMark, onRounded);
  }
}

function checkLength(text: string, maxLength = Infinity): string | CellFault {
  if (text.length <= maxLength) return text;
  return { complaint: `has more than ${maxLength} characters`, action: 'Shorten it.' };
}

function choiceReader({ choices, synonyms = {} }: ChoiceColumn): CellReader {
  const pairs = [...Object.entries(synonyms), ...choices.map((choice) => [choice, choice] as const)];
  const exact = new Map(pairs);
  const loose = new Map(pairs.map(([word, choice]) => [looseName(word), choice]));
  const fault = { complaint: 'is not known', action: `Use one of: ${choices.join(', ')}.` };
  return (cell) => exact.get(textOf(cell)) ?? loose.get(looseName(restoreText(textOf(cell)))) ?? fault;
}

function readBoolean(cell: Cell): string | CellFault {
  const word = textOf(cell).toLowerCase();
  if (TRUE_WORDS.includes(word)) return 'true';
  if (FALSE_WORDS.includes(word)) return 'false';
  return { complaint: 'is neither true nor false', action: 'Write true or false, yes or no, or 1 or 0.' };
}

function dateFault(text: string, convention: DateConvention): CellFault {
  const readsAs = (other: Partial<DateConvention>): boolean =>
    readDate(text, { ...convention, ...other }) !== undefined;
  if (
    readsAs({ shortYears: true }) ||
    readsAs({ shortYears: true, order: 'MDY' }) !== readsAs({ order: 'MDY' })
  ) {
    const action =
      'Write four digits, or give the option dateFormat, such as dd/MM/yy, for the years 2000 to 2099.';
    return { complaint: 'is ambiguous, because its year has two digits', action };
  }
  if (readsAs({ order: 'DMY', stated: true }) || readsAs({ order: 'MDY', stated: true })) {
    const action = 'Write all dates of the column in one order, and name it with the option dateFormat.';
    return { complaint: 'does not have day and month in the order that this column is read in', action };
  }
  if (/^\d{5}$/.test(text)) {
    const action = 'Format the column as dates, and save the file again.';
    return { complaint: "is no date, though it may be a spreadsheet's number for one", action };
  }
  if (/\d:\d\d/.test(text))
    return { complaint: 'is not a date without a time of day', action: 'Leave out the time.' };
  return { complaint: 'is not a date that exists', action: 'Write a date such as 2020-03-16.' };
}

function numberReader(
  column: Column,
  mark: DecimalMark,
  check: (plain: string) => string | CellFault,
): CellReader {
  return (cell) => {
    const isTyped = typeof cell === 'object';
    const values: string[] = [];
    for (const text of numbersIn(textOf(cell), column)) {
      const plain = readNumber(text, isTyped ? 'point' : mark);
      const isShare = isTyped && cell.isPercent && column.type === 'percent';
      const value =
        plain === undefined ? numberFault(text, mark) : check(isShare ? timesHundred(plain) : plain);
      if (typeof value === 'string') values.push(value);
      else if (column.type !== 'vector') return value;
      else
        return {
          ...value,
          complaint: `has ${shown(text)} as element ${values.length + 1}, which ${value.complaint}`,
        };
    }
    return values.join(';');
  };
}

function timesHundred(plain: string): string {
  return new Decimal(plain).times(100).toFixed();
}

function numberFault(text: string, mark: DecimalMark): CellFault {
  if (readNumber(text, mark === 'point' ? 'comma' : 'point') === undefined) {
    return {
      complaint: 'is not a number',
      action: `Write a number such as ${mark === 'point' ? '1234.5' : '1234,5'}.`,
    };
  }
  const action = 'Write all numbers of the column in one way. The option decimal names the mark.';
  return { complaint: `is not a number with a decimal ${mark}, which this column is read with`, action };
}

function checkInteger(plain: string): string | CellFault {
  if (plain.includes('.'))
    return { complaint: 'is not a whole number', action: 'Write it without a fraction.' };
  if (plain.length < 19 || BigInt(plain.replace('-', '')) <= MAX_INTEGER) return plain;
  return { complaint: 'is too large for a whole number', action: `Keep it within ±${MAX_INTEGER}.` };
}

function checkDouble(plain: string): string | CellFault {
  return Number.isFinite(Number(plain))
    ? plain
    : { complaint: 'is too large', action: 'Keep it below 1e308.' };
}

function decimalReader(column: DecimalColumn, mark: DecimalMark, onRounded: () => void): CellReader {
  const { scale, precision = MAX_DIGITS + (scale ?? 0) } = column;
  const maxWhole = precision - (scale ?? 0);
  let isRounded = false;
  const read = numberReader(column, mark, (plain) => {
    const hasExtraPlaces = digitsOf(plain).places > (scale ?? MAX_DIGITS);
    if (hasExtraPlaces && scale === undefined) {
      return { complaint: `has more than ${MAX_DIGITS} places`, action: 'Round it.' };
    }
    isRounded ||= hasExtraPlaces;
    const value = hasExtraPlaces ? new Decimal(plain).toDecimalPlaces(scale).toFixed() : plain;
    if (digitsOf(value).whole <= maxWhole) return value;
    const action = column.precision
      ? 'Correct it, or give the field more digits, as decimal(p,s).'
      : 'Correct it.';
    return { complaint: `has more than ${maxWhole} digits before the decimal mark`, action };
  });
  return (cell) => {
    isRounded = false;
    const value = read(cell);
    if (isRounded) onRounded();
    return value;
  };
}
