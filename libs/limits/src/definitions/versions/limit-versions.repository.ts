import { Injectable } from '@nestjs/common';
import { parseScope } from 'countersign/cube/internal';
import {
  addDays,
  type BusinessDate,
  type CopyValue,
  groupBy,
  UnitOfWork,
} from 'countersign/platform/internal';
import { batchesOf } from '../../common/batches.js';
import { isAggregated, scopeKeyOf } from '../inventory/limit-scope.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import {
  FIRST_DAY,
  GIVES_TERMS,
  IS_DATED_OR_FOLLOWED,
  LAST_DAY,
  valueColumns,
} from '../inventory/version-sql.js';
import type { LimitChange, PlacedChange } from './limit-change.js';
import type { Version } from './timeline.js';

const COPY_TARGET = `limit_version (id, version, structure_id, kind, effective_date, valid_until, is_dated, is_scheduled,
  waits, name, scope, limit_value, limit_type, start_date, end_date, source_limit_id, precedence, scope_members,
  scope_key, is_aggregated, proposed_by, proposed_at, approved_by, approved_at)`;

export interface Approval {
  readonly approvedBy: string;
  readonly approvedAt: string;
}

export type StoredVersion = Version & { readonly id: string };

/** The versions of limits, with no regard to who asks. Whoever writes holds the lock of `LimitWritesRepository`. */
@Injectable()
export class LimitVersionsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly store: LimitWritesRepository,
  ) {}

  /** By limit and in the order of their dates, the versions that are valid on the date or later. */
  async from(ids: readonly string[], date: BusinessDate): Promise<Map<string, StoredVersion[]>> {
    const found = new Map<string, StoredVersion[]>();
    for (const batch of batchesOf(ids)) {
      const rows = await this.unit.query<StoredVersion>(
        `SELECT v.id, v.version, v.kind, v.effective_date AS "effectiveDate", v.valid_until AS "validUntil",
           v.is_dated AS "isDated", v.waits, ${valueColumns('v')}
         FROM limit_version v WHERE v.id = ANY($1) AND v.valid_until >= $2 ORDER BY v.effective_date`,
        [batch, date],
      );
      for (const [id, versions] of groupBy(rows, (row) => row.id)) found.set(id, versions);
    }
    return found;
  }

  async lastNumbers(ids: readonly string[]): Promise<Map<string, number>> {
    const found = new Map<string, number>();
    for (const batch of batchesOf(ids)) {
      const rows = await this.unit.query<{ id: string; last: number }>(
        'SELECT id, max(version) AS last FROM limit_version WHERE id = ANY($1) GROUP BY id',
        [batch],
      );
      for (const { id, last } of rows) found.set(id, last);
    }
    return found;
  }

  /** For new limits, by ID: the last of their days before a date on which another limit had their scope and type. */
  async heldUntil(created: readonly LimitChange[], before: BusinessDate): Promise<Map<string, BusinessDate>> {
    const found = new Map<string, BusinessDate>();
    if (created.length === 0) return found;
    const withHistory = await this.unit.query<{ id: string }>(
      `SELECT s.id FROM unnest($1::text[]) AS s (id), LATERAL (
         SELECT FROM limit_version v WHERE v.structure_id = s.id COLLATE "C" AND ${IS_DATED_OR_FOLLOWED} LIMIT 1) AS found`,
      [[...new Set(created.map(({ structure }) => structure.id))]],
    );
    const structureIds = new Set(withHistory.map(({ id }) => id));
    for (const batch of batchesOf(created.filter(({ structure }) => structureIds.has(structure.id)))) {
      const given = batch.map(({ id, structure, values: { scope, limitType, startDate, endDate } }) => {
        const key = scopeKeyOf(parseScope(scope));
        return { id, structure: structure.id, key, type: limitType, first: startDate, last: endDate };
      });
      const rows = await this.unit.query<{ id: string; day: BusinessDate }>(
        `SELECT given.id, max(${LAST_DAY}) AS day
         FROM json_to_recordset($1) AS given (id text, structure text, key text, type text, first date, last date)
         JOIN limit_version v ON v.scope_key = given.key AND v.structure_id = given.structure AND v.limit_type = given.type
         WHERE ${IS_DATED_OR_FOLLOWED} AND ${GIVES_TERMS}
           AND greatest(${FIRST_DAY}, given.first) <= least(${LAST_DAY}, given.last, $2::date - 1)
         GROUP BY given.id`,
        [JSON.stringify(given), before],
      );
      for (const { id, day } of rows) found.set(id, day);
    }
    return found;
  }

  /** Adds a version for each change, and takes its days from those that had them. */
  async add(placed: readonly PlacedChange[], approval: Approval): Promise<void> {
    const cuts = placed.flatMap(({ change: { id }, replaced, shortened, effectiveDate }) => [
      ...replaced.map(({ version }) => ({ id, version, until: null })),
      ...(shortened ? [{ id, version: shortened.version, until: addDays(effectiveDate, -1) }] : []),
    ]);
    for (const batch of batchesOf(cuts)) {
      await this.unit.execute(
        `UPDATE limit_version v SET valid_until = cut.until, waits = v.waits AND cut.until IS NOT NULL
         FROM unnest($1::text[], $2::integer[], $3::date[]) AS cut (id, version, until)
         WHERE v.id = cut.id AND v.version = cut.version AND v.id = ANY($1)`,
        (['id', 'version', 'until'] as const).map((field) => batch.map((cut) => cut[field])),
      );
    }
    await this.unit.copyRows(COPY_TARGET, this.rowsOf(placed, approval));
  }

  /** Permissions must know each scope under which a limit has results, even if it never shows that scope as its own. */
  async rememberScopes(placed: readonly PlacedChange[]): Promise<void> {
    for (const batch of batchesOf(placed)) {
      await this.unit.execute(
        `INSERT INTO limit_former_scope (id, structure_id, scope_members, scope, last_version)
         SELECT v.id, v.structure_id, v.scope_members, v.scope, l.version + 1
         FROM unnest($1::text[], $2::integer[]) AS given (id, version)
         JOIN limit_version v ON v.id = given.id AND v.version = given.version JOIN limit_definition l ON l.id = v.id`,
        [batch.map(({ change }) => change.id), batch.map(({ version }) => version)],
      );
    }
  }

  /** Notes which scheduled versions lie after the date, and returns the IDs of the limits for which that is news. */
  async reach(date: BusinessDate): Promise<string[]> {
    const rows = await this.unit.execute<{ id: string }>(
      `UPDATE limit_version SET waits = NOT waits
       WHERE is_scheduled AND valid_until IS NOT NULL AND waits <> (effective_date > $1) RETURNING id`,
      [date],
    );
    return [...new Set(rows.map(({ id }) => id))].sort();
  }

  /** By structure, the last day before this one that has any result. */
  async judgedUntil(
    structureIds: readonly string[],
    before: BusinessDate,
  ): Promise<Map<string, BusinessDate>> {
    const rows = await this.unit.query<{ id: string; day: BusinessDate }>(
      `SELECT s.id, last.day FROM unnest($1::text[]) AS s (id), LATERAL (
         SELECT as_of_date AS day FROM limit_evaluation_part part
         WHERE structure_id = s.id COLLATE "C" AND as_of_date < $2
           AND EXISTS (SELECT FROM limit_result_block WHERE part_id = part.id)
         ORDER BY as_of_date DESC LIMIT 1) AS last`,
      [structureIds, before],
    );
    return new Map(rows.map(({ id, day }) => [id, day]));
  }

  /** A change that was dated by a mistyped day is yet to come once that day is gone, and must show as scheduled. */
  async scheduleAfter(date: BusinessDate): Promise<void> {
    await this.unit.execute(
      `UPDATE limit_version SET is_scheduled = true
       WHERE NOT is_scheduled AND valid_until IS NOT NULL AND effective_date > greatest($1::date, start_date)`,
      [date],
    );
  }

  private *rowsOf(
    placed: readonly PlacedChange[],
    { approvedBy, approvedAt }: Approval,
  ): Generator<CopyValue[]> {
    for (const { change, version, effectiveDate, validUntil, waits } of placed) {
      const { id, structure, kind, values, proposer } = change;
      const scope = parseScope(values.scope);
      yield [
        id,
        version,
        structure.id,
        kind,
        effectiveDate,
        validUntil,
        change.effectiveDate !== null || waits,
        waits,
        waits,
        values.name,
        values.scope,
        values.limitValue,
        values.limitType,
        values.startDate,
        values.endDate,
        values.sourceLimitId,
        values.precedence,
        this.store.scopeMembers(scope, structure),
        scopeKeyOf(scope),
        isAggregated(scope),
        proposer?.proposedBy ?? approvedBy,
        proposer?.proposedAt ?? approvedAt,
        approvedBy,
        approvedAt,
      ];
    }
  }
}
