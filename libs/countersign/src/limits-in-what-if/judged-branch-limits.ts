import { Injectable } from '@nestjs/common';
import { type JudgedPlace, type JudgeRequest, LimitJudgeService } from 'countersign/limits/internal';
import { AsOfDateService } from 'countersign/calendar/internal';
import { forEachYielding } from 'countersign/platform/internal';
import {
  BranchLimits,
  type LimitChange,
  type LimitQuestion,
  type LimitStanding,
} from 'countersign/what-if/internal';

const WORST_FIRST = ['BREACH', 'ERROR', 'WARNING'];
/** These hide whether a branch changes a place. */
const UNKNOWN: readonly unknown[] = ['ERROR', 'INCOMPLETE'];

/** Judges the limits live and on the branch, and keeps the places where the two differ, or may. */
@Injectable()
export class JudgedBranchLimits extends BranchLimits {
  constructor(
    private readonly limits: LimitJudgeService,
    private readonly asOfDate: AsOfDateService,
  ) {
    super();
  }

  async changes({ server, branch, cubes, asOfDate, caller }: LimitQuestion): Promise<LimitChange[]> {
    const date = asOfDate ?? (await this.asOfDate.currentOr());
    const changes: LimitChange[] = [];
    // Judging one cube covers every other on its store.
    for (const { name: cube } of new Map(cubes.map((each) => [each.store, each])).values()) {
      const request = { server, cube, asOfDate: date, caller };
      const [before, after] = [await this.byPlace(request), await this.byPlace({ ...request, branch })];
      await forEachYielding(
        new Map([...before, ...after]),
        ([key, { structureId, structureName, location }]) => {
          const [live, moved] = [standingOf(before.get(key)), standingOf(after.get(key))];
          if (
            live?.value !== moved?.value ||
            live?.status !== moved?.status ||
            UNKNOWN.includes(moved?.status)
          )
            changes.push({ structureId, structureName, location, live, branch: moved });
        },
      );
    }
    return changes.sort((one, other) => urgency(one) - urgency(other));
  }

  private async byPlace(request: JudgeRequest): Promise<Map<string, JudgedPlace>> {
    const places = await this.limits.judge(request);
    return new Map(places.map((place) => [`${place.structureId}\n${place.location}`, place]));
  }
}

function standingOf(place: JudgedPlace | undefined): LimitStanding | null {
  if (!place) return null;
  const { limitId, limitValue, value, utilization, status, provisionalStatus } = place;
  return { limitId, limitValue, value, utilization, status, ...(provisionalStatus && { provisionalStatus }) };
}

/** New breaches come first, then new errors, new warnings and the rest. */
function urgency({ live, branch }: LimitChange): number {
  const [before, after] = [live, branch].map((side) => side?.provisionalStatus ?? side?.status);
  const rank = after && after !== before ? WORST_FIRST.indexOf(after) : -1;
  return rank < 0 ? WORST_FIRST.length : rank;
}
