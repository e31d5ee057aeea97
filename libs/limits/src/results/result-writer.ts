import { Injectable } from '@nestjs/common';
import { type BusinessDate, Clock, UnitOfWork } from 'countersign/platform/internal';
import type { EvaluationOrder } from '../evaluation/evaluation.js';
import type { ChangeCounts } from '../evaluation/input-changes.js';
import type { PlaceResult } from '../judging/place-judge.js';
import type { Counts } from './counts.js';
import { RESULT_BLOCKS, resultBlocks } from './result-blocks.js';

/** What one evaluation found for one structure. */
export interface NewPart {
  readonly evaluationId: string;
  readonly structureId: string;
  readonly asOfDate: BusinessDate;
  readonly counts: Counts;
  readonly warnings: readonly string[];
  /** Tells whether the next evaluation's errors are the same ones. */
  readonly errorDigest?: string;
  /** Tells later whether the results have gone stale. */
  readonly changes: ChangeCounts;
}

@Injectable()
export class ResultWriter {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  async begin(id: string, { asOfDate, trigger, caller }: EvaluationOrder): Promise<void> {
    await this.unit.query(
      'INSERT INTO limit_evaluation (id, as_of_date, trigger, requested_by, evaluated_at) VALUES ($1, $2, $3, $4, $5)',
      [id, asOfDate, trigger, caller.name, this.clock.now()],
    );
  }

  async write(part: NewPart, results: readonly PlaceResult[]): Promise<void> {
    const [{ id }] = (await this.unit.query(
      `INSERT INTO limit_evaluation_part (evaluation_id, structure_id, as_of_date, counts, warnings, error_digest,
         limit_changes, fact_changes)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8) RETURNING id`,
      [
        part.evaluationId,
        part.structureId,
        part.asOfDate,
        part.counts,
        part.warnings,
        part.errorDigest,
        part.changes.LIMITS,
        part.changes.FACTS,
      ],
    )) as [{ id: string }];
    if (results.length > 0) await this.unit.copyRows(RESULT_BLOCKS, resultBlocks(id, results));
  }

  /** Those of the structures that have results for a date. */
  async evaluatedOn(structureIds: readonly string[], date: BusinessDate): Promise<Set<string>> {
    const rows = await this.unit.query<{ id: string }>(
      'SELECT DISTINCT structure_id AS id FROM limit_evaluation_part WHERE structure_id = ANY($1) AND as_of_date = $2',
      [structureIds, date],
    );
    return new Set(rows.map(({ id }) => id));
  }
}
