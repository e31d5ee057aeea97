import { Body, Controller, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import {
  acceptedJob,
  ApiPage,
  ApiRespondAsync,
  type Page,
  prefersAsync,
} from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Request, Response } from 'express';
import { LimitResultsService } from '../results/limit-results.service.js';
import { EvaluationQuery, ResultQuery, SummaryQuery } from '../results/result-query.dto.js';
import { EvaluationAnswer, EvaluationHeading, ResultAnswer, SummaryRow } from '../results/result.dto.js';
import { EvaluationBody } from './evaluation.dto.js';
import { EvaluationsService } from './evaluations.service.js';

@Controller('api/v1/evaluations')
@ApiTags('Evaluation')
export class EvaluationsController {
  constructor(
    private readonly evaluations: EvaluationsService,
    private readonly results: LimitResultsService,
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
    return this.results.listEvaluations(query, caller);
  }

  @Get(':id')
  @Permit('read')
  @ApiOperation({ summary: 'An evaluation, with the counts of the results that you may see' })
  @ApiOkResponse({ type: EvaluationAnswer })
  one(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<EvaluationAnswer> {
    return this.results.getEvaluation(id, caller);
  }

  @Get(':id/results')
  @Permit('read')
  @ApiOperation({ summary: "An evaluation's results, one for each governed place" })
  @ApiPage(ResultAnswer)
  resultsOf(
    @Param('id') id: string,
    @Query() query: ResultQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<ResultAnswer>> {
    return this.results.resultsOf(id, query, caller);
  }

  @Get(':id/summary')
  @Permit('read')
  @ApiOperation({ summary: "An evaluation's results, counted by group, structure, measure, level or status" })
  @ApiPage(SummaryRow)
  summary(
    @Param('id') id: string,
    @Query() query: SummaryQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<SummaryRow>> {
    return this.results.summaryOf(id, query, caller);
  }
}
