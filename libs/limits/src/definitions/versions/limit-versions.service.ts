import { Injectable } from '@nestjs/common';
import {
  type AuditEntry,
  AuditTrail,
  type Changes,
  changesBetween,
  Clock,
  forEachYielding,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { type ChangedPeriod, InForceHook } from '../inventory/in-force-listener.js';
import { LIMIT, type LimitValues, valuesOf } from '../inventory/limit.js';
import type { LimitChange, PlacedChange } from './limit-change.js';
import { LimitVersionsRepository } from './limit-versions.repository.js';
import { ScheduledVersionsService } from './scheduled-versions.service.js';
import { affectedBy, changedDays, isEnd, shownVersion } from './timeline.js';
import { VersionChecksService } from './version-checks.service.js';

/** The one way in which an approved change becomes a version. */
@Injectable()
export class LimitVersionsService {
  constructor(
    private readonly checks: VersionChecksService,
    private readonly versions: LimitVersionsRepository,
    private readonly scheduled: ScheduledVersionsService,
    private readonly inForce: InForceHook,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  /**
   * Returns, by ID, the values that a limit is to show where those are not the change's own. The caller must then save
   * the limits, which also gives their structures a new revision.
   */
  async record(changes: readonly LimitChange[], approver: Caller): Promise<Map<string, LimitValues>> {
    const shown = new Map<string, LimitValues>();
    // A new limit may take a place that a change beside it gives up.
    for (const isNew of [false, true]) {
      const some = changes.filter(({ kind }) => (kind === 'CREATE') === isNew);
      if (some.length > 0)
        await this.add(await this.checks.allowed(some, approver, 'approve'), approver, shown);
    }
    return shown;
  }

  private async add(
    placed: readonly PlacedChange[],
    approver: Caller,
    shown: Map<string, LimitValues>,
  ): Promise<void> {
    await this.versions.add(placed, {
      approvedBy: approver.name,
      approvedAt: this.clock.now().toISOString(),
    });
    const periods: ChangedPeriod[] = [];
    const elsewhere: PlacedChange[] = [];
    await forEachYielding(placed, (each) => {
      const { change } = each;
      const restates = change.effectiveDate !== null;
      for (const { startDate, endDate } of changedDays(change, each))
        periods.push({ structureId: change.structure.id, startDate, endDate, restates });
      const other = isEnd(change) ? undefined : shownInstead(each);
      if (!other) return;
      shown.set(change.id, other);
      if (other.scope !== change.values.scope) elsewhere.push(each);
    });
    await this.versions.rememberScopes(elsewhere);
    await this.inForce.listener.changed(periods);
    await this.scheduled.expect(
      placed.filter(({ waits }) => waits).map(({ effectiveDate }) => effectiveDate),
    );
    const dated = placed.filter(({ change }) => change.effectiveDate !== null);
    if (dated.length > 0) this.audit.record(dated.map((each) => entryOf(each, approver)));
  }
}

function shownInstead({ change, kept, effectiveDate, waits }: PlacedChange): LimitValues | undefined {
  if (kept.length === 0) return undefined;
  const added = { ...valuesOf(change.values), kind: change.kind, effectiveDate, waits };
  const shown = shownVersion(
    [...kept, added].sort((one, other) => (one.effectiveDate < other.effectiveDate ? -1 : 1)),
  );
  return shown && shown !== added ? valuesOf(shown) : undefined;
}

/** The limit's own fields may show nothing of a change for another date, so it gets an entry of its own. */
function entryOf(placed: PlacedChange, approver: Caller): AuditEntry {
  const { change, version: limitVersion, effectiveDate } = placed;
  const before = isEnd(change) ? change.values : affectedBy(placed)[0];
  const changes = changesBetween(before && valuesOf(before), {
    ...valuesOf(change.values),
    limitVersion,
    effectiveDate,
  });
  // An entry that names a former scope is hidden from those who may not see that scope.
  const { scope } = change.values;
  const where: Changes =
    change.stored && scope !== change.stored.scope ? { scope: { from: scope, to: scope } } : {};
  return {
    objectType: LIMIT,
    objectId: change.id,
    action: 'VERSION_DATED',
    user: approver.name,
    changes: { ...where, ...changes },
  };
}
