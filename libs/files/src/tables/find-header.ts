import { Problem, TooLargeProblem } from 'countersign/platform/internal';
import type { Reading } from '../sources/reading.js';
import { isFilled, type Row, type Source, textOf, unreadable } from '../sources/source.js';
import { shown } from '../values/cell-text.js';
import type { Columns } from './columns.js';
import { matchHeader, namesIn } from './match-header.js';

export interface Header {
  readonly source: Source;
  readonly row: Row;
}

interface Candidate extends Header {
  /** Compared one after the other. Higher is better. */
  readonly merits: readonly number[];
  /** How many of the columns that were asked for it has. */
  readonly matches: number;
}

/** How many rows below a possible header are looked at. */
const ROWS_BELOW = 20;

/**
 * Chooses the separator or sheet, and the header row: the one that names most of `columns`. Where none does, or no
 * columns are known, it is the first row that has the shape of those below it.
 */
export async function findHeader(
  sources: readonly Source[],
  columns: Columns,
  reading: Reading,
): Promise<Header> {
  const { maxTitleRows, maxColumns } = reading.bounds;
  const bests: Candidate[] = [];
  let failure: Problem | undefined;
  for (const source of sources) {
    const top = await topRows(source, maxTitleRows + ROWS_BELOW);
    failure ??= top.failure;
    const candidates = top.rows
      .slice(0, source.format === 'parquet' ? 1 : maxTitleRows + 1)
      .map((row, at) =>
        judge({ source, row }, top.rows.slice(at + 1, at + 1 + ROWS_BELOW), columns, maxColumns),
      );
    bests.push(...candidates.sort(byMerit).slice(0, 1));
  }
  const [best] = bests.sort(byMerit);
  if (failure && !best) throw failure;
  // Under one separator, a row of the others alone seems to hold something.
  if (!best || (bests.length < sources.length && !failure && best.source.format === 'csv'))
    throw unreadable('The file is empty.', 'Send a file with a header row and rows below it.');
  if (best.row.cells.length > maxColumns) {
    throw new TooLargeProblem(`The file has more than ${maxColumns} columns.`, 'files.max-columns');
  }
  const rivals = bests.filter((other) => other === best || couldBeMeant(other, best, columns));
  if (rivals.length > 1) {
    const names = rivals.map(({ source }) => shown(source.sheet ?? '')).join(', ');
    throw unreadable(`Several sheets could be meant: ${names}.`, 'Name one with the option sheet.');
  }
  return best;
}

/** Rows on a second sheet must not be left out in silence. */
function couldBeMeant(other: Candidate, best: Candidate, columns: Columns): boolean {
  if (other.source.sheet === undefined) return false;
  if (Object.keys(columns).length === 0) return other.merits[1] === 1;
  const found = matchHeader(namesIn(other.row), columns);
  const required = Object.keys(columns).filter((field) => columns[field]?.required);
  const isComplete = required.length > 1 && required.every((field) => found.has(field));
  return other.matches > 0 && (other.matches === best.matches || isComplete);
}

function judge(header: Header, below: readonly Row[], columns: Columns, maxColumns: number): Candidate {
  const row = { ...header.row, cells: header.row.cells.slice(0, maxColumns) };
  const names = namesIn(row);
  const matches = matchHeader(names, columns).size;
  const fitting = below.filter((other) => fitsUnder(other, row, names.length, header.source)).length;
  const filled = names.filter((name) => name !== '').length;
  const fullest = Math.max(0, ...below.map(({ cells }) => cells.filter(isFilled).length));
  // One name may be lacking, as above the row numbers that a data frame writes.
  const hasShape = filled > 1 && filled >= fullest - 1 && fitting >= below.length * 0.8 && below.length > 0;
  const isTop = !/^"?sep=/i.test(textOf(row.cells[0]));
  const merits = [matches, Number(hasShape && isTop), Number(isTop), -row.line, filled];
  // Among rows that name equally many columns the first is the header, and a later one is its repetition.
  return { ...header, matches, merits: matches > 1 ? [matches, 1, 1, -row.line, filled] : merits };
}

function fitsUnder(row: Row, header: Row, width: number, source: Source): boolean {
  if (row.cells.slice(width).some(isFilled)) return false;
  return source.format !== 'csv' || row.cells.length === header.cells.length || row.cells.length >= width;
}

function byMerit(one: Candidate, other: Candidate): number {
  return other.merits.map((merit, at) => merit - (one.merits[at] ?? 0)).find((lead) => lead !== 0) ?? 0;
}

/** Under the wrong separator a good file may seem to have an open quote, so a failure does not end the search. */
async function topRows(source: Source, count: number): Promise<{ rows: Row[]; failure?: Problem }> {
  const rows: Row[] = [];
  try {
    for await (const batch of source.rows()) {
      rows.push(...batch.slice(0, count - rows.length));
      if (rows.length === count) break;
    }
    return { rows };
  } catch (error) {
    if (error instanceof Problem && source.format === 'csv') return { rows, failure: error };
    throw error;
  }
}
