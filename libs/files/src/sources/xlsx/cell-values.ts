import { addDays } from 'countersign/platform/internal';
import { readNumber } from '../../values/number-text.js';
import type { Cell } from '../source.js';

/** What a cell's number format says about its value. A number is the count of digits that zeros fill up to. */
export type Look = 'plain' | 'date' | 'percent' | number;

const SECONDS_A_DAY = 86_400;
const LAST_DAY = 2_958_465;

export function lookOf(formatId: number, code: string | undefined): Look {
  if (code === undefined) {
    const within = (first: number, last: number): boolean => formatId >= first && formatId <= last;
    if (within(9, 10)) return 'percent';
    return within(14, 22) || within(27, 36) || within(45, 47) || within(50, 58) ? 'date' : 'plain';
  }
  const bare = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, '');
  if (/^00+$/.test(bare)) return bare.length;
  if (bare.includes('%')) return 'percent';
  return /[dmyhs]/i.test(bare) && !/#|(?<![.0])0/.test(bare) ? 'date' : 'plain';
}

export function numberCell(stored: string, look: Look, countsFrom1904: boolean): Cell {
  const text = intendedNumber(stored);
  if (text === undefined) return { kind: 'error', text: stored };
  if (look === 'date') return dateText(Number(text), countsFrom1904) ?? { kind: 'error', text };
  if (typeof look === 'number' && /^\d+$/.test(text))
    return { kind: 'number', text: text.padStart(look, '0') };
  return { kind: 'number', text, isPercent: look === 'percent' };
}

/** A spreadsheet stores 0.1 + 0.2 as 0.30000000000000004 and 1.1 as 1.1000000000000001, and means neither. */
function intendedNumber(stored: string): string | undefined {
  const exact = readNumber(stored, 'point');
  if (exact === undefined || exact.length <= 15 || !exact.includes('.')) return exact;
  const value = Number(exact);
  const isNoise = Number(value.toPrecision(15)) === Number(value.toPrecision(13));
  return readNumber(isNoise ? value.toPrecision(15) : String(value), 'point');
}

function dateText(serial: number, countsFrom1904: boolean): string | undefined {
  const seconds = Math.round(serial * SECONDS_A_DAY);
  const days = Math.floor(seconds / SECONDS_A_DAY);
  // Day 60 is 29 February 1900, which spreadsheets count although there was no such day.
  if (!(days >= 0 && days <= LAST_DAY) || (days === 60 && !countsFrom1904)) return undefined;
  const time = new Date((seconds % SECONDS_A_DAY) * 1000).toISOString().slice(11, 19);
  if (days === 0) return time;
  const day = addDays(countsFrom1904 ? '1904-01-01' : days < 60 ? '1899-12-31' : '1899-12-30', days);
  return time === '00:00:00' ? day : `${day} ${time}`;
}

/** Undoes the `_x000D_` that stands for a character which XML cannot hold. */
export function unescapeText(text: string): string {
  return text.replace(/_x(?!0000)([\da-f]{4})_/gi, (_whole, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}
