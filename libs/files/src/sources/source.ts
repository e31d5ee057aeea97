import { InvalidProblem } from 'countersign/platform/internal';
import { trimBlanks } from '../values/cell-text.js';

/** A cell that its file marks as a number, or as a spreadsheet's error such as #REF!. No convention applies to it. */
export interface TypedCell {
  readonly kind: 'number' | 'error';
  /** A number is plain decimal text, or several with `;` between them. */
  readonly text: string;
  /** The spreadsheet shows it times 100. */
  readonly isPercent?: boolean;
}

export type Cell = string | TypedCell;

export interface Row {
  /** Where the row starts in the file, from 1. */
  readonly line: number;
  readonly cells: readonly Cell[];
  /** The position of a cell that goes on after its closing quote. */
  readonly strayQuoteAt?: number;
}

/** One way to see a file as rows: a sheet of a workbook, or a text under one separator. */
export interface Source {
  readonly format: 'csv' | 'xlsx' | 'parquet';
  /** Unpacked and, if it is text, UTF-8. */
  readonly path: string;
  readonly separator?: string;
  readonly sheet?: string;
  /** From the top each time, in batches between which other requests get their turn. Empty rows are left out. */
  rows(): AsyncIterable<readonly Row[]>;
}

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : trimBlanks(cell ?? '');
}

export function isFilled(cell: Cell | undefined): boolean {
  return textOf(cell) !== '';
}

/** A fault of the whole file. */
export function unreadable(
  reason: string,
  action: string,
  place: { line?: number; column?: number } = {},
): InvalidProblem {
  return new InvalidProblem({ ...place, reason, action });
}
