import { Injectable } from '@nestjs/common';
import { FreezesService } from 'countersign/adjustments/internal';
import {
  Catalogue,
  COUNT_MEASURE,
  CubeQueriesService,
  fullLevelName,
  NO_MEMBER,
  type Scope,
  scopeOfMembers,
  termAdmits,
} from 'countersign/cube/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { lostAmountWarnings } from './task-warnings.js';
import type { SignOffTask } from '../task-core/task.dto.js';

/** Finds what makes a started task's figures wrong or too small: a missing rate, a blank amount, a fact with no desk. */
@Injectable()
export class FigureErrorsService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
    private readonly freezes: FreezesService,
  ) {}

  async of(task: SignOffTask): Promise<string[]> {
    const summary = (await this.freezes.summaries([task.id])).get(task.id);
    if (!summary) return [];
    return [
      ...(await this.missingRates(task)),
      ...lostAmountWarnings(summary),
      ...(await this.unplacedFacts(task)),
    ];
  }

  /** Every cube on the task's store counts, since all of them will read what is signed. */
  private async missingRates({ id, server, store }: SignOffTask): Promise<string[]> {
    const found = new Set<string>();
    for (const cube of this.catalogue.cubes.filter(
      (each) => each.server === server && each.store.name === store,
    )) {
      const measures = [...cube.measures.values()].flatMap((measure) =>
        'times' in measure && measure.times ? measure.name : [],
      );
      if (measures.length === 0) continue;
      const cells = await this.queries.cells({ server, task: id, cube: cube.name, measures }, SYSTEM_CALLER);
      for (const [at, { errors }] of cells.measures.entries())
        for (const error of errors.values())
          found.add(`Its ${measures[at]} is in error, and so is any total that holds it. ${error}`);
    }
    return [...found];
  }

  /** It gives no count, since those facts may lie outside the restrictions of the task's readers. */
  private async unplacedFacts({ server, cube: name, scope, asOfDate }: SignOffTask): Promise<string[]> {
    const cube = this.catalogue.cube(server, name);
    const terms = this.catalogue.scope(cube, scope);
    const lacking = (level: string): Scope => scopeOfMembers({ [level]: NO_MEMBER });
    const anyOf = terms.map((term) => [[term], lacking(term.level)]);
    const inNoTask = cube.levels
      .filter(({ caption, liveMember }) => caption === 'Sign-off task' && liveMember !== undefined)
      .flatMap((level) => scopeOfMembers({ [fullLevelName(level)]: level.liveMember ?? '' }));
    const warnings: string[] = [];
    for (const { level } of terms.filter((term) => !termAdmits(term, NO_MEMBER))) {
      const query = {
        server,
        cube: name,
        asOfDate,
        measures: [COUNT_MEASURE],
        anyOf: [...anyOf, [lacking(level)]],
      };
      // The live facts answer quickly, and on most days have none.
      if ((await this.queries.cells(query, SYSTEM_CALLER)).rowCount === 0) continue;
      if (
        (await this.queries.cells({ ...query, view: 'reviewable', scope: inNoTask }, SYSTEM_CALLER))
          .rowCount > 0
      )
        warnings.push(
          `Some facts of its date have no ${level} and lie in no task, so they may belong to this one.`,
        );
    }
    return warnings;
  }
}
