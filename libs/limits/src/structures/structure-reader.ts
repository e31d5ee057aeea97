import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import type { Structure } from './structure.js';

/** The fields of a `Structure`, from `limit_structure s`. */
export const STRUCTURE_COLUMNS = `
  s.id, s.name, s.group_name AS "group", s.comment, s.server, s.cube, s.measure, s.scope_keys AS "scopeKeys",
  s.polling_frequency AS "pollingFrequency", s.kpi_type AS "kpiType", s.absolute_value AS "absoluteValue",
  s.warning_threshold AS "warningThreshold", s.workflow_type AS "workflowType",
  s.workflow_parameters AS "workflowParameters", s.exception_workflow AS "exceptionWorkflow",
  s.dashboard_id AS "dashboardId", s.status, s.version, s.revision`;

/** Reads structures in the current unit of work, with no regard to who asks. */
@Injectable()
export class StructureReader {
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

  private select(condition: string, parameters: readonly unknown[]): Promise<Structure[]> {
    const sql = `SELECT ${STRUCTURE_COLUMNS} FROM limit_structure s WHERE ${condition} ORDER BY s.id`;
    return this.unit.query<Structure>(sql, parameters);
  }
}
