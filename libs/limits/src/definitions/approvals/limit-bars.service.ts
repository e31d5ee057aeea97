import { Injectable } from '@nestjs/common';
import type { Caller } from 'countersign/security/internal';
import { LimitsSettings } from '../../settings/limits-settings.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import type { Limit } from '../inventory/limit.js';
import type { Structure } from '../inventory/structure.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';
import { LimitRightsService } from '../permissions/limit-rights.service.js';
import { proposedChange } from '../versions/limit-change.js';
import { OTHER_DAYS_OUT_OF_REACH, VersionChecksService } from '../versions/version-checks.service.js';
import { RejectionsService } from './rejections.service.js';

const OUT_OF_SIGHT =
  'The edit takes it outside your data access permissions, so somebody else must approve it.';

interface Placed {
  readonly limit: Limit;
  readonly structure: Structure;
}

/** By ID, why a caller may not act on limits that they can see, whatever the workflow says. */
@Injectable()
export class LimitBarsService {
  readonly makersMayApprove: boolean;

  constructor(
    private readonly queries: VisibleLimitsRepository,
    private readonly store: LimitWritesRepository,
    private readonly structures: StructuresRepository,
    private readonly rights: LimitRightsService,
    private readonly rejections: RejectionsService,
    private readonly versions: VersionChecksService,
    settings: LimitsSettings,
  ) {
    this.makersMayApprove = settings.workflowRules.canApproverBeSameAsCreator;
  }

  async fromActing(ids: readonly string[], caller: Caller): Promise<Map<string, string>> {
    return new Map(this.refusals(await this.withStructures(ids), caller, 'propose'));
  }

  async fromApproving(ids: readonly string[], caller: Caller): Promise<Map<string, string>> {
    const moving = [...(await this.queries.movingOutOfSight(ids, caller))];
    const limits = await this.withStructures(ids);
    return new Map([
      ...moving.map((id) => [id, OUT_OF_SIGHT] as const),
      ...(await this.onOtherDays(limits, caller)),
      ...(await this.rejections.bars(ids)),
      ...this.refusals(limits, caller, 'approve'),
    ]);
  }

  private async withStructures(ids: readonly string[]): Promise<Placed[]> {
    const limits = await this.store.loadInOrder(ids);
    const structures = await this.structures.of(limits);
    return limits.flatMap((limit) => {
      const structure = structures.get(limit.structureId);
      return structure ? { limit, structure } : [];
    });
  }

  private async onOtherDays(limits: readonly Placed[], caller: Caller): Promise<[string, string][]> {
    const dated = limits.filter(({ limit }) => limit.proposal?.effectiveDate);
    if (dated.length === 0) return [];
    const changes = dated.flatMap(({ limit, structure }) => proposedChange(limit, structure) ?? []);
    return [...(await this.versions.barred(changes, caller))].map((id) => [id, OTHER_DAYS_OUT_OF_REACH]);
  }

  private refusals(
    limits: readonly Placed[],
    caller: Caller,
    action: 'propose' | 'approve',
  ): [string, string][] {
    return limits.flatMap(({ limit: { id, scope, proposal }, structure }): [string, string][] => {
      const reason = this.rights.refusal(caller, action, { id, structure, scopes: [scope, proposal?.scope] });
      return reason === undefined ? [] : [[id, reason]];
    });
  }
}
