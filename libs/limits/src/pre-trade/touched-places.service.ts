import { Injectable } from '@nestjs/common';
import {
  type CellQuery,
  COUNT_MEASURE,
  type Cube,
  type FactSnapshot,
  type FactValues,
  isAdditive,
  type Scope,
} from 'countersign/cube/internal';
import { asProblem, type BusinessDate, forEachYielding } from 'countersign/platform/internal';
import type { CompiledStructure } from '../evaluation/judging/compiled-structure.js';
import {
  familyAt,
  figureAt,
  levelSetQuery,
  membersAt,
  rowsOf,
} from '../evaluation/judging/level-set-query.js';
import { StructureJudgeService } from '../evaluation/judging/structure-judge.service.js';
import type { RankedLimit } from '../rules/governing-limit.js';
import type { LevelSet } from '../rules/limit-index.js';
import { type Figure, type PlaceResult, withoutFigure } from '../rules/place-judge.js';
import { DateSwap } from './date-swap.js';
import { ExposuresService, lookupOf } from './exposures.service.js';
import { sumOfFigures } from './trade-verdict.js';

export interface Trial {
  readonly snapshot: FactSnapshot;
  /** The date of the limits. */
  readonly asOfDate: BusinessDate;
  /** The date of the stored facts that the new ones join. It is earlier while the as-of date has none. */
  readonly factsDate: BusinessDate;
  readonly facts: readonly FactValues[];
}

export interface PlaceChange {
  readonly before?: PlaceResult;
  readonly after: PlaceResult;
}

interface TouchedPlace {
  readonly family: number;
  readonly members: readonly string[];
  readonly location: string;
  readonly limit: RankedLimit;
  /** What the new facts alone come to. It means something only for an additive measure. */
  readonly added: Figure;
}

type Figures = (place: TouchedPlace) => { before?: Figure; after: Figure };

const VANISHED = { error: 'The engine gave no figure for this place.' };

/** Finds the governed places that new facts fall in, and judges each with and without them. */
@Injectable()
export class TouchedPlacesService {
  constructor(
    private readonly structureJudge: StructureJudgeService,
    private readonly exposures: ExposuresService,
  ) {}

  async of(compiled: CompiledStructure, cube: Cube, trial: Trial): Promise<PlaceChange[]> {
    const { structure, index } = compiled;
    const measure = cube.measures.get(structure.measure);
    const additive = measure !== undefined && isAdditive(measure);
    const judge = this.structureJudge.placeJudge(compiled);
    // Nobody can tell which places an unreadable limit has, so it stands in the way of every trade.
    const changes: PlaceChange[] = index.faults
      .slice(0, 1)
      .map((fault) => ({ after: withoutFigure(fault, fault.scope, fault.error) }));
    for (const set of index.levelSets) {
      const dates = new DateSwap(cube, trial.asOfDate, trial.factsDate);
      const query = dates.inQuery(levelSetQuery(structure, set, trial.factsDate));
      let places: TouchedPlace[] | undefined;
      try {
        places = await touchedPlaces(
          set,
          { ...query, measures: additive ? query.measures : [COUNT_MEASURE] },
          trial,
          dates,
        );
        if (places.length === 0) continue;
        const figuresOf = await this.figures(set, query, places, trial, additive);
        await forEachYielding(places, (place) => {
          const { before, after } = figuresOf(place);
          const judged = (figure: Figure): PlaceResult => judge.judge(place.limit, place.location, figure);
          changes.push({ before: before === undefined ? undefined : judged(before), after: judged(after) });
        });
      } catch (error) {
        const { status, message } = asProblem(error);
        if (status === 503) throw error;
        for (const { limit, location } of places ?? anyPlaceOf(set))
          changes.push({ after: withoutFigure(limit, location, message) });
      }
    }
    return changes;
  }

  private async figures(
    set: LevelSet,
    whole: CellQuery,
    places: readonly TouchedPlace[],
    trial: Trial,
    additive: boolean,
  ): Promise<Figures> {
    const { snapshot, facts } = trial;
    const narrow = { ...whole, scope: scopeAround(set, places) };
    if (additive) {
      const lookup = await this.exposures.before(set, snapshot, whole, narrow);
      return ({ family, members, added }) => {
        const before = lookup(family, members);
        return { before, after: sumOfFigures(before, added) };
      };
    }
    const before = await lookupOf(await snapshot.cells(narrow));
    const after = await lookupOf(await snapshot.cells({ ...narrow, extraFacts: facts }));
    return ({ family, members }) => ({
      before: before(family, members),
      after: after(family, members) ?? VANISHED,
    });
  }
}

async function touchedPlaces(
  set: LevelSet,
  query: CellQuery,
  { snapshot, facts }: Trial,
  dates: DateSwap,
): Promise<TouchedPlace[]> {
  const cells = await snapshot.cells({ ...query, scope: undefined, extraFacts: facts, onlyExtraFacts: true });
  const places: TouchedPlace[] = [];
  await forEachYielding(rowsOf(cells), (row) => {
    const [family, members] = [familyAt(cells, row), membersAt(cells, row)];
    const owner = set.families[family];
    const named = dates.inMembers(set.levels, members);
    const limit = owner?.governing(owner.namedAt(named), owner.openAt(named));
    if (owner && limit)
      places.push({
        family,
        members,
        limit,
        location: owner.locationOf(named),
        added: figureAt(cells, row),
      });
  });
  return places;
}

function scopeAround({ levels }: LevelSet, places: readonly TouchedPlace[]): Scope {
  return levels.map((level, at) => ({
    level,
    members: [...new Set(places.map(({ members }) => members[at] as string))],
    negated: false,
    totalled: false,
  }));
}

/** Stands for a set of levels that cannot be queried at all. */
function anyPlaceOf({ families: [family] }: LevelSet): { limit: RankedLimit; location: string }[] {
  const [named] = family?.namedPlaces ?? [];
  return named
    ? [named]
    : (family?.openLimits ?? []).slice(0, 1).map(({ limit, scope }) => ({ limit, location: scope }));
}
