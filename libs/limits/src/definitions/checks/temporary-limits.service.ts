import { Injectable } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import { ControlsService, type Failure, groupBy } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { LimitDefinition } from '../inventory/limit.js';
import { LimitsRepository } from '../inventory/limits.repository.js';
import { commonPeriod, type Period } from '../inventory/overlapping-dates.js';
import { DataAccessRepository } from '../permissions/data-access.repository.js';
import { coversPlaces, rivalOf } from './displaced-limits.js';

const MOST_NAMED = 5;

type Varying = LimitDefinition & { readonly span?: Period };

/** Looks at the ties between temporary limits and their sources. */
@Injectable()
export class TemporaryLimitsService {
  constructor(
    private readonly limits: LimitsRepository,
    private readonly access: DataAccessRepository,
    private readonly asOfDate: AsOfDateService,
    private readonly controls: ControlsService,
  ) {}

  /**
   * The temporary limits whose source is not a limit that they could vary. Limits that come `together` may be each
   * other's sources. One that is missing, or that is hidden from `maker`, is the validator's to refuse.
   */
  async wrongSources<Given extends Varying>(
    given: readonly Given[],
    { together, maker }: { together: boolean; maker?: Caller },
  ): Promise<Map<Given, Failure>> {
    const temporary = given.filter(
      ({ limitType, sourceLimitId }) => limitType === 'TEMPORARY' && sourceLimitId,
    );
    if (temporary.length === 0) return new Map();
    const named = [...new Set(temporary.map(({ sourceLimitId }) => sourceLimitId as string))];
    const stored = await this.limits.byIds(
      maker ? [...(await this.access.visibleLimitIds(maker, named))] : named,
    );
    const sources = new Map(
      [...stored, ...(together ? given : [])].map((limit): [string, LimitDefinition] => [limit.id, limit]),
    );
    const history = groupBy(await this.limits.termsByDays(stored.map(({ id }) => id)), ({ id }) => id);
    const changing = new Set(together ? given.map(({ id }) => id) : []);
    return new Map(
      temporary.flatMap((limit): [Given, Failure][] => {
        const source = sources.get(limit.sourceLimitId as string);
        const versions = source && !changing.has(source.id) ? history.get(source.id) : undefined;
        const byDay = source?.limitType === 'OFFICIAL' ? faultOnOtherDays(limit, versions ?? []) : undefined;
        const reason = source && (sourceFault(limit, source) ?? byDay);
        const action = 'Name the official limit that governs its places.';
        return reason ? [[limit, { field: 'sourceLimitId', reason, action }]] : [];
      }),
    );
  }

  /** By ID, a sentence for each limit that is ending while a temporary one varies it. */
  async outliving(
    ending: readonly Pick<LimitDefinition, 'id'>[],
    caller: Caller,
  ): Promise<Map<string, string>> {
    if (ending.length === 0) return new Map();
    const dependants = await this.limits.dependantsOf(
      ending.map(({ id }) => id),
      await this.asOfDate.currentOr(),
    );
    const visible = await this.access.visibleLimitIds(
      caller,
      dependants.map(({ id }) => id),
    );
    return new Map(
      [...groupBy(dependants, ({ source }) => source)].map(([source, own]) => {
        const named = own
          .filter(({ id }) => visible.has(id))
          .slice(0, MOST_NAMED)
          .map(({ id }) => id);
        const which =
          own.length === named.length ? named.join(', ') : [...named, 'others not shown here'].join(', ');
        const kind = own.length === 1 && named.length === 1 ? 'the temporary limit' : 'temporary limits:';
        return [
          source,
          `${source} is the source of ${kind} ${which}. A temporary limit does not end with its source, and when it runs out its places may have no limit.`,
        ];
      }),
    );
  }

  async warnOfOutliving(ending: readonly LimitDefinition[], caller: Caller): Promise<void> {
    for (const remark of (await this.outliving(ending, caller)).values()) this.controls.warn(remark);
  }
}

function sourceFault(limit: LimitDefinition, source: LimitDefinition): string | undefined {
  if (source.structureId !== limit.structureId)
    return `The source limit ${source.id} is in another structure.`;
  if (coversPlaces(rivalOf(source), rivalOf(limit))) return undefined;
  return `The source limit ${source.id} does not cover ${limit.scope}.`;
}

/** The source must fit on each day that the change is for, and not only as it stands now. */
function faultOnOtherDays(limit: Varying, versions: readonly LimitDefinition[]): string | undefined {
  const days = commonPeriod(limit, limit.span ?? limit);
  for (const version of versions) {
    const shared = days && commonPeriod(version, days);
    if (shared && (version.limitType !== 'OFFICIAL' || !coversPlaces(rivalOf(version), rivalOf(limit))))
      return `On ${shared.startDate} the source limit ${version.id} is not an official limit that covers ${limit.scope}.`;
  }
  return undefined;
}
