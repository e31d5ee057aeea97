import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  amountColumn,
  Catalogue,
  type FactState,
  FactStatesService,
  feedField,
  liveFacts,
  type Relation,
} from 'countersign/cube/internal';
import { groupBy } from 'countersign/platform/internal';
import type { Drift } from '../overlays/freeze.dto.js';
import type { Freeze } from '../overlays/freeze.entity.js';
import { FreezesRepository } from '../overlays/freezes.repository.js';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import { OverlayStorageService } from '../overlays/overlay-storage.service.js';
import { FACT } from '../overlays/overlay-tables.js';
import { combineTotals, OverlayTotalsService } from '../overlays/overlay-totals.service.js';
import { allColumns } from '../overlays/view-relation.js';
import { driftSuspects } from './drift-suspects.js';
import { freeFacts } from './free-facts.js';
import { liveScope } from './live-scope.js';

type Counts = Pick<Drift, 'changed' | 'removed' | 'uncovered'>;

const NONE: Counts = { changed: 0, removed: 0, uncovered: 0 };

/** Compares freezes with what freezing afresh would give. */
@Injectable()
export class DriftService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly states: FactStatesService,
    private readonly records: FreezesRepository,
    private readonly storage: OverlayStorageService,
    private readonly totals: OverlayTotalsService,
  ) {}

  async of(targetIds: readonly string[]): Promise<Map<string, Drift>> {
    const drifts = new Map<string, Drift>();
    const holding = (await this.records.byIds(targetIds)).filter(({ cancelled }) => !cancelled);
    for (const [server, freezes] of groupBy(holding, (freeze) => freeze.server)) {
      const state = await this.states.read(server);
      for (const ofDay of groupBy(freezes, ({ store, asOfDate }) => `${asOfDate} ${store}`).values())
        for (const [id, drift] of await this.ofOneDay(ofDay as [Freeze, ...Freeze[]], state))
          drifts.set(id, drift);
    }
    return drifts;
  }

  private async ofOneDay(
    freezes: readonly [Freeze, ...Freeze[]],
    state: FactState,
  ): Promise<Map<string, Drift>> {
    const [{ server, store, asOfDate }] = freezes;
    const sql = await this.storage.prepare(this.catalogue.store(server, store));
    const drifts = new Map(freezes.map((freeze) => [freeze.id, describe(freeze, NONE)]));
    const stale = freezes
      .map((freeze) => {
        const cube = this.catalogue.cube(server, freeze.cube);
        return {
          freeze,
          scope: liveScope(sql, state, { cube, scope: this.catalogue.scope(cube, freeze.scope), asOfDate }),
        };
      })
      // Facts that were left out become uncovered, with no load, when the task that held them is frozen afresh.
      .filter(({ freeze, scope }) => scope.basis !== freeze.basis || freeze.summary.leftOut > 0);
    if (stale.length === 0) return drifts;

    const overlays = await this.records.onDates(server, store, [asOfDate]);
    const live = liveFacts(sql.dialect, state, sql.store, allColumns(sql.store), [asOfDate]);
    const suspects = stale.length > 1 ? await driftSuspects(this.storage, sql, live, stale, overlays) : stale;
    for (const { freeze, scope } of suspects) {
      const rivals = overlays.filter(({ id }) => id !== freeze.id);
      const { free } = await freeFacts(this.storage, sql, scope, rivals);
      drifts.set(freeze.id, await this.measure(sql, freeze, free));
    }
    return drifts;
  }

  private async measure(sql: OverlaySql, freeze: Freeze, live: Relation): Promise<Drift> {
    const { store } = sql;
    const { summary } = freeze;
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

  private async compare(sql: OverlaySql, freeze: Freeze, live: Relation): Promise<Counts> {
    // A fact that another feed delivers with the same values has not changed.
    const columns = allColumns(sql.store).filter((column) => column !== feedField(sql.store)?.column);
    const frozen = sql.frozenRows([freeze], [...columns, FACT]);
    const [isFrozen, isLive] = [
      `frozen.${FACT} IS NOT NULL`,
      `${sql.list(sql.identity.slice(0, 1), 'live')} IS NOT NULL`,
    ];
    const counts = [
      `${isFrozen} AND ${isLive} AND (${sql.differ(columns, 'frozen', 'live')})`,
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
