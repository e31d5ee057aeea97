import { Injectable } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import { batchesOf } from '../../common/batches.js';
import type { LimitEntity } from './limit.entity.js';
import type { Limit, LimitDefinition } from './limit.js';
import {
  FIRST_DAY,
  GIVES_TERMS,
  inForceOn,
  IS_DATED_OR_FOLLOWED,
  LAST_DAY,
  valueColumns,
} from './version-sql.js';

const DEFINITION_COLUMNS = `l.id, l.structure_id AS "structureId", ${valueColumns('l')}`;

/** The fields of a `Limit`, from `limit_definition l`. */
export const LIMIT_COLUMNS = `${DEFINITION_COLUMNS}, l.lifecycle, l.status, l.version, l.proposal`;

/** Holds for a `limit_definition l` that is neither deleted nor expired. */
export const STANDS = `l.lifecycle IN ('PROPOSED', 'LIVE')`;

/** The same, or its deletion or expiry is still to take effect. */
export const STILL_RUNS = `(${STANDS} OR l.id IN (SELECT id FROM limit_version WHERE waits))`;

const NAMED_NO_DATE = `l.proposal ->> 'effectiveDate' IS NULL AND l.id NOT IN (SELECT id FROM limit_version WHERE is_dated)`;
const IS_AGGREGATED =
  '(l.is_aggregated OR l.id IN (SELECT id FROM limit_version WHERE waits AND is_aggregated))';

/** What judging needs of a limit. */
export type LimitTerms = Pick<
  LimitDefinition,
  'id' | 'structureId' | 'scope' | 'limitValue' | 'limitType' | 'precedence'
> & {
  /** The version of the terms, from 1. It is not the version of the limit's workflow. */
  readonly limitVersion: number;
};

export type Neighbour = Pick<
  LimitDefinition,
  'id' | 'structureId' | 'limitType' | 'startDate' | 'endDate'
> & { readonly scopeKey: string };

/** Reads limits in the current unit of work, with no regard to who asks. */
@Injectable()
export class LimitsRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /**
   * The terms that the structures' limits have on a date, in no order. Read in one
   * `UnitOfWork.inSnapshot` with the structures, they can be cached under each structure's revision and the date.
   */
  inForce(structureIds: readonly string[], date: BusinessDate): Promise<LimitTerms[]> {
    return this.unit.query<LimitTerms>(
      `SELECT v.id, v.structure_id AS "structureId", v.scope, v.limit_value AS "limitValue",
         v.limit_type AS "limitType", v.precedence, v.version AS "limitVersion"
       FROM limit_version v WHERE v.structure_id = ANY($1) AND ${inForceOn('$2')}`,
      [structureIds, date],
    );
  }

  /** Whatever their lifecycle, in no order. An unknown ID is left out. */
  async byIds(ids: readonly string[]): Promise<Limit[]> {
    const found: Limit[][] = [];
    for (const some of batchesOf(ids)) {
      found.push(
        await this.unit.query(`SELECT ${LIMIT_COLUMNS} FROM limit_definition l WHERE l.id = ANY($1)`, [some]),
      );
    }
    return found.flat();
  }

  /** Those of a structure that are neither deleted nor expired. */
  standingIn(structureId: string): Promise<Limit[]> {
    return this.unit.query(
      `SELECT ${LIMIT_COLUMNS} FROM limit_definition l WHERE l.structure_id = $1 AND ${STANDS}`,
      [structureId],
    );
  }

  /** By ID, the temporary limits that stand and vary one of the sources. With `from`, only those that end no earlier. */
  dependantsOf(sourceIds: readonly string[], from?: BusinessDate): Promise<{ id: string; source: string }[]> {
    return this.unit.query(
      `SELECT l.id, l.source_limit_id AS source FROM limit_definition l
       WHERE l.source_limit_id = ANY($1) AND l.limit_type = 'TEMPORARY' AND ${STANDS}
         AND coalesce(l.end_date, 'infinity') >= $2::date
       ORDER BY l.id`,
      [sourceIds, from ?? '-infinity'],
    );
  }

  /**
   * A limit holds its place both with its approved values and with those that await approval. Null is any scope. Limits
   * whose changes have named dates are left to `heldDays`.
   */
  neighbours(structureIds: readonly string[], scopeKeys: readonly string[] | null): Promise<Neighbour[]> {
    return this.unit.query<Neighbour>(
      `SELECT l.id, l.structure_id AS "structureId", l.scope_key AS "scopeKey", l.limit_type AS "limitType",
         l.start_date::text AS "startDate", l.end_date::text AS "endDate"
       FROM limit_definition l
       WHERE l.structure_id = ANY($1) AND ${STANDS} AND ${NAMED_NO_DATE}
         AND ($2::text[] IS NULL OR l.scope_key = ANY($2))
       UNION ALL
       SELECT l.id, l.structure_id, l.proposed_scope_key, l.proposal ->> 'limitType',
         l.proposal ->> 'startDate', l.proposal ->> 'endDate'
       FROM limit_definition l
       WHERE l.structure_id = ANY($1) AND l.proposed_scope_key IS NOT NULL AND ${NAMED_NO_DATE}
         AND ($2::text[] IS NULL OR l.proposed_scope_key = ANY($2))`,
      [structureIds, scopeKeys],
    );
  }

  /**
   * The days from a date on that versions hold, and that proposals would. Unless `all` are wanted, those that
   * `neighbours` accounts for are left out.
   */
  heldDays(
    structureIds: readonly string[],
    scopeKeys: readonly string[] | null,
    { from, today, all }: { from: BusinessDate; today: BusinessDate; all: boolean },
  ): Promise<(Neighbour & { readonly isProposed: boolean })[]> {
    const proposedKey = `CASE l.lifecycle WHEN 'PROPOSED' THEN l.scope_key ELSE l.proposed_scope_key END`;
    return this.unit.query(
      `SELECT * FROM (
         SELECT v.id, v.structure_id AS "structureId", v.scope_key AS "scopeKey", v.limit_type AS "limitType",
           ${FIRST_DAY} AS "startDate", ${LAST_DAY} AS "endDate", false AS "isProposed"
         FROM limit_version v
         WHERE v.structure_id = ANY($1) AND ${GIVES_TERMS} AND ${LAST_DAY} >= $3::date
           AND ($5 OR ${IS_DATED_OR_FOLLOWED} OR v.id IN (SELECT id FROM limit_version WHERE is_dated)
             OR v.id IN (SELECT l.id FROM limit_definition l
               WHERE l.structure_id = ANY($1) AND l.proposal ->> 'effectiveDate' IS NOT NULL))
         UNION ALL
         SELECT l.id, l.structure_id, ${proposedKey}, l.proposal ->> 'limitType',
           greatest((l.proposal ->> 'startDate')::date,
             coalesce((l.proposal ->> 'effectiveDate')::date, CASE l.lifecycle WHEN 'LIVE' THEN $4::date END)),
           coalesce((l.proposal ->> 'endDate')::date, DATE '9999-12-31'), true
         FROM limit_definition l
         WHERE l.structure_id = ANY($1) AND l.proposal ->> 'kind' <> 'DELETE' AND ($5 OR NOT (${NAMED_NO_DATE}))) AS held
       WHERE "startDate" <= "endDate" AND ($2::text[] IS NULL OR "scopeKey" = ANY($2))`,
      [structureIds, scopeKeys, from, today, all],
    );
  }

  /** Each version of the limits that is in force on some day, with those days as its start and end. */
  termsByDays(ids: readonly string[]): Promise<LimitDefinition[]> {
    return this.unit.query(
      `SELECT v.id, v.structure_id AS "structureId", v.name, v.scope, v.limit_value AS "limitValue",
         v.limit_type AS "limitType", ${FIRST_DAY} AS "startDate", ${LAST_DAY} AS "endDate",
         v.source_limit_id AS "sourceLimitId", v.precedence
       FROM limit_version v WHERE v.id = ANY($1) AND ${GIVES_TERMS} AND ${FIRST_DAY} <= ${LAST_DAY}
       ORDER BY v.effective_date`,
      [ids],
    );
  }

  /** The aggregated limits that stand in some structures, and all that stand in those of them that are `whole`. */
  aggregatedIn(
    structureIds: readonly string[],
    whole: readonly string[],
  ): Promise<Pick<LimitEntity, 'id' | 'structureId' | 'isAggregated'>[]> {
    return this.unit.query(
      `SELECT l.id, l.structure_id AS "structureId", ${IS_AGGREGATED} AS "isAggregated" FROM limit_definition l
       WHERE l.structure_id = ANY($1) AND ${STILL_RUNS} AND (${IS_AGGREGATED} OR l.structure_id = ANY($2))`,
      [structureIds, whole],
    );
  }

  /** By ID, a structure's approved limits whose scope key is listed or matches the pattern. Null lists them all. */
  approvedIn(
    structureId: string,
    scopeKeys: readonly string[] | null,
    pattern: string,
  ): Promise<(Limit & { scopeKey: string })[]> {
    return this.unit.query(
      `SELECT ${LIMIT_COLUMNS}, l.scope_key AS "scopeKey" FROM limit_definition l
       WHERE l.structure_id = $1 AND l.lifecycle = 'LIVE'
         AND ($2::text[] IS NULL OR l.scope_key = ANY($2) OR l.scope_key ~ $3)
       ORDER BY l.id`,
      [structureId, scopeKeys, pattern],
    );
  }
}
