import { setImmediate as nextTurn } from 'node:timers/promises';
import { defuseFormula } from '../values/cell-text.js';

export type CsvCell = string | number | boolean | null | undefined;
export type CsvRows = Iterable<readonly CsvCell[]> | AsyncIterable<readonly CsvCell[]>;

const CHUNK_CHARACTERS = 2 ** 16;

/** One line with its line end. Text that a spreadsheet would run as a formula is defused; our reader undoes that. */
export function csvLine(cells: readonly CsvCell[], separator = ','): string {
  return `${cells.map((cell) => csvCell(defuseFormula(String(cell ?? '')), separator)).join(separator)}\n`;
}

/** A CSV file in pieces, between which other requests get their turn. */
export async function* csvChunks(header: readonly string[], rows: CsvRows): AsyncGenerator<string> {
  let chunk = csvLine(header);
  for await (const row of rows) {
    chunk += csvLine(row);
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
    await nextTurn();
  }
  if (chunk !== '') yield chunk;
}

export function csvCell(text: string, separator: string): string {
  // A spreadsheet in another country splits at semicolons, and would run what follows one as a formula.
  const needsQuotes = /["\r\n]|[;,\t]\s*[=+\-@]/.test(text) || text.includes(separator);
  return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
}
