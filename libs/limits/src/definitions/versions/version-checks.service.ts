import { Injectable } from '@nestjs/common';
import { ControlsService, NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';
import { LimitRightsService } from '../permissions/limit-rights.service.js';
import { remarksOnDates } from './date-remarks.js';
import { isBackdated, type LimitChange, type PlacedChange } from './limit-change.js';
import { LimitDateGuards } from './limit-date-guards.js';
import { affectedBy } from './timeline.js';
import { TimelinesService } from './timelines.service.js';

const MOST_WARNED = 20;

export const OTHER_DAYS_OUT_OF_REACH =
  'On some of the days that would change, it has a scope that you may not change.';

type Stage = 'propose' | 'approve';

/** Whether a caller may change the terms of the days that a change is for. */
@Injectable()
export class VersionChecksService {
  constructor(
    private readonly timelines: TimelinesService,
    private readonly limits: VisibleLimitsRepository,
    private readonly rights: LimitRightsService,
    private readonly guards: LimitDateGuards,
    private readonly controls: ControlsService,
  ) {}

  /** Places changes that are being proposed, and tells their maker what the dates will do. */
  async proposed(changes: readonly LimitChange[], caller: Caller): Promise<PlacedChange[]> {
    const placed = await this.allowed(changes, caller, 'propose');
    const remarks = placed.flatMap(remarksOnDates);
    for (const remark of remarks.slice(0, MOST_WARNED)) this.controls.warn(remark);
    if (remarks.length > MOST_WARNED)
      this.controls.warn(`${remarks.length - MOST_WARNED} more warnings on effective dates are left out.`);
    return placed;
  }

  /** Places the changes, unless the caller's rights or a guard refuses one. */
  async allowed(changes: readonly LimitChange[], caller: Caller, stage: Stage): Promise<PlacedChange[]> {
    const placed = await this.timelines.place(changes);
    const [refused] = await this.outOfReach(placed, caller, stage);
    if (refused !== undefined)
      throw new NotAllowedProblem(
        `You may not ${stage} this change to ${refused}. ${OTHER_DAYS_OUT_OF_REACH}`,
      );
    const guards = this.guards.values();
    if (placed.length === 0 || guards.length === 0) return placed;
    const dated = placed.map((each) => ({
      limitId: each.change.id,
      structureId: each.change.structure.id,
      effectiveDate: each.effectiveDate,
      isBackdated: isBackdated(each),
    }));
    for (const guard of guards) await guard.check(dated);
    return placed;
  }

  /** The IDs of the limits whose changes the caller could not approve, for the scopes that they have on other days. */
  async barred(changes: readonly LimitChange[], caller: Caller): Promise<Set<string>> {
    return this.outOfReach(await this.timelines.place(changes), caller, 'approve');
  }

  /** The scope that a limit shows, and the proposed one, are checked wherever a change comes in. */
  private async outOfReach(
    placed: readonly PlacedChange[],
    caller: Caller,
    stage: Stage,
  ): Promise<Set<string>> {
    const others = placed.flatMap((each) => {
      const { id, structure, stored } = each.change;
      return affectedBy(each)
        .filter(({ scope }) => scope !== stored?.scope)
        .map(({ scope }) => ({ id, structureId: structure.id, structure, scope }));
    });
    const refused = await this.limits.wouldBeHidden(others, caller);
    for (const { id, structure, scope } of others)
      if (this.rights.refusal(caller, stage, { id, structure, scopes: [scope] }) !== undefined)
        refused.add(id);
    return refused;
  }
}
