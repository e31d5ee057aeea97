import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { columnsOf } from '../../common/entity-columns.js';
import { STILL_RUNS } from './limits.repository.js';
import { StructureEntity } from './structure.entity.js';
import type { Structure } from './structure.js';

/** The fields of a `Structure`, from `limit_structure s`. */
export const STRUCTURE_COLUMNS = columnsOf(StructureEntity)
  .map(({ name, property }) => `s.${name} AS "${property}"`)
  .join(', ');

/** Reads structures in the current unit of work, with no regard to who asks. */
@Injectable()
export class StructuresRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** Those that are neither deleted nor expired, in the order of their IDs. */
  active(): Promise<Structure[]> {
    return this.select(`s.status = 'ACTIVE'`, []);
  }

  /** Whatever their status. An unknown ID is left out. */
  byIds(ids: readonly string[]): Promise<Structure[]> {
    return this.select('s.id = ANY($1)', [ids]);
  }

  /** The structures of some limits, by ID. */
  async of(limits: readonly { readonly structureId: string }[]): Promise<Map<string, Structure>> {
    const structures = await this.byIds([...new Set(limits.map(({ structureId }) => structureId))]);
    return new Map(structures.map((structure) => [structure.id, structure]));
  }

  /** Those of the structures that have a limit whose deletion or expiry has not taken effect. */
  async withLimits(ids: readonly string[]): Promise<Set<string>> {
    const rows = await this.unit.query<{ id: string }>(
      `SELECT s.id FROM limit_structure s
       WHERE s.id = ANY($1) AND EXISTS (SELECT FROM limit_definition l WHERE l.structure_id = s.id AND ${STILL_RUNS})`,
      [ids],
    );
    return new Set(rows.map(({ id }) => id));
  }

  /** Every pre-trade check reads all the active structures, so they are not hydrated as entities. */
  private select(condition: string, parameters: readonly unknown[]): Promise<Structure[]> {
    const sql = `SELECT ${STRUCTURE_COLUMNS} FROM limit_structure s WHERE ${condition} ORDER BY s.id`;
    return this.unit.query<Structure>(sql, parameters);
  }
}
