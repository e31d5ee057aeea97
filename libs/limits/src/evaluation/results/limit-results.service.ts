import { Injectable } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import { type BusinessDate, type Page, validateInput } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { VisibleStructuresRepository } from '../../definitions/inventory/visible-structures.repository.js';
import { ResultHistoryRepository } from './result-history.repository.js';
import {
  EvaluationQuery,
  HistoryQuery,
  LatestResultQuery,
  LatestSummaryQuery,
  OverviewQuery,
  ResultQuery,
  SummaryQuery,
} from './result-query.dto.js';
import { ResultSummariesService } from './result-summaries.service.js';
import {
  answerOf,
  type EvaluationAnswer,
  type EvaluationHeading,
  type HistoryAnswer,
  type OverviewAnswer,
  type ResultAnswer,
  type SummaryRow,
} from './result.dto.js';
import { type Part, ResultsRepository } from './results.repository.js';
import { VisibleEvaluationsRepository } from './visible-evaluations.repository.js';

/**
 * Reads stored results for a caller, exactly as the routes under `api/v1/limit-results` and `api/v1/evaluations` do.
 * Places that the caller's permissions or restrictions hide are left out, of the counts too.
 *
 * @example
 * const { items } = await results.latest({ status: ['BREACH'], sort: 'utilization' }, caller);
 */
@Injectable()
export class LimitResultsService {
  constructor(
    private readonly evaluations: VisibleEvaluationsRepository,
    private readonly results: ResultsRepository,
    private readonly summaries: ResultSummariesService,
    private readonly histories: ResultHistoryRepository,
    private readonly structures: VisibleStructuresRepository,
    private readonly asOfDate: AsOfDateService,
    private readonly access: AccessService,
  ) {}

  /** Each structure's latest results for a date, whichever evaluation gave them. */
  async latest(input: Partial<LatestResultQuery>, caller: Caller): Promise<Page<ResultAnswer>> {
    this.access.demand(caller, 'read');
    const query = validateInput(LatestResultQuery, input);
    return this.results.page(await this.partsOn(query.asOfDate, caller), query, caller);
  }

  /** The latest results, counted by group, structure, measure, level or status. */
  async summary(input: Partial<LatestSummaryQuery>, caller: Caller): Promise<Page<SummaryRow>> {
    this.access.demand(caller, 'read');
    const query = validateInput(LatestSummaryQuery, input);
    return this.summaries.of(await this.partsOn(query.asOfDate, caller), query, caller);
  }

  /** Where a date stands, and which structures have yet to be evaluated for it, or evaluated again. */
  async overview(query: OverviewQuery, caller: Caller): Promise<OverviewAnswer> {
    this.access.demand(caller, 'read');
    const asOfDate = validateInput(OverviewQuery, query).asOfDate ?? (await this.asOfDate.currentOr());
    const parts = await this.evaluations.latestParts(asOfDate, caller);
    const notEvaluated = await this.evaluations.notEvaluated(parts, caller);
    const evaluatedAt = parts.reduce<Date | null>(
      (last, part) => (last && last > part.evaluatedAt ? last : part.evaluatedAt),
      null,
    );
    const counts = await this.summaries.counts(parts, caller);
    const stale = await this.evaluations.staleAmong(parts, asOfDate);
    return { asOfDate, counts, evaluatedAt, notEvaluated, stale, warnings: warningsOf(parts) };
  }

  /** One result for each date, of a place, a limit or a structure, oldest first. */
  async history(
    input: Partial<HistoryQuery> & Pick<HistoryQuery, 'structureId'>,
    caller: Caller,
  ): Promise<HistoryAnswer> {
    this.access.demand(caller, 'read');
    const query = validateInput(HistoryQuery, input);
    const structure = await this.structures.byId(query.structureId, caller);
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

  /** Newest first. */
  async listEvaluations(query: Partial<EvaluationQuery>, caller: Caller): Promise<Page<EvaluationHeading>> {
    this.access.demand(caller, 'read');
    return this.evaluations.list(validateInput(EvaluationQuery, query), caller);
  }

  async getEvaluation(id: string, caller: Caller): Promise<EvaluationAnswer> {
    this.access.demand(caller, 'read');
    const { position, ...heading } = await this.evaluations.get(id, caller);
    const parts = await this.evaluations.partsOf(id, caller);
    return {
      ...heading,
      counts: await this.summaries.counts(parts, caller),
      structureIds: parts.map(({ structureId }) => structureId),
      warnings: warningsOf(parts),
    };
  }

  async resultsOf(
    evaluationId: string,
    input: Partial<ResultQuery>,
    caller: Caller,
  ): Promise<Page<ResultAnswer>> {
    this.access.demand(caller, 'read');
    const query = validateInput(ResultQuery, input);
    return this.results.page(await this.partsOf(evaluationId, caller), query, caller);
  }

  async summaryOf(
    evaluationId: string,
    input: Partial<SummaryQuery>,
    caller: Caller,
  ): Promise<Page<SummaryRow>> {
    this.access.demand(caller, 'read');
    const query = validateInput(SummaryQuery, input);
    return this.summaries.of(await this.partsOf(evaluationId, caller), query, caller);
  }

  private async partsOf(evaluationId: string, caller: Caller): Promise<Part[]> {
    await this.evaluations.get(evaluationId, caller);
    return this.evaluations.partsOf(evaluationId, caller);
  }

  private async partsOn(date: BusinessDate | undefined, caller: Caller): Promise<Part[]> {
    return this.evaluations.latestParts(date ?? (await this.asOfDate.currentOr()), caller);
  }
}

/** A warning may name any place of its structure. */
function warningsOf(parts: readonly Part[]): string[] {
  return [...new Set(parts.flatMap(({ isWhole, warnings }) => (isWhole ? warnings : [])))];
}
