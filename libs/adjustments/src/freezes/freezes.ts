import { Injectable } from '@nestjs/common';
import { Catalogue, FactEngines } from 'countersign/cube/internal';
import {
  AuditTrail,
  changesBetween,
  Clock,
  ConflictProblem,
  groupBy,
  MissingProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import { LedgerDrafts } from '../ledger/ledger-drafts.js';
import { Ledger } from '../ledger/ledger.js';
import { Recurrences } from '../ledger/recurrences.js';
import { OverlayStorage } from '../overlays/overlay-storage.js';
import { batchesOf } from '../overlays/overlay-tables.js';
import type { AdjustmentTarget, TargetStatus } from './adjustment-target.js';
import { Drifts } from './drifts.js';
import { FactCapture } from './fact-capture.js';
import type { Drift, FreezeSummary, Seal, SignedRows } from './freeze-figures.js';
import { type Freeze, FreezeRecords } from './freeze-records.js';
import { Seals } from './seals.js';

export interface FreezeOptions {
  /** The target's member on `Sign-off status`, until `setStatus` changes it. */
  readonly status: string;
  /** When freezing again: apply the adjustments again, in order. Otherwise they are deleted. */
  readonly keepAdjustments?: boolean;
}

/** Freezes targets' facts. Every method joins the caller's transaction. Permissions are the caller's to check. */
@Injectable()
export class Freezes {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
    private readonly catalogue: Catalogue,
    private readonly engines: FactEngines,
    private readonly records: FreezeRecords,
    private readonly facts: FactCapture,
    private readonly drifts: Drifts,
    private readonly seals: Seals,
    private readonly storage: OverlayStorage,
    private readonly ledger: Ledger,
    private readonly drafts: LedgerDrafts,
    private readonly recurrences: Recurrences,
  ) {}

  /** Freezes the target, or freezes it afresh, and applies the adjustments that recur on its date. */
  freeze(target: AdjustmentTarget, options: FreezeOptions, caller: Caller): Promise<FreezeSummary> {
    return this.unit.run(async () => {
      const earlier = await this.records.lockIfFrozen(target.id);
      if (earlier?.approved)
        throw new ConflictProblem(`${earlier.name} is approved. Reopen it before freezing it afresh.`);
      if (earlier?.cancelled) throw new ConflictProblem(`${earlier.name} is cancelled.`);
      const draft = await this.drafts.open(await this.facts.capture(target, options.status));
      if (!options.keepAdjustments) draft.dropAll(caller, this.clock.now());
      const summary = await this.drafts.commit(
        draft,
        caller,
        await this.recurrences.bringUpToDate(draft, caller),
      );
      if (earlier) await this.storage.release(target.id, [earlier.frozenBatch]);
      const changes = changesBetween(earlier?.summary, summary);
      this.audit.record({
        objectType: 'freeze',
        objectId: target.id,
        action: 'FROZEN',
        user: caller.name,
        changes,
      });
      return summary;
    });
  }

  /** One statement for any number of targets. Those that are not frozen are ignored. */
  setStatus(statuses: readonly TargetStatus[]): Promise<void> {
    return this.records.setStatus(statuses);
  }

  /** By target id, from the database alone, in one statement. */
  async summaries(targetIds: readonly string[]): Promise<Map<string, FreezeSummary>> {
    return new Map((await this.records.byIds(targetIds)).map(({ id, summary }) => [id, summary]));
  }

  /** By target id. It asks the engine only about targets whose stores have had a load since their freeze. */
  drift(targetIds: readonly string[]): Promise<Map<string, Drift>> {
    return this.drifts.of(targetIds);
  }

  /** Keeps the target's present rows for good. */
  seal(targetId: string): Promise<Seal> {
    return this.unit.run(async () => this.seals.make(await this.records.lock(targetId)));
  }

  /** Rows that the engine has lost are restored first. */
  async signedRows(seal: Seal): Promise<SignedRows> {
    const [freeze] = await this.records.byIds([seal.targetId]);
    const sealed = (await this.seals.of(seal.targetId)).find(({ id }) => id === seal.id);
    if (!freeze || !sealed) throw new MissingProblem(`There is no seal "${seal.id}".`);
    if ((await this.engines.of(freeze.server).lacking(batchesOf(sealed))).length > 0)
      await this.restore(freeze.id);
    return this.seals.rows(this.catalogue.store(freeze.server, freeze.store), sealed, seal);
  }

  /** Shows the targets' adjustments as `AWAITING_SERVER` until they are restored. */
  awaitServer(targetIds: readonly string[]): Promise<void> {
    return this.ledger.moveStatus(targetIds, 'EXECUTED', 'AWAITING_SERVER');
  }

  /** Those of the targets whose frozen or adjusted rows their engine lacks. */
  async lacking(targetIds: readonly string[]): Promise<string[]> {
    const found: Freeze[] = [];
    for (const [server, freezes] of groupBy(await this.records.byIds(targetIds), (freeze) => freeze.server)) {
      const lost = new Set(await this.engines.of(server).lacking(freezes.flatMap(batchesOf)));
      found.push(...freezes.filter((freeze) => batchesOf(freeze).some((batch) => lost.has(batch))));
    }
    return found.map(({ id }) => id);
  }

  /** Writes back what the engine lacks, exactly once, and answers with the number of batches written. */
  restore(targetId: string): Promise<number> {
    return this.unit.run(async () => {
      const freeze = await this.records.lockIfFrozen(targetId);
      if (!freeze) return 0;
      const store = this.catalogue.store(freeze.server, freeze.store);
      const batches = await this.storage.restore(store, [freeze, ...(await this.seals.of(targetId))]);
      await this.ledger.moveStatus([targetId], 'AWAITING_SERVER', 'EXECUTED');
      if (batches === 0) return 0;
      const changes = changesBetween(undefined, { batches });
      this.audit.record({
        objectType: 'freeze',
        objectId: targetId,
        action: 'RESTORED',
        user: SYSTEM_CALLER.name,
        changes,
      });
      return batches;
    });
  }
}
