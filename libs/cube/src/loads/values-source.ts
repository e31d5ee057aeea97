import { InvalidProblem } from 'countersign/platform/internal';
import { duckDbDialect as dialect } from '../engine/duckdb/duckdb-dialect.js';
import { type FactValues, readDatedFacts } from '../facts/fact-values.js';
import { identityOf } from '../model/model.js';
import type { LoadSource, LoadTarget } from './load-source.js';

/** Facts that a program holds in memory. */
export function valuesSource(facts: readonly FactValues[], { store, asOfDate }: LoadTarget): LoadSource {
  const rows = readDatedFacts(store, facts, asOfDate);
  const placeOf = (field: string): number => store.fields.findIndex(({ name }) => name === field);
  for (const fieldName of identityOf(store)) {
    const at = placeOf(fieldName);
    const index = rows.findIndex((row) => row[at] === null);
    if (index >= 0)
      throw new InvalidProblem({
        index,
        fieldName,
        reason: `${fieldName} is empty.`,
        action: 'Give every fact its key and date.',
      });
  }
  return {
    copy: async (write) => ({ result: await write(dialect.rows(store.fields, rows)), warnings: [] }),
    errorsAt: (faults) =>
      Promise.resolve(
        faults.map(({ values, skip = 0, ...error }) => {
          const sought = Object.entries(values).map(([field, value]) => ({ at: placeOf(field), value }));
          const matches = rows.flatMap((row, index) =>
            sought.every(({ at, value }) => row[at] === value) ? [index] : [],
          );
          return { ...error, index: matches[skip] };
        }),
      ),
  };
}
