import { Controller, Get, Query } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { EvaluationReader } from './evaluation-reader.js';
import { PlaceAccess } from './place-access.js';
import { HistoryAnswer, OverviewAnswer, ResultAnswer, SummaryRow } from './result-answers.js';
import { ResultHistory } from './result-history.js';
import { HistoryQuery, LatestResultQuery, LatestSummaryQuery, OverviewQuery } from './result-queries.js';
import { answerOf, type Part, ResultReader } from './result-reader.js';
import { ResultSummaries } from './result-summaries.js';

/** Where every limit stands on a date, whichever evaluation last judged its structure. */
@Controller('api/v1/limit-results')
@ApiTags('Evaluation')
@Permit('read')
export class ResultsController {
  constructor(
    private readonly evaluations: EvaluationReader,
    private readonly results: ResultReader,
    private readonly summaries: ResultSummaries,
    private readonly histories: ResultHistory,
    private readonly access: PlaceAccess,
    private readonly asOfDate: AsOfDateService,
  ) {}

  @Get()
  @ApiOperation({ summary: "Each structure's latest results for a date" })
  @ApiPage(ResultAnswer)
  async latest(
    @Query() query: LatestResultQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<ResultAnswer>> {
    return this.results.page(await this.partsOn(query.asOfDate, caller), query, caller);
  }

  @Get('summary')
  @ApiOperation({ summary: 'The latest results, counted by group, structure, measure, level or status' })
  @ApiPage(SummaryRow)
  async summary(
    @Query() query: LatestSummaryQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<SummaryRow>> {
    return this.summaries.of(await this.partsOn(query.asOfDate, caller), query, caller);
  }

  @Get('overview')
  @ApiOperation({ summary: 'The counts of a date, and the structures that have yet to be evaluated for it' })
  @ApiOkResponse({ type: OverviewAnswer })
  async overview(@Query() query: OverviewQuery, @CurrentCaller() caller: Caller): Promise<OverviewAnswer> {
    return this.evaluations.overview(query.asOfDate ?? (await this.asOfDate.currentOr()), caller);
  }

  @Get('history')
  @ApiOperation({ summary: 'One result for each date, of a place, a limit or a structure, oldest first' })
  @ApiOkResponse({ type: HistoryAnswer })
  async history(@Query() query: HistoryQuery, @CurrentCaller() caller: Caller): Promise<HistoryAnswer> {
    const structure = await this.access.structure(query.structureId, caller);
    const until = query.asOfDate ?? (await this.asOfDate.currentOr());
    const history = await this.histories.of(structure, query, { until, dates: query.dates }, caller);
    const names = { structureId: structure.id, structureName: structure.name };
    const results = history.map(({ asOfDate, evaluationId, ...result }) => ({
      asOfDate,
      evaluationId,
      ...answerOf(names, result),
    }));
    return { results };
  }

  private async partsOn(date: string | undefined, caller: Caller): Promise<Part[]> {
    return this.evaluations.latestParts(date ?? (await this.asOfDate.currentOr()), caller);
  }
}
