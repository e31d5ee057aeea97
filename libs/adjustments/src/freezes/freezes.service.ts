import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { AuditTrail, changesBetween, ConflictProblem, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { LedgerUpkeepService } from '../ledger/ledger-upkeep.service.js';
import type { AdjustmentTarget, TargetStatus } from '../overlays/adjustment-target.js';
import type { Drift, FreezeSummary, Seal, SignedRows } from '../overlays/freeze.dto.js';
import { FreezesRepository } from '../overlays/freezes.repository.js';
import { DriftService } from './drift.service.js';
import { FactCaptureService } from './fact-capture.service.js';
import { FrozenRowsService } from './frozen-rows.service.js';

export interface FreezeOptions {
  /** The target's member on `Sign-off status`, until `setStatus` changes it. */
  readonly status: string;
  /** When freezing again: apply the adjustments again, in order. Otherwise they are deleted. */
  readonly keepAdjustments?: boolean;
}

/** Freezes targets' facts. Every method joins the caller's transaction. Permissions are the caller's to check. */
@Injectable()
export class FreezesService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
    private readonly freezes: FreezesRepository,
    private readonly facts: FactCaptureService,
    private readonly ledger: LedgerUpkeepService,
    private readonly drifts: DriftService,
    private readonly rows: FrozenRowsService,
  ) {}

  /** Freezes the target, or freezes it afresh, and applies the adjustments that recur on its date. */
  freeze(target: AdjustmentTarget, options: FreezeOptions, caller: Caller): Promise<FreezeSummary> {
    return this.unit.run(async () => {
      const earlier = await this.freezes.lockIfFrozen(target.id);
      if (earlier?.approved)
        throw new ConflictProblem(`${earlier.name} is approved. Reopen it before freezing it afresh.`);
      if (earlier?.cancelled) throw new ConflictProblem(`${earlier.name} is cancelled.`);
      const summary = await this.ledger.rebuild(
        await this.facts.capture(target, options.status),
        options,
        caller,
      );
      if (earlier) await this.facts.release(earlier);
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
    return this.unit.run(() => this.freezes.setStatus(statuses));
  }

  /** By target id, from the database alone, in one statement. */
  async summaries(targetIds: readonly string[]): Promise<Map<string, FreezeSummary>> {
    return new Map((await this.freezes.byIds(targetIds)).map(({ id, summary }) => [id, summary]));
  }

  /** By target id. It asks the engine only about targets whose stores have had a load since their freeze. */
  drift(targetIds: readonly string[]): Promise<Map<string, Drift>> {
    return this.drifts.of(targetIds);
  }

  /** Keeps the target's present rows for good. */
  seal(targetId: string): Promise<Seal> {
    return this.unit.run(async () => {
      const { frozenBatch, changeBatches, summary } = await this.freezes.lock(targetId);
      const id = randomUUID();
      await this.freezes.addSeal({ id, targetId, frozenBatch, changeBatches });
      return { id, targetId, summary };
    });
  }

  /** Rows that the engine has lost are restored first. */
  signedRows(seal: Seal): Promise<SignedRows> {
    return this.rows.signed(seal);
  }

  /** Shows the targets' adjustments as `AWAITING_SERVER` until they are restored. */
  awaitServer(targetIds: readonly string[]): Promise<void> {
    return this.rows.awaitServer(targetIds);
  }

  /** Those of the targets whose frozen or adjusted rows their engine lacks. */
  lacking(targetIds: readonly string[]): Promise<string[]> {
    return this.rows.lacking(targetIds);
  }

  /** Writes back what the engine lacks, exactly once, and answers with the number of batches written. */
  restore(targetId: string): Promise<number> {
    return this.rows.restore(targetId);
  }
}
