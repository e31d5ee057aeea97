import { Body, Controller, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import {
  acceptedJob,
  ApiPage,
  ApiRespondAsync,
  DateField,
  type Page,
  prefersAsync,
  TextField,
} from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Request, Response } from 'express';
import { EvaluationReader } from '../results/evaluation-reader.js';
import { EvaluationAnswer, EvaluationHeading, ResultAnswer, SummaryRow } from '../results/result-answers.js';
import { EvaluationQuery, ResultQuery, SummaryQuery } from '../results/result-queries.js';
import { ResultReader } from '../results/result-reader.js';
import { ResultSummaries } from '../results/result-summaries.js';
import { type EvaluationRequest, Evaluations } from './evaluations.js';

class EvaluationBody implements EvaluationRequest {
  @DateField({ optional: true, description: 'The as-of date by default. A later one is refused.' })
  asOfDate?: string;

  @TextField({ optional: true, maxItems: 100_000, description: 'Every active structure by default.' })
  structureIds?: string[];
}

@Controller('api/v1/evaluations')
@ApiTags('Evaluation')
export class EvaluationsController {
  constructor(
    private readonly evaluations: Evaluations,
    private readonly reader: EvaluationReader,
    private readonly results: ResultReader,
    private readonly summaries: ResultSummaries,
  ) {}

  @Post()
  @Permit('work')
  @ApiOperation({ summary: 'Evaluate limits. With Prefer: respond-async, the answer is a job' })
  @ApiCreatedResponse({ type: EvaluationAnswer })
  @ApiRespondAsync()
  async evaluate(
    @Body() body: EvaluationBody,
    @CurrentCaller() caller: Caller,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<object> {
    if (!prefersAsync(request)) return this.evaluations.evaluate(body, caller);
    return acceptedJob(response, await this.evaluations.evaluateLater(body, caller));
  }

  @Get()
  @Permit('read')
  @ApiOperation({ summary: 'Evaluations, newest first' })
  @ApiPage(EvaluationHeading)
  list(@Query() query: EvaluationQuery, @CurrentCaller() caller: Caller): Promise<Page<EvaluationHeading>> {
    return this.reader.list(query, caller);
  }

  @Get(':id')
  @Permit('read')
  @ApiOperation({ summary: 'An evaluation, with the counts of the results that you may see' })
  @ApiOkResponse({ type: EvaluationAnswer })
  one(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<EvaluationAnswer> {
    return this.reader.one(id, caller);
  }

  @Get(':id/results')
  @Permit('read')
  @ApiOperation({ summary: "An evaluation's results, one for each governed place" })
  @ApiPage(ResultAnswer)
  async resultsOf(
    @Param('id') id: string,
    @Query() query: ResultQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<ResultAnswer>> {
    return this.results.page(await this.reader.partsOf(id, caller), query, caller);
  }

  @Get(':id/summary')
  @Permit('read')
  @ApiOperation({ summary: "An evaluation's results, counted by group, structure, measure, level or status" })
  @ApiPage(SummaryRow)
  async summary(
    @Param('id') id: string,
    @Query() query: SummaryQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<SummaryRow>> {
    return this.summaries.of(await this.reader.partsOf(id, caller), query, caller);
  }
}
