import { Injectable } from '@nestjs/common';
import { CubeQueriesService } from 'countersign/cube/internal';
import { ConflictProblem } from 'countersign/platform/internal';
import { type SignOffTask, titleOf } from './task.dto.js';

/** A calendar gives tasks to days whose facts have not arrived. Such a task can be late, and cannot be signed. */
@Injectable()
export class MissingDayService {
  constructor(private readonly queries: CubeQueriesService) {}

  /** Call it before a freeze. A restart passes, since its day did arrive. */
  async demandFacts(task: SignOffTask): Promise<void> {
    if (task.freezes > 0 || (await this.queries.dates(task.server, task.store)).includes(task.asOfDate))
      return;
    throw new ConflictProblem(
      `${titleOf(task)} cannot start, because ${task.store} has no facts on that date. Load them. If the business was closed, have the date added to the holidays of its calendar.`,
    );
  }
}
