import { Body, Controller, Get, Param, Post, Query, Res, UseFilters } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Catalogue, type TextRow, whenAbandoned } from 'countersign/cube/internal';
import { MissingProblem, suggestNearest, TextField } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Response } from 'express';
import { DrillthroughPlanner } from '../drillthrough/drillthrough-planner.js';
import { FactSearches } from '../drillthrough/fact-searches.js';
import { isObject } from '../orders/json-shapes.js';
import { AggregatesQuery, DrillthroughQuery, SearchFactsQuery } from '../orders/query-shapes.js';
import { ExtractionTasks } from '../tasks/extraction-tasks.js';
import { OrderSubmissions } from '../tasks/order-submissions.js';
import { type ExtractionTask, isFinished } from '../tasks/task-status.js';
import {
  DRILLTHROUGH_PATH,
  Enveloped,
  EnvelopeFilter,
  listOf,
  success,
  type Success,
  TASK,
} from './envelope.js';

class DrillthroughOptions {
  @TextField({ maxLength: 1000, optional: true, description: 'The body may hold it instead.' })
  filenameRoot?: string;
}

@ApiTags('Extraction')
@Controller(DRILLTHROUGH_PATH)
@UseFilters(EnvelopeFilter)
@Permit('work')
export class DrillthroughController {
  constructor(
    private readonly searches: FactSearches,
    private readonly submissions: OrderSubmissions,
    private readonly tasks: ExtractionTasks,
    private readonly planner: DrillthroughPlanner,
    private readonly catalogue: Catalogue,
  ) {}

  @Post('executeSearchFacts')
  @Enveloped('Search for facts', listOf(listOf({ type: 'string', nullable: true })), SearchFactsQuery)
  async executeSearchFacts(
    @Body() body: unknown,
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Success<TextRow[]>> {
    return success(await this.searches.search(body, caller, whenAbandoned(response)));
  }

  @Post('executeEnhancedCount')
  @Enveloped('Count the facts in some locations', { type: 'integer' }, AggregatesQuery)
  async executeEnhancedCount(
    @Body() body: unknown,
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Success<number>> {
    return success(await this.searches.count(body, caller, whenAbandoned(response)));
  }

  @Post('executeEnhancedDrillthrough')
  @Enveloped('Write the facts behind some locations or an MDX query to a CSV file', TASK, DrillthroughQuery)
  async executeEnhancedDrillthrough(
    @Body() body: unknown,
    @Query() { filenameRoot }: DrillthroughOptions,
    @CurrentCaller() caller: Caller,
  ): Promise<Success<ExtractionTask>> {
    const [id = ''] = await this.submissions.submitDrillthrough(
      isObject(body) ? { filenameRoot, ...body } : body,
      caller,
    );
    return success(await this.tasks.get(id, caller));
  }

  @Get('retrieveEnhancedDrillthroughResult')
  @Enveloped("Read the status of the caller's latest drill-through", { ...TASK, nullable: true })
  async retrieveEnhancedDrillthroughResult(
    @CurrentCaller() caller: Caller,
  ): Promise<Success<ExtractionTask | null>> {
    return success((await this.tasks.currentDrillthrough(caller)) ?? null);
  }

  @Post('cancelEnhancedDrillthrough')
  @Enveloped("Cancel the caller's latest drill-through, if it has not ended", { ...TASK, nullable: true })
  async cancelEnhancedDrillthrough(@CurrentCaller() caller: Caller): Promise<Success<ExtractionTask | null>> {
    const current = await this.tasks.currentDrillthrough(caller);
    const [cancelled = null] =
      current && !isFinished(current) ? await this.tasks.cancel([current.taskId], caller) : [];
    return success(cancelled);
  }

  @Get('getEnhancedDrillthroughMaxRows/:pivotId')
  @Enveloped('Read how many rows a drill-through on a cube may have', { type: 'integer' })
  getEnhancedDrillthroughMaxRows(@Param('pivotId') pivotId: string): Success<number> {
    const { cubes } = this.catalogue;
    const cube = cubes.find(({ name }) => name === pivotId);
    if (cube) return success(this.planner.maxRows(cube));
    throw new MissingProblem(
      `There is no cube "${pivotId}".${suggestNearest(
        pivotId,
        cubes.map(({ name }) => name),
      )}`,
    );
  }
}
