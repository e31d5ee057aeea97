import { Injectable } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import { batchesOf } from '../submissions/batches.js';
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
>;

/** Reads limits in the current unit of work, with no regard to who asks. */
@Injectable()
export class LimitReader {
  constructor(private readonly unit: UnitOfWork) {}

  /**
   * The approved values of the structures' limits that are in force on a date, in no order. Read in one
   * `UnitOfWork.snapshot` with the structures, they can be cached under each structure's revision and the date.
   */
  inForce(structureIds: readonly string[], date: BusinessDate): Promise<LimitTerms[]> {
    return this.unit.query<LimitTerms>(
      `SELECT l.id, l.structure_id AS "structureId", l.scope, l.limit_value AS "limitValue",
         l.limit_type AS "limitType", l.precedence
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
}
