import { Injectable } from '@nestjs/common';
import {
  type BusinessDate,
  CursorPart,
  type Page,
  pageOf,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { batchesOf } from '../../common/batches.js';
import { binderOf } from '../../common/bind.js';
import { DataAccessRepository } from '../../definitions/permissions/data-access.repository.js';
import { placeConditions } from './place-filter.js';
import type { RestatedBreach, RestatedBreachQuery, BreachRestatement } from './restated-breach.dto.js';
import { RESULTS_OF_BLOCK } from './result-blocks.js';

const LAST_PART = '(SELECT max(id) FROM limit_evaluation_part WHERE structure_id = $1 AND as_of_date = $2)';
const BREACHES = `block.statuses && '{BREACH}' AND result.status = 'BREACH'`;
const PLACE = { limitId: 'breach.limit_id', location: 'breach.location', structure: 'structure' };

export interface StructureDay {
  readonly structureId: string;
  readonly asOfDate: BusinessDate;
}

export interface RecordedBreach {
  readonly location: string;
  readonly limitId: string;
  /** Otherwise only the date's last evaluation holds it. */
  readonly isKept: boolean;
  readonly isRestated: boolean;
}

/** A breach that has been cleared, or with no restatement, one that has been found again. */
export interface BreachMark {
  readonly location: string;
  readonly restatement: BreachRestatement | null;
}

/** Keeps a breach for good once the last evaluation of its date no longer shows it, or is about to be removed. */
@Injectable()
export class KeptBreachesRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: DataAccessRepository,
  ) {}

  /** By location. Where a breach has been kept, that record counts. */
  async recordedOn({ structureId, asOfDate }: StructureDay): Promise<Map<string, RecordedBreach>> {
    const rows = await this.unit.query<RecordedBreach>(
      `SELECT result.location, result.limit_id AS "limitId", false AS "isKept", false AS "isRestated"
       FROM limit_evaluation_part part JOIN limit_result_block block ON block.part_id = part.id, ${RESULTS_OF_BLOCK}
       WHERE part.id = ${LAST_PART} AND (part.counts ->> 'BREACH')::integer > 0 AND ${BREACHES}
       UNION ALL
       SELECT location, limit_id, true, restatement IS NOT NULL FROM limit_kept_breach
       WHERE structure_id = $1 AND as_of_date = $2`,
      [structureId, asOfDate],
    );
    const recorded = new Map<string, RecordedBreach>();
    for (const row of rows) if (row.isKept || !recorded.has(row.location)) recorded.set(row.location, row);
    return recorded;
  }

  /** Copies some breaches from the date's last evaluation. */
  async keep({ structureId, asOfDate }: StructureDay, locations: readonly string[]): Promise<void> {
    if (locations.length === 0) return;
    await this.copy(`part.id = ${LAST_PART} AND result.location IN (SELECT unnest($3::text[]))`, [
      structureId,
      asOfDate,
      locations,
    ]);
  }

  /** Copies the breaches of each date whose last evaluation is older than a time. */
  keepOlderThan(time: Date): Promise<void> {
    return this.copy(
      `evaluation.evaluated_at < $1 AND NOT EXISTS (
         SELECT FROM limit_evaluation_part later
         WHERE (later.structure_id, later.as_of_date) = (part.structure_id, part.as_of_date) AND later.id > part.id)`,
      [time],
    );
  }

  async mark({ structureId, asOfDate }: StructureDay, marks: readonly BreachMark[]): Promise<void> {
    for (const batch of batchesOf(marks)) {
      await this.unit.execute(
        `UPDATE limit_kept_breach breach SET restatement = given.restatement
         FROM json_to_recordset($3) AS given (location text, restatement jsonb)
         WHERE (structure_id, as_of_date, md5(breach.location)) = ($1, $2::date, md5(given.location))`,
        [structureId, asOfDate, JSON.stringify(batch)],
      );
    }
  }

  /** The restated breaches that a caller may see, the one that was kept last first. */
  async restated(query: RestatedBreachQuery, caller: Caller): Promise<Page<RestatedBreach>> {
    const { structureId, group, asOfDate, cursor, pageSize } = query;
    const [before] = readCursor(cursor, CursorPart.number);
    const parameters: unknown[] = [pageSize + 1];
    const bind = binderOf(parameters);
    const conditions = [
      this.access.rowCondition(caller, PLACE, bind),
      ...placeConditions(query, 'breach', bind),
      ...(before === undefined ? [] : [`breach.position < ${bind(before)}`]),
      ...(structureId ? [`breach.structure_id = ANY(${bind(structureId)})`] : []),
      ...(group === undefined ? [] : [`structure.group_name = ${bind(group)}`]),
      ...(asOfDate === undefined ? [] : [`breach.as_of_date = ${bind(asOfDate)}`]),
    ];
    const rows = await this.unit.query<RestatedBreach & { position: string }>(
      `SELECT breach.position, breach.structure_id AS "structureId", structure.name AS "structureName",
         as_of_date AS "asOfDate", location, limit_id AS "limitId", limit_type AS "limitType",
         limit_version AS "limitVersion", value, limit_value AS "limitValue", utilization,
         evaluation_id AS "evaluationId", evaluated_at AS "evaluatedAt", restatement
       FROM limit_kept_breach breach JOIN limit_structure structure ON structure.id = breach.structure_id
       WHERE restatement IS NOT NULL AND ${conditions.join(' AND ')} ORDER BY breach.position DESC LIMIT $1`,
      parameters,
    );
    const { items, next } = pageOf(rows, pageSize, ({ position }) => [position]);
    return { items: items.map(({ position, ...breach }) => breach), next };
  }

  private async copy(condition: string, parameters: readonly unknown[]): Promise<void> {
    const details = 'part.details -> coalesce(result.detail_index, 0)';
    await this.unit.execute(
      `INSERT INTO limit_kept_breach (structure_id, as_of_date, location, limit_id, limit_type, limit_version, value,
         limit_value, utilization, evaluation_id, evaluated_at)
       SELECT part.structure_id, part.as_of_date, result.location, result.limit_id, ${details} ->> 'limitType',
         (${details} ->> 'limitVersion')::integer, result.value, result.limit_value, result.utilization,
         evaluation.id, evaluation.evaluated_at
       FROM limit_evaluation evaluation JOIN limit_evaluation_part part ON part.evaluation_id = evaluation.id
         JOIN limit_result_block block ON block.part_id = part.id, ${RESULTS_OF_BLOCK}
       WHERE ${condition} AND ${BREACHES} ON CONFLICT DO NOTHING`,
      parameters,
    );
  }
}
