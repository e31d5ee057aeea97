import { Injectable } from '@nestjs/common';
import type { BusinessDate } from 'countersign/platform/internal';
import { FactBatchesService } from '../batches/fact-batches.service.js';
import { type FactPart, type FactState, partsByDelivery } from '../facts/fact-state.js';
import { DELETED_COLUMN, fieldList, keyIsIn, storeRows, tableOf } from '../facts/store-rows.js';
import { StoresService } from '../facts/stores.service.js';
import { deliveriesOf } from '../feeds/deliveries.js';
import type { StagedLoad } from './staged-load.js';

const MOST_DATES_NAMED = 10;

export interface Takeover {
  readonly removed: FactPart[];
  /** Deletions of the keys that the load has taken. */
  readonly added: FactPart[];
  /** The dates whose unowned rows go, all of them. */
  readonly clearedDates: BusinessDate[];
  readonly warnings: string[];
}

/**
 * Rows that belong to no declared feed were loaded before the store had feeds, or by a feed that it has lost. Nobody
 * knows which feed would deliver each of them now. So a load takes over those whose keys it names, and the rest stay
 * until every feed that was declared later has delivered their date.
 */
@Injectable()
export class UnownedRowsService {
  constructor(
    private readonly batches: FactBatchesService,
    private readonly stores: StoresService,
  ) {}

  /** It needs the store's lock, and changes nothing that counts. */
  async takeOver(staged: StagedLoad, state: FactState, unowned: readonly FactPart[]): Promise<Takeover> {
    const takeover: Takeover = { removed: [], added: [], clearedDates: [], warnings: [] };
    const lasting: BusinessDate[] = [];
    for (const parts of partsByDelivery(unowned)) {
      const { date } = parts[0];
      if (date !== null && clearsDate(staged, state, date)) {
        takeover.removed.push(...parts);
        takeover.clearedDates.push(date);
        continue;
      }
      const deletion = await this.deleteLoadedKeys(staged, parts);
      if (deletion && (await isEmptied(staged, [...parts, deletion]))) {
        takeover.removed.push(...parts);
        await this.batches.abandon(deletion.batch);
        continue;
      }
      if (deletion) takeover.added.push(deletion);
      if (date !== null) lasting.push(date);
    }
    if (staged.mode === 'replace') takeover.warnings.push(...warningsOn(takeover.clearedDates, lasting));
    return takeover;
  }

  private async deleteLoadedKeys(
    staged: StagedLoad,
    parts: readonly [FactPart, ...FactPart[]],
  ): Promise<FactPart | undefined> {
    const { store, inspection, signal } = staged;
    const { dialect, written } = inspection;
    if (store.key.length === 0 || staged.batch.rows === 0) return undefined;
    const date = `${dialect.name(store.asOfField ?? '')} = ${dialect.literal(parts[0].date, { kind: 'date' })}`;
    // Where the engine has lost the rows, every loaded key is deleted, in case they are restored.
    const held = (await inspection.canRead(parts)) ? storeRows(dialect, store, parts) : undefined;
    const sql = `SELECT ${fieldList(dialect, store)}, TRUE AS ${DELETED_COLUMN}
      FROM (SELECT ${fieldList(dialect, store)} FROM (${written.sql}) AS batch) AS loaded
      WHERE ${held ? keyIsIn(dialect, store, 'loaded', held.sql) : date}`;
    const batches = [...written.batches, ...(held?.batches ?? [])];
    const { id, rows } = await this.batches.write(store.server, tableOf(store), { sql, batches }, { signal });
    if (rows > 0)
      return { ...parts[0], batch: id, rows, shared: false, position: await this.stores.lock(store) };
    await this.batches.abandon(id);
    return undefined;
  }
}

/** Without a key nothing tells a feed's rows from the others, so the first delivery must take the place of them all. */
function clearsDate({ store, feed, mode }: StagedLoad, state: FactState, date: BusinessDate): boolean {
  const outstanding = deliveriesOf(state, store, date).filter(
    ({ predatesFeed, arrival }) => predatesFeed && !arrival,
  );
  const isOutstanding = mode === 'replace' && outstanding.some((delivery) => delivery.feed.name === feed);
  return isOutstanding && (outstanding.length === 1 || store.key.length === 0);
}

async function isEmptied({ inspection }: StagedLoad, parts: readonly FactPart[]): Promise<boolean> {
  return (await inspection.canRead(parts)) && (await inspection.emptied(parts)).length > 0;
}

function warningsOn(cleared: readonly BusinessDate[], lasting: readonly BusinessDate[]): string[] {
  const rowsOf = (dates: readonly BusinessDate[]): string => {
    const distinct = [...new Set(dates)].sort();
    const named = distinct.length > MOST_DATES_NAMED ? `${distinct.length} dates` : distinct.join(', ');
    return `The rows of ${named} that belong to none of the store's present feeds`;
  };
  return [
    ...(cleared.length > 0
      ? [`${rowsOf(cleared)} were removed. Only what the feeds deliver counts there now.`]
      : []),
    ...(lasting.length > 0 ? [`${rowsOf(lasting)} still count, except those whose keys this load has.`] : []),
  ];
}
