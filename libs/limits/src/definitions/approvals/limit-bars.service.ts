import { Injectable } from '@nestjs/common';
import type { Caller } from 'countersign/security/internal';
import { LimitsSettings } from '../../settings/limits-settings.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';
import { LimitRightsService } from '../permissions/limit-rights.service.js';
import { proposedChange } from '../versions/limit-change.js';
import { OTHER_DAYS_OUT_OF_REACH, VersionChecksService } from '../versions/version-checks.service.js';
import { RejectionsService } from './rejections.service.js';

const OUT_OF_SIGHT =
  'The edit takes it outside your data access permissions, so somebody else must approve it.';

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

  fromActing(ids: readonly string[], caller: Caller): Promise<Map<string, string>> {
    return this.refusals(ids, caller, 'propose');
  }

  async fromApproving(ids: readonly string[], caller: Caller): Promise<Map<string, string>> {
    const moving = [...(await this.queries.movingOutOfSight(ids, caller))];
    return new Map([
      ...moving.map((id) => [id, OUT_OF_SIGHT] as const),
      ...(await this.onOtherDays(ids, caller)),
      ...(await this.rejections.bars(ids)),
      ...(await this.refusals(ids, caller, 'approve')),
    ]);
  }

  private async onOtherDays(ids: readonly string[], caller: Caller): Promise<[string, string][]> {
    const dated = (await this.store.loadInOrder(ids)).filter(({ proposal }) => proposal?.effectiveDate);
    if (dated.length === 0) return [];
    const structures = await this.structures.of(dated);
    const changes = dated.flatMap((limit) => proposedChange(limit, structures.get(limit.structureId)) ?? []);
    return [...(await this.versions.barred(changes, caller))].map((id) => [id, OTHER_DAYS_OUT_OF_REACH]);
  }

  private async refusals(
    ids: readonly string[],
    caller: Caller,
    action: 'propose' | 'approve',
  ): Promise<Map<string, string>> {
    const limits = await this.store.loadInOrder(ids);
    const structures = await this.structures.of(limits);
    return new Map(
      limits.flatMap(({ id, structureId, scope, proposal }) => {
        const structure = structures.get(structureId);
        const reason =
          structure &&
          this.rights.refusal(caller, action, { id, structure, scopes: [scope, proposal?.scope] });
        return reason === undefined ? [] : [[id, reason] as const];
      }),
    );
  }
}
