import { Injectable, Logger } from '@nestjs/common';
import { type CellQuery, type Cells, NO_MEMBER } from 'countersign/cube/internal';
import { asProblem, type BusinessDate, forEachYielding, type Problem } from 'countersign/platform/internal';
import { FamilyResults } from '../../rules/family-results.js';
import type { LevelSet } from '../../rules/limit-index.js';
import { PlaceJudge, type PlaceResult, withoutFigure } from '../../rules/place-judge.js';
import { UtilizationCalculator } from '../../rules/utilization-calculator.js';
import type { CompiledStructure } from './compiled-structure.js';
import { familyAt, figureAt, levelSetQuery, membersAt, rowsOf } from './level-set-query.js';

export type CellSource = (query: CellQuery) => Promise<Cells>;

export interface Judgement {
  readonly results: readonly PlaceResult[];
  /** The sets of levels whose query failed. Their results are errors. */
  readonly failures: ReadonlyMap<LevelSet, Problem>;
  readonly warnings: readonly string[];
}

/** Judges every governed place of a structure, with one query for each set of levels. It stores nothing. */
@Injectable()
export class StructureJudgeService {
  private readonly logger = new Logger('Evaluation');

  constructor(private readonly calculator: UtilizationCalculator) {}

  placeJudge({ structure, rules }: CompiledStructure): PlaceJudge {
    return new PlaceJudge(structure.id, rules, this.calculator);
  }

  async judge(
    compiled: CompiledStructure,
    asOfDate: BusinessDate,
    source: CellSource,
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
      await forEachYielding(resultsOf(families, error), (result) => results.push(result));
    }
    const fault = judge.utilizationFault;
    return {
      results,
      failures,
      warnings: [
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

function* resultsOf(families: readonly FamilyResults[], error: string | undefined): Generator<PlaceResult> {
  for (const family of families) yield* family.all(error);
}
