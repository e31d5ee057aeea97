import { Injectable } from '@nestjs/common';
import { Catalogue, CubeQueries } from 'countersign/cube';
import { SYSTEM_CALLER } from 'countersign/security';
import type { SignOffTask } from './task.js';

/** Finds the measures that cannot be computed on a started task's facts, because some lack their rate. */
@Injectable()
export class FigureErrors {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueries,
  ) {}

  /** Every cube on the task's store counts, since all of them will read what is signed. */
  async of({ id, server, store }: SignOffTask): Promise<string[]> {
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
}
