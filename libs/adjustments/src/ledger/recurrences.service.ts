import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Catalogue, intersectScopes, printScope, type Scope, scopeContains } from 'countersign/cube/internal';
import { Clock, groupBy } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { locationFault } from '../executions/adjustment-input.js';
import type { AdjustmentTarget } from '../overlays/adjustment-target.js';
import type { SkippedRecurrence } from '../overlays/freeze.dto.js';
import type { Freeze } from '../overlays/freeze.entity.js';
import { withoutDate } from '../supported/narrow-location.js';
import type { AdjustmentEntity } from './adjustment.entity.js';
import { isRefusal, type LedgerDraft } from './ledger-draft.js';
import { asDropped } from './ledger-entry.js';
import { type DueEntry, LedgerRepository } from './ledger.repository.js';
import { type RecurrenceChange, recurrenceChanges } from './recurrence-changes.js';

/** Carries adjustments that are still valid from approved targets to a later one. */
@Injectable()
export class RecurrencesService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly ledger: LedgerRepository,
    private readonly clock: Clock,
  ) {}

  /** How a frozen target's copies differ from those that it would get now. One that was skipped has been reported already. */
  async changesIn(freeze: Freeze, entries: readonly AdjustmentEntity[]): Promise<RecurrenceChange[]> {
    const skipped = new Set(freeze.summary.skippedRecurrences.map(({ adjustmentId }) => adjustmentId));
    return recurrenceChanges(await this.dueIn(freeze), entries).filter(({ origin }) => !skipped.has(origin));
  }

  /**
   * Computes the whole ledger again, with the copies that are due now. They come first, as they do at a start, so that
   * a roll-over from a date that holds them replaces them. One that is refused is reported, and stops nothing.
   */
  async bringUpToDate(draft: LedgerDraft, caller: Caller): Promise<SkippedRecurrence[]> {
    const due = await this.dueIn(draft.freeze);
    const changed = new Set(recurrenceChanges(due, draft.entries).map(({ origin }) => origin));
    const kept = groupBy(draft.rewindTo(0), ({ recursFrom }) => recursFrom);
    for (const origin of changed)
      for (const copy of kept.get(origin) ?? [])
        draft.note(asDropped(copy, caller, this.clock.now()), 'DELETED');
    const skipped: SkippedRecurrence[] = [];
    for (const origin of due) {
      if (!changed.has(origin.id)) {
        await draft.applyAgain(kept.get(origin.id) ?? []);
        continue;
      }
      await this.copy(draft, origin).catch((error: unknown) => {
        if (!isRefusal(error)) throw error;
        skipped.push({ adjustmentId: origin.id, reason: error.message });
      });
    }
    await draft.applyAgain(kept.get(null) ?? []);
    return skipped;
  }

  /** Those of the target's own series, and those of others whose place it covers. */
  private async dueIn(target: AdjustmentTarget): Promise<DueEntry[]> {
    return (await this.ledger.dueOn(target)).filter((due) => {
      try {
        return due.seriesId === target.seriesId || this.placeIn(target, due).isInside;
      } catch (error) {
        if (isRefusal(error)) return false;
        throw error;
      }
    });
  }

  /** The copy keeps to the place that was approved, even if its new target covers more. */
  private placeIn(target: AdjustmentTarget, due: DueEntry): { location: string; isInside: boolean } {
    const cube = this.catalogue.cube(target.server, target.cube);
    const read = (scope: string): Scope => withoutDate(cube, this.catalogue.scope(cube, scope));
    const asked = read(due.location);
    const approved = intersectScopes(read(due.targetScope), asked) ?? asked;
    return {
      location: printScope(due.targetScope === target.scope ? asked : approved),
      isInside: scopeContains(read(target.scope), approved),
    };
  }

  private async copy(draft: LedgerDraft, due: DueEntry): Promise<void> {
    const { id: targetId, asOfDate } = draft.freeze;
    const { location, isInside } = this.placeIn(draft.freeze, due);
    // Narrowed to what is left, an override or an add-on would put the whole place's amount on a part of it.
    if (!isInside) {
      const reason = `It was approved for ${location || 'the whole cube'}, and this task does not cover all of that.`;
      throw locationFault(reason, 'Make a new adjustment for the part that it covers.');
    }
    const now = this.clock.now();
    const place = { id: randomUUID(), targetId, position: draft.nextPosition(), asOfDate, location };
    const lineage = {
      version: 1,
      recursFrom: due.id,
      originVersion: due.version,
      createdAt: now,
      changedAt: now,
    };
    await draft.apply({ ...due, ...place, ...lineage }, 'RECURRED');
  }
}
