import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page } from 'countersign/platform';
import { type Caller, CurrentCaller, Permit } from 'countersign/security';
import { AsOfDate } from '../as-of-date/as-of-date.js';
import { EvaluationReader } from './evaluation-reader.js';
import { ResultAnswer, SummaryRow } from './result-answers.js';
import { LatestResultQuery, LatestSummaryQuery } from './result-queries.js';
import { type Part, ResultReader } from './result-reader.js';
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
    private readonly asOfDate: AsOfDate,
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

  private async partsOn(date: string | undefined, caller: Caller): Promise<Part[]> {
    return this.evaluations.latestParts(date ?? (await this.asOfDate.currentOr()), caller);
  }
}
