import { Injectable } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { binderOf } from '../../common/bind.js';
import type { Structure } from '../../definitions/inventory/structure.js';
import { DataAccessRepository } from '../../definitions/permissions/data-access.repository.js';
import type { EvaluationPartEntity } from './evaluation-part.entity.js';
import { RESULT_COLUMNS, RESULT_PLACE, resultConditions, RESULTS_OF_BLOCK } from './result-blocks.js';
import { type RecordedResult, type ResultRow, withDetails } from './result-details.js';
import { WORST_FIRST } from './result-sorts.js';

export interface DatedResult extends RecordedResult {
  readonly asOfDate: BusinessDate;
  readonly evaluationId: string;
}

/** A place, a limit, or neither for the whole structure. */
interface Subject {
  readonly location?: string;
  readonly limitId?: string;
}

/** How a place, a limit or a structure has stood from day to day. */
@Injectable()
export class ResultHistoryRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: DataAccessRepository,
  ) {}

  /** The worst visible result in the last evaluation of each of the latest dates up to one, oldest first. */
  async of(
    structure: Structure,
    subject: Subject,
    { until, dates }: { until: BusinessDate; dates: number },
    caller: Caller,
  ): Promise<DatedResult[]> {
    const parts = await this.unit.query<
      Pick<EvaluationPartEntity, 'id' | 'asOfDate' | 'evaluationId' | 'details'>
    >(
      `SELECT DISTINCT ON (as_of_date) id, as_of_date AS "asOfDate", evaluation_id AS "evaluationId", details
       FROM limit_evaluation_part WHERE structure_id = $1 AND as_of_date <= $2
       ORDER BY as_of_date DESC, id DESC LIMIT $3`,
      [structure.id, until, dates],
    );
    const history: DatedResult[] = [];
    for (const { id, details, ...dated } of parts.reverse()) {
      const worst = await this.worstOf(id, structure, subject, caller);
      if (worst) history.push({ ...dated, ...withDetails(worst, details) });
    }
    return history;
  }

  private async worstOf(
    partId: string,
    structure: Structure,
    { location, limitId }: Subject,
    caller: Caller,
  ): Promise<ResultRow | undefined> {
    const parameters: unknown[] = [partId];
    const bind = binderOf(parameters);
    const conditions = [
      this.access.rowCondition(caller, { ...RESULT_PLACE, structure }, bind),
      ...resultConditions({ location, limitId }, bind),
    ];
    const [worst] = await this.unit.query<ResultRow>(
      `SELECT ${RESULT_COLUMNS} FROM limit_result_block block, ${RESULTS_OF_BLOCK}
       WHERE block.part_id = $1 AND ${conditions.join(' AND ')} ORDER BY ${WORST_FIRST} LIMIT 1`,
      parameters,
    );
    return worst;
  }
}
