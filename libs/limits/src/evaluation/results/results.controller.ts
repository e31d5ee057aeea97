import { Controller, Get, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { LimitResultsService } from './limit-results.service.js';
import { RestatedBreach, RestatedBreachQuery } from './restated-breach.dto.js';
import { RestatedBreachesService } from './restated-breaches.service.js';
import { HistoryQuery, LatestResultQuery, LatestSummaryQuery, OverviewQuery } from './result-query.dto.js';
import { HistoryAnswer, OverviewAnswer, ResultAnswer, SummaryRow } from './result.dto.js';

/** Where every limit stands on a date, whichever evaluation last judged its structure. */
@Controller('api/v1/limit-results')
@ApiTags('Evaluation')
@Permit('read')
export class ResultsController {
  constructor(
    private readonly results: LimitResultsService,
    private readonly restated: RestatedBreachesService,
  ) {}

  @Get()
  @ApiOperation({ summary: "Each structure's latest results for a date" })
  @ApiPage(ResultAnswer)
  latest(@Query() query: LatestResultQuery, @CurrentCaller() caller: Caller): Promise<Page<ResultAnswer>> {
    return this.results.latest(query, caller);
  }

  @Get('summary')
  @ApiOperation({ summary: 'The latest results, counted by group, structure, measure, level or status' })
  @ApiPage(SummaryRow)
  summary(@Query() query: LatestSummaryQuery, @CurrentCaller() caller: Caller): Promise<Page<SummaryRow>> {
    return this.results.summary(query, caller);
  }

  @Get('overview')
  @ApiOperation({ summary: 'The counts of a date, and the structures that have yet to be evaluated for it' })
  @ApiOkResponse({ type: OverviewAnswer })
  overview(@Query() query: OverviewQuery, @CurrentCaller() caller: Caller): Promise<OverviewAnswer> {
    return this.results.overview(query, caller);
  }

  @Get('restated-breaches')
  @ApiOperation({ summary: 'Breaches that were recorded, and that a restatement has cleared since' })
  @ApiPage(RestatedBreach)
  restatedBreaches(
    @Query() query: RestatedBreachQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<RestatedBreach>> {
    return this.restated.list(query, caller);
  }

  @Get('history')
  @ApiOperation({ summary: 'One result for each date, of a place, a limit or a structure, oldest first' })
  @ApiOkResponse({ type: HistoryAnswer })
  history(@Query() query: HistoryQuery, @CurrentCaller() caller: Caller): Promise<HistoryAnswer> {
    return this.results.history(query, caller);
  }
}
