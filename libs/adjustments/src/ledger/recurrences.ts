import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Catalogue, intersectScopes, printScope, type Scope, scopeContains } from 'countersign/cube';
import { Clock } from 'countersign/platform';
import type { AdjustmentTarget } from '../freezes/adjustment-target.js';
import type { SkippedRecurrence } from '../freezes/freeze-figures.js';
import { withoutDate } from '../supported/narrow-location.js';
import { isRefusal, type LedgerDraft } from './ledger-draft.js';
import { type DueEntry, Ledger } from './ledger.js';

/** Carries adjustments that are still valid from approved targets to a later one. */
@Injectable()
export class Recurrences {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
  ) {}

  /** Applies those that are due, but for the given ones. One that is refused is reported, and stops nothing. */
  async apply(draft: LedgerDraft, except: ReadonlySet<string | null>): Promise<SkippedRecurrence[]> {
    const target = draft.freeze;
    const skipped: SkippedRecurrence[] = [];
    for (const due of await this.ledger.dueOn(target)) {
      if (except.has(due.id)) continue;
      let belongs = due.seriesId === target.seriesId;
      try {
        const place = this.placeIn(target, due);
        belongs ||= place.isInside;
        if (place.isInside) await this.copy(draft, due, place.location);
        else if (belongs) skipped.push({ adjustmentId: due.id, reason: noLongerCovered(place.location) });
      } catch (error) {
        if (!isRefusal(error)) throw error;
        if (belongs) skipped.push({ adjustmentId: due.id, reason: error.message });
      }
    }
    return skipped;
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

  private async copy(draft: LedgerDraft, due: DueEntry, location: string): Promise<void> {
    const { id: targetId, asOfDate } = draft.freeze;
    const now = this.clock.now();
    const place = { id: randomUUID(), targetId, position: draft.nextPosition(), asOfDate, location };
    await draft.apply({ ...due, ...place, recursFrom: due.id, createdAt: now, changedAt: now }, 'RECURRED');
  }
}

/** Narrowed to what is left, an override or an add-on would put the whole place's amount on a part of it. */
function noLongerCovered(location: string): string {
  return `It was approved for ${location || 'the whole cube'}, and this task does not cover all of that.`;
}
