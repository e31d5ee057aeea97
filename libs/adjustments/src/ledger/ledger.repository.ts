import { Injectable } from '@nestjs/common';
import {
  type BusinessDate,
  CursorPart,
  MissingProblem,
  type Page,
  pageOf,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import { Any, getMetadataArgsStorage } from 'typeorm';
import type { AdjustmentTarget } from '../overlays/adjustment-target.js';
import type { AdjustmentQuery, AdjustmentStatus } from '../requests/adjustment.dto.js';
import { AdjustmentEntity } from './adjustment.entity.js';

/** A ledger may hold thousands of entries, so a whole one is read and written in SQL, with the entity's columns. */
const COLUMNS = getMetadataArgsStorage()
  .filterColumns(AdjustmentEntity)
  .map(({ propertyName, options }) => ({
    field: propertyName as keyof AdjustmentEntity,
    column: options.name ?? propertyName,
  }));
const ENTRY = COLUMNS.map(({ field, column }) => `entry.${column} AS "${field}"`).join(', ');
const OVERWRITE = COLUMNS.map(({ column }) => `${column} = excluded.${column}`).join(', ');

/** An adjustment of an approved target that is still valid on a later date. */
export interface DueEntry extends AdjustmentEntity {
  readonly seriesId: string;
  readonly targetScope: string;
}

@Injectable()
export class LedgerRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** In the order in which they apply, deleted ones included. */
  entries(targetId: string): Promise<AdjustmentEntity[]> {
    return this.unit.query(`SELECT ${ENTRY} FROM adjustment entry WHERE target_id = $1 ORDER BY position`, [
      targetId,
    ]);
  }

  async entry(targetId: string, id: string): Promise<AdjustmentEntity> {
    const entry = await this.unit.reader(AdjustmentEntity).findOneBy({ targetId, id });
    if (!entry) throw new MissingProblem(`The task has no adjustment "${id}".`);
    return entry;
  }

  async validTo(id: string): Promise<BusinessDate | undefined> {
    return (await this.unit.reader(AdjustmentEntity).findOneBy({ id }))?.validTo ?? undefined;
  }

  async page(
    targetId: string,
    { status, cursor, pageSize }: AdjustmentQuery,
  ): Promise<Page<AdjustmentEntity>> {
    const [after = '0'] = readCursor(cursor, CursorPart.number);
    const entries = await this.unit.query<AdjustmentEntity>(
      `SELECT ${ENTRY} FROM adjustment entry
       WHERE target_id = $1 AND position > $2::bigint AND ($3::text IS NULL OR status = $3)
       ORDER BY position LIMIT $4`,
      [targetId, after, status ?? null, pageSize + 1],
    );
    return pageOf(entries, pageSize, ({ position }) => [String(position)]);
  }

  /** Oldest first. An approved copy whose `validTo` has passed, or was cleared, ends the recurrence. */
  dueOn({ id, server, cube, asOfDate }: AdjustmentTarget): Promise<DueEntry[]> {
    return this.unit.query(
      `SELECT ${ENTRY}, origin.series_id AS "seriesId", origin.scope AS "targetScope"
       FROM adjustment entry JOIN fact_freeze origin ON origin.id = entry.target_id
       WHERE origin.server = $1 AND origin.cube = $2 AND origin.approved
         AND entry.recurs_from IS NULL AND entry.status <> 'DELETED'
         AND entry.as_of_date < $3 AND entry.valid_to >= $3
         AND NOT EXISTS (
           SELECT FROM adjustment copy JOIN fact_freeze holder ON holder.id = copy.target_id
           WHERE copy.recurs_from = entry.id AND copy.status <> 'DELETED' AND copy.target_id <> $4
             AND (copy.as_of_date = $3
               OR holder.approved AND coalesce(copy.valid_to, copy.as_of_date) < $3))
       ORDER BY entry.as_of_date, entry.target_id, entry.position`,
      [server, cube, asOfDate, id],
    );
  }

  async save(entries: readonly AdjustmentEntity[]): Promise<void> {
    if (entries.length === 0) return;
    const rows = entries.map((entry) =>
      Object.fromEntries(COLUMNS.map(({ field, column }) => [column, entry[field]])),
    );
    await this.unit.execute(
      `INSERT INTO adjustment SELECT * FROM jsonb_populate_recordset(NULL::adjustment, $1)
       ON CONFLICT (id) DO UPDATE SET ${OVERWRITE}`,
      [JSON.stringify(rows)],
    );
  }

  async moveStatus(
    targetIds: readonly string[],
    from: AdjustmentStatus,
    to: AdjustmentStatus,
  ): Promise<void> {
    await this.unit
      .writer(AdjustmentEntity)
      .update({ targetId: Any(targetIds), status: from }, { status: to });
  }

  /** The authors of what a restart has dropped are left out, since none of their work remains. */
  async authors(targetIds: readonly string[]): Promise<Map<string, string[]>> {
    const rows = await this.unit.query<{ id: string; names: string[] }>(
      `SELECT target_id AS id, array_agg(DISTINCT author) AS names FROM adjustment, unnest(authors) AS author
       WHERE target_id = ANY($1) AND NOT dropped GROUP BY target_id`,
      [targetIds],
    );
    return new Map(rows.map(({ id, names }) => [id, names]));
  }
}
