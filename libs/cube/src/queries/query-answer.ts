import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { StreamableFile } from '@nestjs/common';
import type { Format } from '../captions/formatters.js';
import type { Cells } from './cube-query.js';
import type { CellError, QueryAnswer } from './query.dto.js';

const ROWS_AT_ONCE = 20_000;

/** Cells as the route's JSON. A large answer is written a piece at a time, so that other requests get their turn. */
export function queryAnswer(
  cells: Cells,
  levels: readonly string[],
  measures: readonly string[],
  { formats, unsignedFacts }: { formats?: readonly Format[]; unsignedFacts?: number },
): QueryAnswer | StreamableFile {
  const names = [...levels, ...measures];
  const columns = [...cells.members, ...cells.measures.map(({ values }) => values)];
  const blank = Object.fromEntries(names.map((name) => [name, null]));
  const rowAt = (row: number): QueryAnswer['rows'][number] => {
    const values: QueryAnswer['rows'][number] = { ...blank };
    names.forEach((name, at) => (values[name] = columns[at]?.[row] ?? null));
    return values;
  };
  const formattedAt = (row: number): QueryAnswer['rows'][number] => {
    const values = rowAt(row);
    names.forEach((name, at) => {
      const value = columns[at]?.[row] ?? null;
      if (value !== null) values[name] = formats?.[at]?.(value) ?? value;
    });
    return values;
  };
  const errorsAt = (row: number): CellError[] =>
    measures.flatMap((measure, at) => {
      const message = cells.measures[at]?.errors.get(row);
      return message === undefined ? [] : [{ row, measure, message }];
    });
  const asOfDate = cells.asOfDate ?? null;
  const errorRows = cells.measures.some(({ errors }) => errors.size > 0) ? cells.rowCount : 0;
  if (cells.rowCount <= ROWS_AT_ONCE)
    return {
      asOfDate,
      unsignedFacts,
      rows: range(0, cells.rowCount).map(rowAt),
      formattedRows: formats && range(0, cells.rowCount).map(formattedAt),
      errors: range(0, errorRows).flatMap(errorsAt),
    };

  async function* pieces(): AsyncIterable<string> {
    yield `${JSON.stringify({ asOfDate, unsignedFacts }).slice(0, -1)},"rows":[`;
    yield* listed(cells.rowCount, (rows) => rows.map(rowAt));
    if (formats) {
      yield '],"formattedRows":[';
      yield* listed(cells.rowCount, (rows) => rows.map(formattedAt));
    }
    yield '],"errors":[';
    yield* listed(errorRows, (rows) => rows.flatMap(errorsAt));
    yield ']}';
  }
  return new StreamableFile(Readable.from(pieces()), { type: 'application/json; charset=utf-8' });
}

/** The inside of a JSON list. */
async function* listed(rowCount: number, itemsOf: (rows: number[]) => object[]): AsyncIterable<string> {
  let separator = '';
  for (let from = 0; from < rowCount; from += ROWS_AT_ONCE) {
    const items = itemsOf(range(from, Math.min(rowCount, from + ROWS_AT_ONCE)));
    if (items.length > 0) yield separator + JSON.stringify(items).slice(1, -1);
    if (items.length > 0) separator = ',';
    await nextTurn();
  }
}

function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}
