import { forEachYielding } from 'countersign/platform/internal';
import { cellAt, ColumnBuilder, type MeasureColumn } from '../measures/derived-measures.js';

/** Cells on their way to an answer. */
export interface CellTable {
  readonly rowCount: number;
  /** The columns that tell rows apart: each group's member, and then the index of the total if there are totals. */
  readonly keys: readonly (readonly string[])[];
  readonly measures: ReadonlyMap<string, MeasureColumn>;
}

/** The measures of both tables, on the rows of either. */
export async function mergeTables(one: CellTable, other: CellTable): Promise<CellTable> {
  const keyOf = (table: CellTable, row: number): string =>
    JSON.stringify(table.keys.map((values) => values[row]));
  const unmatched = new Map<string, number>();
  await forEachYielding(rowsOf(other), (row) => unmatched.set(keyOf(other, row), row));
  const otherRows: number[] = [];
  await forEachYielding(rowsOf(one), (row) => {
    const key = keyOf(one, row);
    otherRows.push(unmatched.get(key) ?? -1);
    unmatched.delete(key);
  });
  const added = [...unmatched.values()];
  const left = await pickRows(one, [...rowsOf(one), ...added.map(() => -1)]);
  const right = await pickRows(other, [...otherRows, ...added]);
  return {
    rowCount: left.rowCount,
    keys: one.keys.map((values, at) => values.concat(right.keys[at]?.slice(one.rowCount) ?? [])),
    measures: new Map([...left.measures, ...right.measures]),
  };
}

/** The given rows, in that order. A row that the table lacks is empty. */
export async function pickRows(table: CellTable, rows: readonly number[]): Promise<CellTable> {
  const keys = table.keys.map((values) => ({ values, picked: [] as string[] }));
  const measures = [...table.measures].map(([name, column]) => ({
    name,
    column,
    picked: new ColumnBuilder(),
  }));
  await forEachYielding(rows, (row) => {
    for (const { values, picked } of keys) picked.push(values[row] ?? '');
    for (const { column, picked } of measures) picked.push(cellAt(column, row));
  });
  return {
    rowCount: rows.length,
    keys: keys.map(({ picked }) => picked),
    measures: new Map(measures.map(({ name, picked }) => [name, picked])),
  };
}

export function rowsOf(table: { rowCount: number }): Iterable<number> {
  return new Array<never>(table.rowCount).keys();
}
