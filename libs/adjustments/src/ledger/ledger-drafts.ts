import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import { AuditTrail, changesBetween, InvalidProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { FreezeSummary, SkippedRecurrence } from '../freezes/freeze-figures.js';
import { type Freeze, FreezeRecords } from '../freezes/freeze-records.js';
import { IdleMembers } from '../locations/idle-members.js';
import { OverlayLocations } from '../locations/overlay-locations.js';
import { OverlayStorage } from '../overlays/overlay-storage.js';
import { OverlayTotals } from '../overlays/overlay-totals.js';
import { SupportedAdjustments } from '../supported/supported-adjustments.js';
import { AdjustmentPlans } from './adjustment-plans.js';
import { LedgerDraft, type PendingEntry } from './ledger-draft.js';
import { auditedFields, type Outcome } from './ledger-entry.js';
import { Ledger } from './ledger.js';

/** Opens and stores drafts. The caller holds the target's lock from the one to the other. */
@Injectable()
export class LedgerDrafts {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly ledger: Ledger,
    private readonly freezes: FreezeRecords,
    private readonly plans: AdjustmentPlans,
    private readonly supported: SupportedAdjustments,
    private readonly locations: OverlayLocations,
    private readonly idle: IdleMembers,
    private readonly storage: OverlayStorage,
    private readonly totals: OverlayTotals,
    private readonly audit: AuditTrail,
  ) {}

  async open(freeze: Freeze): Promise<LedgerDraft> {
    return new LedgerDraft(freeze, await this.ledger.entries(freeze.id), (now, entry, asker) =>
      this.compute(now, entry, asker),
    );
  }

  /** Stores the entries, swaps their batches, and takes the target's totals from the engine again. */
  async commit(
    draft: LedgerDraft,
    caller: Caller,
    skipped?: readonly SkippedRecurrence[],
  ): Promise<FreezeSummary> {
    const { freeze } = draft;
    const summary = {
      ...freeze.summary,
      adjustments: freeze.changeBatches.length,
      skippedRecurrences: skipped ?? freeze.summary.skippedRecurrences,
      totals: await this.totalsOf(freeze),
    };
    const inForce = new Set(freeze.changeBatches);
    const replaced = draft.stored.flatMap(({ batch }) =>
      batch === null || inForce.has(batch) ? [] : [batch],
    );
    await this.ledger.save([...draft.changed.values()].map(({ entry }) => entry));
    await this.freezes.saveChanges({ ...freeze, summary });
    await this.storage.release(freeze.id, replaced);
    this.record(draft, caller);
    return summary;
  }

  private async compute(freeze: Freeze, entry: PendingEntry, asker?: Caller): Promise<Outcome> {
    const { type, location, inputs } = this.plans.plan(freeze, entry);
    const field = entry.effects?.[0]?.field ?? type.fields[0].column;
    if (type.kind !== entry.kind || type.fields[0].column !== field) {
      throw new InvalidProblem({
        fieldName: 'type',
        reason: `When it was made, the type ${entry.type} was the kind ${entry.kind} on ${field}. It no longer is.`,
        action: 'Delete the adjustment, and make it again.',
      });
    }
    // One that has made a row before needs no second confirmation.
    const createFact = entry.createFact || entry.facts === 0;
    const place = { adjustmentId: entry.id, overlay: freeze, type, location, createFact, asker };
    const outcome = await this.supported.executorOf(type).execute(this.locations.open(place), inputs);
    const idle = await this.idle.warningsOn(place, this.catalogue.scope(type.cube, entry.location), outcome);
    return { ...outcome, warnings: [...(outcome.warnings ?? []), ...idle] };
  }

  private async totalsOf(freeze: Freeze): Promise<FreezeSummary['totals']> {
    const cube = this.catalogue.cube(freeze.server, freeze.cube);
    return this.totals.ofOverlay(cube, freeze, this.supported.totalledFields(cube));
  }

  private record({ stored, changed }: LedgerDraft, caller: Caller): void {
    const earlier = new Map(stored.map((entry) => [entry.id, auditedFields(entry)]));
    const entries = [...changed.values()].map(({ entry, action }) => ({
      objectType: 'adjustment',
      objectId: entry.id,
      action,
      user: caller.name,
      changes: changesBetween(earlier.get(entry.id), auditedFields(entry)),
    }));
    this.audit.record(entries.filter(({ changes }) => Object.keys(changes).length > 0));
  }
}
