import { type Row, textOf } from '../sources/source.js';
import type { Column } from '../tables/columns.js';
import { shown, trimBlanks } from '../values/cell-text.js';
import { type DateOrder, readDate } from '../values/date-text.js';
import { type DecimalMark, readNumber } from '../values/number-text.js';

export interface Guess {
  readonly type: Extract<Column['type'], 'text' | 'boolean' | 'date' | 'decimal' | 'vector'>;
  /** Why a column that nearly holds numbers or dates is text. */
  readonly doubt?: string;
}

const NAMES_A_CODE = /\b(id|code|key|number|no|nr|num|ref|reference|account|zip|cusip|sedol)$|^id\b/;
const NAMES_A_DATE = /date|datum|\b(as ?of|cob|day|maturity|expiry)\b/;
const TRUTH = /^(true|false|wahr|falsch|vrai|faux)$/i;
const YES = /^(yes|y|ja|oui)$/i;
const NO = /^(no|n|nein|non)$/i;
const ORDERS: readonly DateOrder[] = ['DMY', 'MDY', 'YMD'];
const MARKS: readonly DecimalMark[] = ['point', 'comma'];

/** `TradeId`, `TRADE_ID` and `#Trade id` all give `trade id`. */
export function wordsOf(header: string): string {
  return header
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .toLowerCase();
}

/** The narrowest type that loses nothing of a column. Which convention it follows is settled when it is read. */
export function guessColumn(header: string, position: number, rows: readonly Row[]): Guess {
  const words = wordsOf(header);
  const texts = [...new Set(rows.map(({ cells }) => textOf(cells[position])))].filter((text) => text !== '');
  if (texts.length === 0) return { type: 'text' };
  if (holdsBooleans(texts)) return { type: 'boolean' };

  const isNamedDate = NAMES_A_DATE.test(words);
  const isDate = (text: string): boolean =>
    (isNamedDate || !/^\d+$/.test(text)) &&
    ORDERS.some((order) => readDate(text, { order, stated: true, shortYears: isNamedDate }) !== undefined);
  if (texts.every(isDate)) return { type: 'date' };
  // As numbers, 007 and 7 would be one member.
  if (NAMES_A_CODE.test(words) || texts.some((text) => /^0\d+$/.test(text))) return { type: 'text' };
  if (texts.every(isNumber)) return { type: 'decimal' };
  if (texts.every((text) => text.includes(';') && text.split(';').map(trimBlanks).every(isNumber)))
    return { type: 'vector' };
  return {
    type: 'text',
    doubt: doubtOf(position, rows, isNumber, 'number') ?? doubtOf(position, rows, isDate, 'date'),
  };
}

function isNumber(text: string): boolean {
  return MARKS.some((mark) => readNumber(text, mark) !== undefined);
}

/** A column of `NO` alone may well be a country. */
function holdsBooleans(texts: readonly string[]): boolean {
  if (texts.every((text) => TRUTH.test(text))) return true;
  const yes = texts.filter((text) => YES.test(text)).length;
  return yes > 0 && yes < texts.length && texts.every((text) => YES.test(text) || NO.test(text));
}

function doubtOf(
  position: number,
  rows: readonly Row[],
  fits: (text: string) => boolean,
  noun: string,
): string | undefined {
  const filled = rows.filter(({ cells }) => textOf(cells[position]) !== '');
  const top = filled.slice(0, 200);
  if (top.filter(({ cells }) => fits(textOf(cells[position]))).length <= top.length / 2) return undefined;
  const odd = filled.find(({ cells }) => !fits(textOf(cells[position])));
  return odd && `line ${odd.line} holds ${shown(textOf(odd.cells[position]))}, which is no ${noun}`;
}
