import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { amountColumn, Catalogue, type FactState, FactStates, type Relation } from 'countersign/cube';
import { groupBy } from 'countersign/platform';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import { OverlayStorage } from '../overlays/overlay-storage.js';
import { FACT } from '../overlays/overlay-tables.js';
import { combineTotals, OverlayTotals } from '../overlays/overlay-totals.js';
import { allColumns } from '../overlays/view-relation.js';
import type { Drift } from './freeze-figures.js';
import { type Freeze, FreezeRecords } from './freeze-records.js';
import { liveScope } from './live-scope.js';

type Counts = Pick<Drift, 'changed' | 'removed' | 'uncovered'>;

/** Compares freezes with what freezing afresh would give. */
@Injectable()
export class Drifts {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly states: FactStates,
    private readonly records: FreezeRecords,
    private readonly storage: OverlayStorage,
    private readonly totals: OverlayTotals,
  ) {}

  async of(targetIds: readonly string[]): Promise<Map<string, Drift>> {
    const drifts = new Map<string, Drift>();
    for (const [server, freezes] of groupBy(await this.records.byIds(targetIds), (freeze) => freeze.server)) {
      const state = await this.states.read(server);
      for (const freeze of freezes) drifts.set(freeze.id, await this.measure(freeze, state));
    }
    return drifts;
  }

  private async measure(freeze: Freeze, state: FactState): Promise<Drift> {
    const { server, asOfDate, summary } = freeze;
    const cube = this.catalogue.cube(server, freeze.cube);
    const { store } = cube;
    const sql = await this.storage.prepare(store);
    const { facts, basis } = liveScope(sql, state, {
      cube,
      scope: this.catalogue.scope(cube, freeze.scope),
      asOfDate,
    });
    // Facts that were left out become uncovered, with no load, when the task that held them is frozen afresh.
    if (basis === freeze.basis && summary.leftOut === 0)
      return describe(freeze, { changed: 0, removed: 0, uncovered: 0 });

    const rivals = (await this.records.onDates(server, store.name, [asOfDate])).filter(
      ({ id }) => id !== freeze.id,
    );
    const live = sql.unclaimed(facts, sql.claims(rivals));
    const fields = store.reachable.filter(({ column }) =>
      summary.totals.some(({ field }) => field === column),
    );
    const amounts = fields.map(
      (field) => `${sql.list([field.column])} AS ${sql.list([amountColumn(field)])}`,
    );
    const totals = await this.totals.of(
      store,
      { ...live, sql: `SELECT ${amounts.join(', ')} FROM (${live.sql}) AS live` },
      fields,
    );
    const liveTotals = new Map(fields.map(({ column }, at) => [column, totals[at] ?? '0']));
    return describe(freeze, await this.compare(sql, freeze, live), liveTotals);
  }

  private async compare(sql: OverlaySql, { frozenBatch }: Freeze, live: Relation): Promise<Counts> {
    const columns = allColumns(sql.store);
    const frozen = sql.rows([{ frozenBatch, changeBatches: [] }], [...columns, FACT]);
    const differs = columns.map(
      (column) => `${sql.list([column], 'frozen')} IS DISTINCT FROM ${sql.list([column], 'live')}`,
    );
    const [isFrozen, isLive] = [
      `frozen.${FACT} IS NOT NULL`,
      `${sql.list(sql.identity.slice(0, 1), 'live')} IS NOT NULL`,
    ];
    const counts = [
      `${isFrozen} AND ${isLive} AND (${differs.join(' OR ')})`,
      `NOT (${isLive})`,
      `NOT (${isFrozen})`,
    ];
    const [[changed, removed, uncovered] = []] = await this.storage.rows(sql.store, {
      sql: `SELECT ${counts.map((condition) => `count(CASE WHEN ${condition} THEN 1 END)`).join(', ')}
        FROM (${frozen.sql}) AS frozen FULL JOIN (${live.sql}) AS live ON ${sql.same(sql.identity, 'frozen', 'live')}`,
      batches: [...frozen.batches, ...live.batches],
    });
    return { changed: Number(changed), removed: Number(removed), uncovered: Number(uncovered) };
  }
}

function describe({ summary }: Freeze, counts: Counts, liveTotals?: ReadonlyMap<string, string>): Drift {
  const totals = summary.totals.map(({ field, frozen }) => {
    const live = liveTotals?.get(field) ?? frozen;
    return { field, frozen, live, difference: combineTotals(live, 'minus', frozen) };
  });
  const fingerprint = createHash('sha256')
    .update(JSON.stringify([counts, totals]))
    .digest('base64url');
  return { drifted: counts.changed + counts.removed + counts.uncovered > 0, ...counts, totals, fingerprint };
}
