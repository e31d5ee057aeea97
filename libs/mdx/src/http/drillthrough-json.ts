import {
  type FactFilter,
  type FactSnapshot,
  type Field,
  printFieldType,
  type TextRow,
} from 'countersign/cube/internal';
import { TooLargeProblem } from 'countersign/platform/internal';
import { listed } from './cellset-json.js';

export interface DrillthroughRequest {
  readonly filter: FactFilter;
  readonly fields: readonly Field[];
  readonly maxRows?: number;
  readonly bound: number;
}

/** Reads the facts whole before the answer starts, so that a fault is an error and never a shorter list. */
export async function drillthroughJson(
  snapshot: FactSnapshot,
  { filter, fields, maxRows = Infinity, bound }: DrillthroughRequest,
): Promise<AsyncIterable<string>> {
  const rows: TextRow[] = [];
  const query = {
    ...filter,
    fields: fields.map(({ column }) => column),
    limit: Math.min(maxRows, bound) + 1,
  };
  for await (const columns of snapshot.facts(query)) {
    columns[0]?.forEach((_value, row) => rows.push(columns.map((column) => column[row] ?? null)));
  }
  if (rows.length > bound && maxRows > bound) {
    const detail = `There are more than ${bound} facts. Narrow the query, give MAXROWS, or extract them.`;
    throw new TooLargeProblem(detail, 'mdx.max-drillthrough-rows');
  }
  const headers = fields.map(({ name, type }) => ({ name, type: printFieldType(type) }));
  const opening = {
    headers,
    truncated: rows.length > maxRows,
    unsignedFacts: await snapshot.unsignedFacts(filter),
  };
  return (async function* () {
    yield `${JSON.stringify(opening).slice(0, -1)},"rows":[`;
    yield* listed(rows.slice(0, maxRows), (row) => JSON.stringify(row));
    yield ']}';
  })();
}
