import { Body, Controller, Get, Param, Post, Query, Res, UseFilters } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type TextRow, whenAbandoned } from 'countersign/cube/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Response } from 'express';
import { isObject } from '../orders/json-shapes.js';
import { AggregatesQuery, DrillthroughQuery, SearchFactsQuery } from '../orders/query-shapes.js';
import { DrillthroughPlannerService } from '../planning/drillthrough-planner.service.js';
import { EnvelopeFilter } from '../tasks/envelope.filter.js';
import { DRILLTHROUGH_PATH, Enveloped, listOf, success, type Success, TASK } from '../tasks/envelope.js';
import { ExtractionTasksService } from '../tasks/extraction-tasks.service.js';
import { OrderSubmissionsService } from '../tasks/order-submissions.service.js';
import type { ExtractionTask } from '../tasks/task.dto.js';
import { DrillthroughOptions } from './drillthrough.dto.js';
import { FactSearchesService } from './fact-searches.service.js';

@ApiTags('Extraction')
@Controller(DRILLTHROUGH_PATH)
@UseFilters(EnvelopeFilter)
@Permit('work')
export class DrillthroughController {
  constructor(
    private readonly searches: FactSearchesService,
    private readonly submissions: OrderSubmissionsService,
    private readonly tasks: ExtractionTasksService,
    private readonly planner: DrillthroughPlannerService,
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
    return success((await this.tasks.cancelDrillthrough(caller)) ?? null);
  }

  @Get('getEnhancedDrillthroughMaxRows/:pivotId')
  @Enveloped('Read how many rows a drill-through on a cube may have', { type: 'integer' })
  getEnhancedDrillthroughMaxRows(@Param('pivotId') pivotId: string): Success<number> {
    return success(this.planner.maxRowsOfCube(pivotId));
  }
}
