import type { Relation } from 'countersign/cube/internal';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import {
  COUNT,
  FACT,
  INPUT_TYPE,
  MOVED_FIELD,
  PRESENCE,
  SIGN,
  SOURCE,
  TARGET,
  TEXT,
  WHOLE,
} from '../overlays/overlay-tables.js';
import { allColumns } from '../overlays/view-relation.js';
import type { ChangeEntries } from './change-entries.js';
import { type Place, rowsAt } from './place.js';
import { lastFact } from './roll-over-sql.js';

/** Only numbers pass through Node: the engine copies each fact's members onto its new rows. */
export async function changeRows(
  sql: OverlaySql,
  place: Place,
  entries: ChangeEntries,
): Promise<{ relation: Relation; count: number }> {
  const { dialect, store } = sql;
  const [moved] = place.type.fields;
  const entryColumns = [
    { name: FACT, type: WHOLE },
    { name: INPUT_TYPE, type: TEXT },
    { name: 'amount', type: moved.type },
  ];
  const selects: string[] = [];
  let count = 0;
  for await (const chunk of entries.chunks()) {
    selects.push(dialect.rows(entryColumns, chunk));
    count += chunk.length;
  }
  const values = store.reachable.map(({ column, type }) => {
    if (column === moved.column) return 'entry.amount';
    // No level or rate stands on a vector, so a copy would only take room.
    return type.kind === 'vector' ? dialect.literal(null, type) : sql.list([column], 'fact');
  });
  const facts = rowsAt(sql, place, [...allColumns(store), FACT, PRESENCE]);
  const select = `${selectChange(sql, place, values, { fact: `fact.${FACT}`, inputType: `entry.${INPUT_TYPE}`, presence: 0 })}
    FROM (${facts.sql}) AS fact JOIN (${selects.join(' UNION ALL ')}) AS entry ON entry.${FACT} = fact.${FACT}
    WHERE fact.${PRESENCE} = 1`;
  return { relation: { ...facts, sql: select }, count };
}

/** The one row of a fact that an adjustment makes up. */
export function madeUpRow(
  sql: OverlaySql,
  place: Place,
  members: ReadonlyMap<string, string | null>,
  entries: ChangeEntries,
): Relation {
  const { dialect, store } = sql;
  const { inputType, amount } = entries.single();
  const values = store.reachable.map(({ column, type }) =>
    dialect.literal(column === place.type.fields[0].column ? amount : (members.get(column) ?? null), type),
  );
  const fact = `${lastFact(sql, place.overlay)} + 1`;
  const select = selectChange(sql, place, values, {
    fact,
    inputType: dialect.literal(inputType),
    presence: 1,
  });
  return { sql: select, batches: sql.rows([place.overlay], [FACT]).batches };
}

function selectChange(
  { dialect, store }: OverlaySql,
  { overlay, adjustmentId, type }: Place,
  values: readonly string[],
  { fact, inputType, presence }: { fact: string; inputType: string; presence: 0 | 1 },
): string {
  const tags = {
    [TARGET]: dialect.literal(overlay.id),
    [FACT]: fact,
    [SOURCE]: dialect.literal(adjustmentId),
    [INPUT_TYPE]: inputType,
    [MOVED_FIELD]: dialect.literal(type.fields[0].column),
    [SIGN]: '1',
    [PRESENCE]: String(presence),
    [COUNT]: '0',
  };
  const all = [
    ...allColumns(store).map((column, at) => [column, values[at]] as const),
    ...Object.entries(tags),
  ];
  return `SELECT ${all.map(([column, value]) => `${value} AS ${dialect.name(column)}`).join(', ')}`;
}
