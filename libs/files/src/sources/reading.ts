import iconv from 'iconv-lite';
import { InvalidProblem } from 'countersign/platform/internal';
import type { FileSettings } from '../files-settings.js';
import type { ReadingOptions } from '../reading-options.dto.js';
import { shown } from '../values/cell-text.js';
import type { DateConvention } from '../values/date-text.js';
import type { DecimalMark } from '../values/number-text.js';

/** What the caller has said about a file. */
export interface Stated {
  readonly encoding?: string;
  readonly separator?: string;
  readonly decimalMark?: DecimalMark;
  readonly dates?: DateConvention;
  readonly sheet?: string;
}

/** The circumstances of reading one file. */
export interface Reading {
  readonly stated: Stated;
  readonly bounds: FileSettings;
  /** A folder for unpacked and converted copies, which is removed afterwards. */
  readonly scratch: string;
  readonly signal?: AbortSignal;
}

export const SEPARATORS = new Map([
  ['comma', ','],
  ['semicolon', ';'],
  ['tab', '\t'],
  ['pipe', '|'],
]);
const DECIMAL_MARKS = new Map<string, DecimalMark>([
  ['point', 'point'],
  ['dot', 'point'],
  ['.', 'point'],
  ['comma', 'comma'],
  [',', 'comma'],
]);

/** Checks the options, and refuses one that means nothing. */
export function statedBy(options: ReadingOptions): Stated {
  const read = <Value>(
    fieldName: keyof ReadingOptions,
    action: string,
    convert: (text: string) => Value | undefined,
  ): Value | undefined => {
    const text = options[fieldName];
    const value = text ? convert(text) : undefined;
    if (!text || value !== undefined) return value;
    throw new InvalidProblem({
      fieldName,
      reason: `The option ${fieldName} cannot be ${shown(text)}.`,
      action,
    });
  };
  return {
    encoding: read('encoding', 'Name an encoding such as utf-8, utf-16le or windows-1250.', knownEncoding),
    separator: read('separator', 'Give comma, semicolon, tab, pipe, or one character.', separatorOf),
    decimalMark: read('decimal', 'Give point or comma.', (text) => DECIMAL_MARKS.get(text.toLowerCase())),
    dates: read(
      'dateFormat',
      'Give a pattern such as dd/MM/yyyy, MM/dd/yyyy or dd-MMM-yy.',
      dateConventionOf,
    ),
    sheet: options.sheet,
  };
}

function knownEncoding(name: string): string | undefined {
  const isCharacterSet = !/^(base64|hex|binary|_.*)$/i.test(name);
  return isCharacterSet && iconv.encodingExists(name) ? name : undefined;
}

export function separatorOf(text: string): string | undefined {
  if (text === '\\t') return '\t';
  return SEPARATORS.get(text.toLowerCase()) ?? (/^(\t|(?![\w"])[!-~])$/.test(text) ? text : undefined);
}

function dateConventionOf(pattern: string): DateConvention | undefined {
  const letters = pattern.toUpperCase().replace(/[ T]+H.*$|[^A-Z]/g, '');
  const order = letters.replace(/(.)\1+/g, '$1');
  if (order !== 'DMY' && order !== 'MDY' && order !== 'YMD') return undefined;
  return { order, stated: true, shortYears: /(^|[^Y])YY($|[^Y])/.test(letters) };
}
