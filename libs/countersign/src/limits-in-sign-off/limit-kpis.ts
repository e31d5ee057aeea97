import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  type Cube,
  fullLevelName,
  type Level,
  parseScope,
  type Scope,
  type ScopeTerm,
} from 'countersign/cube/internal';
import { type JudgedPlace, LimitJudgeService } from 'countersign/limits/internal';
import { InvalidProblem } from 'countersign/platform/internal';
import {
  type EffectQuestion,
  KpiSource,
  type KpiTask,
  type KpiVerdict,
  type LimitEffect,
} from 'countersign/sign-off/internal';

/** A KPI is the name of a limit structure. */
@Injectable()
export class LimitKpis extends KpiSource {
  constructor(
    private readonly limits: LimitJudgeService,
    private readonly catalogue: Catalogue,
  ) {
    super();
  }

  async judge({ id, server, cube, asOfDate, scope }: KpiTask, name: string): Promise<KpiVerdict> {
    try {
      return verdictOf(
        name,
        await this.limits.judge({
          server,
          cube,
          asOfDate,
          task: id,
          structureNames: [name],
          filter: frozenOnly(this.catalogue.cube(server, cube)),
          within: parseScope(scope),
        }),
      );
    } catch (error) {
      // That message offers other structures' names, which some who see the task may not know.
      if (!(error instanceof InvalidProblem)) throw error;
      return { name, green: false, reason: "No limit structure of this name reads the task's store." };
    }
  }

  /** Every place counts here, since a desk's adjustment can also move a limit on the whole bank. */
  async effects({
    task,
    adjustmentIds,
    unapprovedElsewhere,
    caller,
  }: EffectQuestion): Promise<LimitEffect[]> {
    const { server, cube, asOfDate } = task;
    const judgeWithout = async (ids: readonly string[]): Promise<Map<string, JudgedPlace>> => {
      const places = await this.limits.judge({
        server,
        cube,
        asOfDate,
        view: 'reviewable',
        filter: leavingOut(this.catalogue.cube(server, cube), ids),
        caller,
      });
      return new Map(places.map((place) => [`${place.structureId}\n${place.location}`, place]));
    };
    const before = await judgeWithout([...unapprovedElsewhere, ...adjustmentIds]);
    const after = await judgeWithout(unapprovedElsewhere);
    return [...new Map([...before, ...after])].flatMap(
      ([key, { structureId, structureName, limitId, location, limitValue }]) => {
        const standings = { before: standingOf(before.get(key)), after: standingOf(after.get(key)) };
        const isAlike = before.get(key)?.provisionalStatus === after.get(key)?.provisionalStatus;
        if (isAlike && standings.before.status === standings.after.status) return [];
        return [{ structureId, structureName, limitId, location, limitValue, ...standings }];
      },
    );
  }
}

function verdictOf(name: string, places: readonly JudgedPlace[]): KpiVerdict {
  if (places.length === 0)
    return { name, green: false, reason: "No limit governs a place inside the task's scope." };
  const others = [...new Set(places.map(({ status }) => status))].filter((status) => status !== 'PASS');
  if (others.length === 0) return { name, green: true, reason: 'Every place passes.' };
  return { name, green: false, reason: `Not every place passes: ${others.sort().join(', ')}.` };
}

function frozenOnly(cube: Cube): Scope {
  return onSource(cube, ({ liveMember }) => ({ members: [liveMember as string], negated: false }));
}

function leavingOut(cube: Cube, members: readonly string[]): Scope {
  return members.length === 0 ? [] : onSource(cube, () => ({ members, negated: true }));
}

/** The level goes by its full name, because a cube may have a `Source` of its own. */
function onSource(cube: Cube, termOf: (level: Level) => Pick<ScopeTerm, 'members' | 'negated'>): Scope {
  return cube.levels
    .filter(({ caption, liveMember }) => caption === 'Source' && liveMember !== undefined)
    .map((level) => ({ level: fullLevelName(level), totalled: false, ...termOf(level) }));
}

/** A place that only an adjustment gives facts has no result without it. */
function standingOf(place: JudgedPlace | undefined): LimitEffect['before'] {
  return { value: place?.value ?? null, status: place?.status ?? 'NO_DATA' };
}
