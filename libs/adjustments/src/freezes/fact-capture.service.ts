import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  type Cube,
  FactBatchesService,
  type FactPart,
  type FactState,
  FactStatesService,
  reachedStores,
  splitUpserts,
} from 'countersign/cube/internal';
import { Clock, InvalidProblem } from 'countersign/platform/internal';
import type { AdjustmentTarget } from '../overlays/adjustment-target.js';
import type { Freeze } from '../overlays/freeze.entity.js';
import { FreezesRepository } from '../overlays/freezes.repository.js';
import { OverlayStorageService } from '../overlays/overlay-storage.service.js';
import { FACT, frozenTable, TARGET } from '../overlays/overlay-tables.js';
import { refuseSignOffLevels } from '../supported/narrow-location.js';
import { SupportedAdjustmentsService } from '../supported/supported-adjustments.service.js';
import { canBeFrozen } from '../supported/supported-type.js';
import { freeFacts } from './free-facts.js';
import { liveScope } from './live-scope.js';
import { lostAmounts } from './lost-amounts.js';

/** Copies a target's live facts, with their reference data, into a batch of its own. */
@Injectable()
export class FactCaptureService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly clock: Clock,
    private readonly states: FactStatesService,
    private readonly batches: FactBatchesService,
    private readonly records: FreezesRepository,
    private readonly supported: SupportedAdjustmentsService,
    private readonly storage: OverlayStorageService,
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
    const rivals = await this.records.lockRivals({ ...target, store: store.name });
    const state = await this.states.read(server);
    const live = liveScope(sql, state, { cube, scope, asOfDate });
    const { before } = splitUpserts(sql.dialect, state, store, asOfDate);
    const { basis: origin } = liveScope(sql, before, { cube, scope, asOfDate });

    const { free, ...leftOut } = await freeFacts(this.storage, sql, live, rivals);
    const numbered = `SELECT *, ${sql.dialect.literal(id)} AS ${TARGET},
      row_number() OVER (ORDER BY ${sql.list(store.key)}) AS ${FACT} FROM (${free.sql}) AS free`;
    const written = await this.storage.write(store, frozenTable(store), { ...free, sql: numbered });
    const overlay = { asOfDate, frozenBatch: written.id, changeBatches: [] };
    const lost = await lostAmounts(this.storage, sql, {
      overlay,
      state,
      fields: this.supported.totalledFields(cube),
    });
    const freeze: Freeze = {
      ...{ id, name, seriesId, server, cube: cube.name, store: store.name, asOfDate, scope: target.scope },
      ...{ status, approved: false, cancelled: false, basis: live.basis, origin },
      ...{ frozenBatch: written.id, changeBatches: [], claimingBatches: [] },
      summary: {
        ...{ frozenAt: this.clock.now().toISOString(), facts: written.rows },
        ...leftOut,
        ...{ adjustments: 0, skippedRecurrences: [], totals: [] },
        ...(lost.length > 0 && { lostAmounts: lost }),
      },
    };
    await this.records.save(freeze, await this.keepReferences(target, cube, state));
    return freeze;
  }

  /** Lets go of the facts of a freeze that another has replaced. */
  release({ id, frozenBatch }: Freeze): Promise<void> {
    return this.storage.release(id, [frozenBatch]);
  }

  /** An adjustment where there is no fact looks its members up later, in the reference data of the freeze. */
  private async keepReferences(
    { id, asOfDate }: AdjustmentTarget,
    { store }: Cube,
    state: FactState,
  ): Promise<FactPart[]> {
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
