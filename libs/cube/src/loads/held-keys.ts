import type { FactFault } from 'countersign/files/internal';
import type { FactPart } from '../facts/fact-state.js';
import { keyIsIn, keyIsNotIn, storeRows } from '../facts/store-rows.js';
import { FEED_LEVEL, identityOf } from '../model/model.js';
import { MAX_FAULTS } from './load-inspection.js';
import type { StagedLoad } from './staged-load.js';

/** The loaded keys that another feed holds on their date. `own` are the parts that the load's feed has there. */
export async function heldKeys(
  { store, feed, inspection }: StagedLoad,
  own: readonly FactPart[],
  rivals: readonly FactPart[],
): Promise<FactFault[]> {
  const { dialect, written } = inspection;
  if (store.key.length === 0 || rivals.length === 0) return [];

  // No other feed has a key that this one holds already. A delivery with no new key so reads no other feed's rows.
  const known = storeRows(dialect, store, (await inspection.canRead(own)) ? own : []);
  let sought = written.sql;
  if (known.batches.length > 0) {
    sought = `SELECT * FROM (${written.sql}) AS loaded WHERE ${keyIsNotIn(dialect, store, 'loaded', known.sql)}`;
    if ((await inspection.ask(`SELECT 1 FROM (${sought}) AS new_keys LIMIT 1`, known.batches)).length === 0)
      return [];
  }

  const fields = store.fields.filter(({ name }) => identityOf(store).includes(name));
  const texts = fields.map(({ name, type }) => dialect.text(dialect.name(name), type));
  const held = storeRows(dialect, store, rivals, true);
  const rows = await inspection.ask(
    `SELECT ${texts.join(', ')}, ${dialect.name(FEED_LEVEL)} FROM (${held.sql}) AS held
     WHERE ${keyIsIn(dialect, store, 'held', sought)} ORDER BY ${texts.map((_, at) => at + 1).join(', ')} LIMIT ${MAX_FAULTS}`,
    [...known.batches, ...held.batches],
  );
  return rows.map((row) => {
    const values = Object.fromEntries(fields.map(({ name }, at) => [name, row[at] ?? null]));
    const key = store.key.map((name) => `${name} "${values[name]}"`).join(', ');
    const holder = row.at(-1);
    return {
      values,
      fieldName: store.key[0],
      reason: `The feed ${feed} names the key ${key}, which the feed ${holder} holds on ${values[store.asOfField ?? '']}.`,
      action: `Leave the row out. If the fact has moved, first deliver ${holder} without it.`,
    };
  });
}
