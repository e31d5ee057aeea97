import { Injectable } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import { batchesOf } from '../../common/batches.js';
import type { LimitEntity } from './limit.entity.js';
import type { Limit, LimitDefinition } from './limit.js';

const DEFINITION_COLUMNS = `
  l.id, l.structure_id AS "structureId", l.name, l.scope, l.limit_value AS "limitValue", l.limit_type AS "limitType",
  l.start_date AS "startDate", l.end_date AS "endDate", l.source_limit_id AS "sourceLimitId", l.precedence`;

/** The fields of a `Limit`, from `limit_definition l`. */
export const LIMIT_COLUMNS = `${DEFINITION_COLUMNS}, l.lifecycle, l.status, l.version, l.proposal`;

/** Holds for a `limit_definition l` that is neither deleted nor expired. */
export const STANDS = `l.lifecycle IN ('PROPOSED', 'LIVE')`;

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
   * The approved values of the structures' limits that are in force on a date, in no order. Read in one
   * `UnitOfWork.inSnapshot` with the structures, they can be cached under each structure's revision and the date.
   */
  inForce(structureIds: readonly string[], date: BusinessDate): Promise<LimitTerms[]> {
    return this.unit.query<LimitTerms>(
      `SELECT l.id, l.structure_id AS "structureId", l.scope, l.limit_value AS "limitValue",
         l.limit_type AS "limitType", l.precedence, 1 AS "limitVersion"
       FROM limit_definition l
       WHERE l.structure_id = ANY($1) AND l.lifecycle = 'LIVE'
         AND l.start_date <= $2 AND (l.end_date IS NULL OR l.end_date >= $2)`,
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

  /** A limit holds its place both with its approved values and with those that await approval. Null is any scope. */
  neighbours(structureIds: readonly string[], scopeKeys: readonly string[] | null): Promise<Neighbour[]> {
    return this.unit.query<Neighbour>(
      `SELECT l.id, l.structure_id AS "structureId", l.scope_key AS "scopeKey", l.limit_type AS "limitType",
         l.start_date::text AS "startDate", l.end_date::text AS "endDate"
       FROM limit_definition l
       WHERE l.structure_id = ANY($1) AND ${STANDS} AND ($2::text[] IS NULL OR l.scope_key = ANY($2))
       UNION ALL
       SELECT l.id, l.structure_id, l.proposed_scope_key, l.proposal ->> 'limitType',
         l.proposal ->> 'startDate', l.proposal ->> 'endDate'
       FROM limit_definition l
       WHERE l.structure_id = ANY($1) AND l.proposed_scope_key IS NOT NULL
         AND ($2::text[] IS NULL OR l.proposed_scope_key = ANY($2))`,
      [structureIds, scopeKeys],
    );
  }

  /** The aggregated limits that stand in some structures, and all that stand in those of them that are `whole`. */
  aggregatedIn(
    structureIds: readonly string[],
    whole: readonly string[],
  ): Promise<Pick<LimitEntity, 'id' | 'structureId' | 'isAggregated'>[]> {
    return this.unit.query(
      `SELECT l.id, l.structure_id AS "structureId", l.is_aggregated AS "isAggregated" FROM limit_definition l
       WHERE l.structure_id = ANY($1) AND ${STANDS} AND (l.is_aggregated OR l.structure_id = ANY($2))`,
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
