import { distance } from 'fastest-levenshtein';
import { looseName, restoreText } from '../values/cell-text.js';
import { type Row, textOf } from '../sources/source.js';
import type { Column, Columns } from './columns.js';

/** The names in a header row, up to the last one. */
export function namesIn(header: Row): string[] {
  const names = header.cells.map((cell) => restoreText(textOf(cell)));
  return names.slice(0, names.findLastIndex((name) => name !== '') + 1);
}

/** The positions at which each field is found. An exact name wins over a loose one, so `a_b` and `ab` can differ. */
export function matchHeader(names: readonly string[], columns: Columns): Map<string, number[]> {
  const fields = Object.entries(columns).map(([field, column]) => [field, spellings(field, column)] as const);
  const exact = new Map(fields.flatMap(([field, all]) => all.map((name) => [name, field] as const)));
  const loose = new Map(
    fields.flatMap(([field, all]) => all.map((name) => [looseName(name), field] as const)),
  );
  const positions = new Map<string, number[]>();
  names.forEach((name, at) => {
    const field = name === '' ? undefined : (exact.get(name) ?? loose.get(looseName(name)));
    if (field === undefined) return;
    if (positions.has(field)) positions.get(field)?.push(at);
    else positions.set(field, [at]);
  });
  return positions;
}

/** Whether a header is a slip of the keyboard away from a column's. */
export function looksMistyped(name: string, field: string, column: Column): boolean {
  const written = looseName(name);
  const allowed = written.length < 8 ? 1 : 2;
  const isNear = (spelling: string): boolean => distance(written, looseName(spelling)) <= allowed;
  return written.length > 3 && written.length < 200 && spellings(field, column).some(isNear);
}

function spellings(field: string, column: Column): string[] {
  return [field, column.header ?? field, ...(column.aliases ?? [])];
}
