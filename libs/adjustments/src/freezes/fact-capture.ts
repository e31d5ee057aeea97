import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  type Cube,
  FactBatches,
  type FactState,
  FactStates,
  reachedStores,
  type Relation,
  splitUpserts,
} from 'countersign/cube';
import { Clock, InvalidProblem } from 'countersign/platform';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import { OverlayStorage } from '../overlays/overlay-storage.js';
import { FACT, frozenTable, TARGET } from '../overlays/overlay-tables.js';
import { refuseSignOffLevels } from '../supported/narrow-location.js';
import { canBeFrozen } from '../supported/supported-type.js';
import type { AdjustmentTarget } from './adjustment-target.js';
import { type Freeze, FreezeRecords } from './freeze-records.js';
import { liveScope } from './live-scope.js';

/** Copies a target's live facts, with their reference data, into a batch of its own. */
@Injectable()
export class FactCapture {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly clock: Clock,
    private readonly states: FactStates,
    private readonly batches: FactBatches,
    private readonly records: FreezeRecords,
    private readonly storage: OverlayStorage,
  ) {}

  /** Stores the freeze with no adjustments and no totals yet. */
  async capture(target: AdjustmentTarget, status: string): Promise<Freeze> {
    const { id, name, seriesId, server, asOfDate } = target;
    const cube = this.catalogue.cube(server, target.cube);
    const { store } = cube;
    if (!canBeFrozen(cube)) {
      const reason = `The store ${store.name} cannot be frozen.`;
      throw new InvalidProblem({ fieldName: 'cube', reason, action: 'Give it a key and an as-of-field.' });
    }
    const scope = this.catalogue.scope(cube, target.scope);
    refuseSignOffLevels(cube, scope, 'scope');
    const sql = await this.storage.prepare(store);
    const claims = sql.claims(await this.records.lockRivals({ ...target, store: store.name }), [TARGET]);
    const state = await this.states.read(server);
    const { facts, basis } = liveScope(sql, state, { cube, scope, asOfDate });
    const { before } = splitUpserts(sql.dialect, state, store, asOfDate);
    const { basis: origin } = liveScope(sql, before, { cube, scope, asOfDate });

    const free = sql.unclaimed(facts, claims);
    const numbered = `SELECT *, ${sql.dialect.literal(id)} AS ${TARGET},
      row_number() OVER (ORDER BY ${sql.list(store.key)}) AS ${FACT} FROM (${free.sql}) AS free`;
    const written = await this.storage.write(store, frozenTable(store), { ...free, sql: numbered });
    const freeze: Freeze = {
      ...{ id, name, seriesId, server, cube: cube.name, store: store.name, asOfDate, scope: target.scope },
      ...{ status, approved: false, basis, origin },
      ...{ frozenBatch: written.id, changeBatches: [], claimingBatches: [] },
      summary: {
        ...{ frozenAt: this.clock.now().toISOString(), facts: written.rows },
        ...(await this.leftOut(sql, facts, claims)),
        ...{ adjustments: 0, skippedRecurrences: [], totals: [] },
      },
    };
    await this.records.save(freeze, await this.keepReferences(target, cube, state));
    return freeze;
  }

  private async leftOut(
    sql: OverlaySql,
    facts: Relation,
    claims?: Relation,
  ): Promise<{ leftOut: number; leftOutTo: string[] }> {
    if (!claims) return { leftOut: 0, leftOutTo: [] };
    const holders = await this.storage.rows(sql.store, {
      sql: `SELECT ${TARGET}, count(DISTINCT (${sql.list(sql.store.key, 'fact')})) FROM (${facts.sql}) AS fact
        JOIN (${claims.sql}) AS claim ON ${sql.same(sql.identity, 'fact', 'claim')} GROUP BY ${TARGET} ORDER BY ${TARGET}`,
      batches: [...facts.batches, ...claims.batches],
    });
    return {
      leftOut: holders.reduce((sum, [, count]) => sum + Number(count), 0),
      leftOutTo: holders.flatMap(([holder]) => holder ?? []),
    };
  }

  /** An adjustment where there is no fact looks its members up later, in the reference data of the freeze. */
  private async keepReferences(
    { id, asOfDate }: AdjustmentTarget,
    { store }: Cube,
    state: FactState,
  ): Promise<unknown> {
    const parts = reachedStores(store.references).flatMap(({ reference }) =>
      state.partsOf(reference.target.name, [asOfDate]),
    );
    await this.batches.unpin(`freeze:${id}`);
    await this.batches.pin(
      `freeze:${id}`,
      parts.map(({ batch }) => batch),
    );
    return parts;
  }
}
