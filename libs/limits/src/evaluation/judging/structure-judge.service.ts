import { Injectable, Logger } from '@nestjs/common';
import { DeliveriesService } from 'countersign/calendar/internal';
import {
  Catalogue,
  type CellQuery,
  type Cells,
  type Cube,
  type FactState,
  NO_MEMBER,
  readsStore,
  type Scope,
} from 'countersign/cube/internal';
import { asProblem, type BusinessDate, forEachYielding, type Problem } from 'countersign/platform/internal';
import { FamilyResults } from '../../rules/family-results.js';
import type { LevelSet } from '../../rules/limit-index.js';
import { PlaceJudge, type PlaceResult, withoutFigure } from '../../rules/place-judge.js';
import { UtilizationCalculator } from '../../rules/utilization-calculator.js';
import type { CompiledStructure } from './compiled-structure.js';
import { familyAt, figureAt, levelSetQuery, membersAt, rowsOf } from './level-set-query.js';
import { PlaceFeeds } from './place-feeds.js';

export type CellSource = (query: CellQuery) => Promise<Cells>;

export interface Judgement {
  readonly results: readonly PlaceResult[];
  /** The sets of levels whose query failed. Their results are errors. */
  readonly failures: ReadonlyMap<LevelSet, Problem>;
  readonly warnings: readonly string[];
  /** Absent if the cube reads no store that has feeds. */
  readonly feeds?: PlaceFeeds;
}

/** Judges every governed place of a structure, with one query for each set of levels. It stores nothing. */
@Injectable()
export class StructureJudgeService {
  private readonly logger = new Logger('Evaluation');

  constructor(
    private readonly calculator: UtilizationCalculator,
    private readonly catalogue: Catalogue,
    private readonly deliveries: DeliveriesService,
  ) {}

  /** Where the cube's feeds stood when the state of its facts was read. Without feeds it gives nothing, and asks nothing. */
  async feedsOf(
    cube: Cube,
    date: BusinessDate,
    state: FactState,
    within?: Scope,
  ): Promise<PlaceFeeds | undefined> {
    const stores = [...this.catalogue.server(cube.server).stores.values()];
    if (!stores.some((store) => store.feeds && readsStore(cube, store))) return undefined;
    return new PlaceFeeds(cube, (await this.deliveries.ofCube(cube, date, state)).all, within);
  }

  placeJudge({ structure, rules }: CompiledStructure): PlaceJudge {
    return new PlaceJudge(structure.id, rules, this.calculator);
  }

  async judge(
    compiled: CompiledStructure,
    asOfDate: BusinessDate,
    source: CellSource,
    feeds: PlaceFeeds | undefined,
    sets: readonly LevelSet[] = compiled.index.levelSets,
  ): Promise<Judgement> {
    const { structure, index } = compiled;
    const judge = this.placeJudge(compiled);
    const results = index.faults.map((fault) => withoutFigure(fault, fault.scope, fault.error));
    const failures = new Map<LevelSet, Problem>();
    const emptyLevels = new Set<string>();
    for (const set of sets) {
      const families = set.families.map((family) => new FamilyResults(family, judge));
      try {
        const cells = await source(levelSetQuery(structure, set, asOfDate));
        await forEachYielding(rowsOf(cells), (row) => {
          const members = membersAt(cells, row);
          const isGoverned = families[familyAt(cells, row)]?.add(members, figureAt(cells, row));
          const at = isGoverned ? -1 : members.indexOf(NO_MEMBER);
          if (at >= 0) emptyLevels.add(set.levels[at] as string);
        });
      } catch (error) {
        this.logger.warn(`The structure ${structure.id} could not be evaluated.`, error);
        failures.set(set, asProblem(error));
      }
      const error = failures.get(set)?.message;
      await forEachYielding(resultsOf(families, error, feeds), (result) => results.push(result));
    }
    const fault = judge.utilizationFault;
    return {
      results,
      failures,
      feeds,
      warnings: [
        ...(feeds?.warnings ?? []),
        ...(fault ? [`The UtilizationCalculator failed on ${structure.name}. ${fault}`] : []),
        ...[...emptyLevels]
          .sort()
          .map(
            (level) =>
              `Some facts have no ${level}, so the limits of ${structure.name} on it do not count them. Look at ${level}=${NO_MEMBER}.`,
          ),
      ],
    };
  }
}

/** A query that has failed stays an error, because no feed will mend it. */
function* resultsOf(
  families: readonly FamilyResults[],
  error: string | undefined,
  feeds: PlaceFeeds | undefined,
): Generator<PlaceResult> {
  for (const results of families)
    yield* feeds && error === undefined ? feeds.markAll(results.family, results.all()) : results.all(error);
}
