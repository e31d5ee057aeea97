import { Injectable } from '@nestjs/common';
import { AuditTrail, changesBetween } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { FreezeSummary, SkippedRecurrence } from '../overlays/freeze.dto.js';
import type { Freeze } from '../overlays/freeze.entity.js';
import { FreezesRepository } from '../overlays/freezes.repository.js';
import { OverlayStorageService } from '../overlays/overlay-storage.service.js';
import { LedgerDraft } from './ledger-draft.js';
import { auditedFields } from './ledger-entry.js';
import { LedgerFiguresService } from './ledger-figures.service.js';
import { LedgerRepository } from './ledger.repository.js';

/** Opens and stores drafts. The caller holds the target's lock from the one to the other. */
@Injectable()
export class LedgerDraftsService {
  constructor(
    private readonly ledger: LedgerRepository,
    private readonly freezes: FreezesRepository,
    private readonly figures: LedgerFiguresService,
    private readonly storage: OverlayStorageService,
    private readonly audit: AuditTrail,
  ) {}

  async open(freeze: Freeze): Promise<LedgerDraft> {
    return new LedgerDraft(freeze, await this.ledger.entries(freeze.id), (now, entry, asker) =>
      this.figures.compute(now, entry, asker),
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
      totals: await this.figures.totalsOf(freeze),
    };
    const inForce = new Set(freeze.changeBatches);
    const replaced = draft.stored.flatMap(({ batch }) =>
      batch === null || inForce.has(batch) ? [] : [batch],
    );
    await this.ledger.save([...draft.changed.values()].map(({ entry }) => entry));
    const { changeBatches, claimingBatches } = freeze;
    await this.freezes.update(freeze.id, { changeBatches, claimingBatches, summary });
    await this.storage.release(freeze.id, replaced);
    this.record(draft, caller);
    return summary;
  }

  private record({ stored, changed }: LedgerDraft, caller: Caller): void {
    const earlier = new Map(stored.map((entry) => [entry.id, auditedFields(entry)]));
    const entries = [...changed.values()].map(({ entry, action }) => ({
      objectType: 'adjustment',
      objectId: entry.id,
      action,
      user: caller.name,
      onBehalfOf: caller.onBehalfOf,
      changes: changesBetween(earlier.get(entry.id), auditedFields(entry)),
    }));
    this.audit.record(entries.filter(({ changes }) => Object.keys(changes).length > 0));
  }
}
