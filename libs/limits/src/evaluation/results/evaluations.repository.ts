import { Injectable } from '@nestjs/common';
import { type BusinessDate, Clock, UnitOfWork } from 'countersign/platform/internal';
import type { MissingFeed } from '../../rules/place-judge.js';
import { EvaluationPartEntity } from './evaluation-part.entity.js';
import { EvaluationEntity } from './evaluation.entity.js';
import type { EvaluationOrder } from './evaluation.js';
import { RESULT_BLOCKS, resultBlocks } from './result-blocks.js';
import { gatherDetails, type RecordedResult } from './result-details.js';

/** Stores evaluations with their results, and reads them with no regard to who asks. */
@Injectable()
export class EvaluationsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  async begin(id: string, { asOfDate, trigger, caller }: EvaluationOrder): Promise<void> {
    const evaluation = { id, asOfDate, trigger, requestedBy: caller.name, evaluatedAt: this.clock.now() };
    await this.unit.writer(EvaluationEntity).insert(evaluation);
  }

  async addPart(
    part: Omit<EvaluationPartEntity, 'id' | 'details'>,
    results: readonly RecordedResult[],
  ): Promise<void> {
    const { details, indexes } = await gatherDetails(results);
    const { identifiers } = await this.unit.writer(EvaluationPartEntity).insert({ ...part, details });
    const [{ id }] = identifiers as [{ id: string }];
    if (results.length > 0) await this.unit.copyRows(RESULT_BLOCKS, resultBlocks(id, results, indexes));
  }

  async lastErrorDigest(structureId: string, asOfDate: BusinessDate): Promise<string | null | undefined> {
    const last = await this.unit.reader(EvaluationPartEntity).findOne({
      select: { id: true, errorDigest: true },
      where: { structureId, asOfDate },
      order: { id: 'DESC' },
    });
    return last?.errorDigest;
  }

  /** The feeds that were missing at the last evaluation of each date after one, up to another. */
  async missingFeeds(
    structureId: string,
    after: BusinessDate,
    upTo: BusinessDate,
  ): Promise<Map<BusinessDate, MissingFeed[]>> {
    const parts = await this.unit.query<Pick<EvaluationPartEntity, 'asOfDate' | 'details'>>(
      `SELECT DISTINCT ON (as_of_date) as_of_date AS "asOfDate", details FROM limit_evaluation_part
       WHERE structure_id = $1 AND as_of_date > $2 AND as_of_date <= $3 ORDER BY as_of_date DESC, id DESC`,
      [structureId, after, upTo],
    );
    return new Map(
      parts.map(({ asOfDate, details }) => [
        asOfDate,
        (details ?? []).flatMap(({ missingFeeds = [] }) => missingFeeds),
      ]),
    );
  }

  /** Those of the structures that have results for a date. */
  async evaluatedOn(structureIds: readonly string[], date: BusinessDate): Promise<Set<string>> {
    const rows = await this.unit.query<{ id: string }>(
      'SELECT DISTINCT structure_id AS id FROM limit_evaluation_part WHERE structure_id = ANY($1) AND as_of_date = $2',
      [structureIds, date],
    );
    return new Set(rows.map(({ id }) => id));
  }

  /** An automatic evaluation goes at the second time already, once later ones have covered all its structures. */
  removeOld(before: Date, supersededBefore: Date): Promise<{ id: string; asOfDate: BusinessDate }[]> {
    return this.unit.execute(
      `DELETE FROM limit_evaluation evaluation
       WHERE evaluated_at < $1
          OR evaluated_at < $2 AND trigger IN ('SCHEDULE', 'LOAD') AND NOT EXISTS (
            SELECT FROM limit_evaluation_part part WHERE part.evaluation_id = evaluation.id AND NOT EXISTS (
              SELECT FROM limit_evaluation_part later
              WHERE (later.structure_id, later.as_of_date) = (part.structure_id, part.as_of_date) AND later.id > part.id))
       RETURNING id, as_of_date AS "asOfDate"`,
      [before, supersededBefore],
    );
  }
}
