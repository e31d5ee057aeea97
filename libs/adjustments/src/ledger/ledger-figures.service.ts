import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import { InvalidProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Outcome } from '../executions/outcome.dto.js';
import { IdleMembersService } from '../locations/idle-members.service.js';
import { LocationsService } from '../locations/locations.service.js';
import type { FreezeSummary } from '../overlays/freeze.dto.js';
import type { Freeze } from '../overlays/freeze.entity.js';
import { OverlayTotalsService } from '../overlays/overlay-totals.service.js';
import { AdjustmentPlansService } from '../requests/adjustment-plans.service.js';
import { SupportedAdjustmentsService } from '../supported/supported-adjustments.service.js';
import type { PendingEntry } from './ledger-draft.js';

/** Has the engine compute each entry of a ledger, and the totals that they lead to. */
@Injectable()
export class LedgerFiguresService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly plans: AdjustmentPlansService,
    private readonly supported: SupportedAdjustmentsService,
    private readonly locations: LocationsService,
    private readonly idle: IdleMembersService,
    private readonly totals: OverlayTotalsService,
  ) {}

  async compute(freeze: Freeze, entry: PendingEntry, asker?: Caller): Promise<Outcome> {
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

  async totalsOf(freeze: Freeze): Promise<FreezeSummary['totals']> {
    const cube = this.catalogue.cube(freeze.server, freeze.cube);
    return this.totals.ofOverlay(cube, freeze, this.supported.totalledFields(cube));
  }
}
