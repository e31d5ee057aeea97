import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { STANDS } from '../limits/limit-reader.js';
import { batchesOf } from '../submissions/batches.js';
import type { StructureDefinition, StructureStatus } from './structure.js';

/** The type of object in the audit record. */
export const STRUCTURE = 'limit-structure';

const COLUMN_OF = {
  id: 'id',
  name: 'name',
  group: 'group_name',
  comment: 'comment',
  server: 'server',
  cube: 'cube',
  measure: 'measure',
  scopeKeys: 'scope_keys',
  pollingFrequency: 'polling_frequency',
  kpiType: 'kpi_type',
  absoluteValue: 'absolute_value',
  warningThreshold: 'warning_threshold',
  workflowType: 'workflow_type',
  workflowParameters: 'workflow_parameters',
  exceptionWorkflow: 'exception_workflow',
  dashboardId: 'dashboard_id',
} satisfies Record<keyof StructureDefinition, string>;

const COLUMNS = Object.values(COLUMN_OF);
const NEXT_VERSION = `version = s.version + 1, revision = nextval('limit_structure_revision')`;
const UPSERT = `
  INSERT INTO limit_structure AS s (${COLUMNS.join(', ')})
  SELECT ${COLUMNS.join(', ')} FROM jsonb_populate_recordset(NULL::limit_structure, $1)
  ON CONFLICT (id) DO UPDATE SET ${COLUMNS.slice(1)
    .map((column) => `${column} = excluded.${column}`)
    .join(', ')}, ${NEXT_VERSION}`;

/** Writes structures. Its callers hold the lock of `LimitStore`. */
@Injectable()
export class StructureStore {
  constructor(private readonly unit: UnitOfWork) {}

  async save(structures: readonly StructureDefinition[]): Promise<void> {
    for (const batch of batchesOf(structures))
      await this.unit.query(UPSERT, [JSON.stringify(batch.map(rowOf))]);
  }

  async end(id: string, status: StructureStatus): Promise<void> {
    await this.unit.query(`UPDATE limit_structure s SET status = $2, ${NEXT_VERSION} WHERE id = $1`, [
      id,
      status,
    ]);
  }

  /** Those of the structures that have a limit which is neither deleted nor expired. */
  async withLimits(ids: readonly string[]): Promise<Set<string>> {
    const rows = await this.unit.query<{ id: string }>(
      `SELECT s.id FROM limit_structure s
       WHERE s.id = ANY($1) AND EXISTS (SELECT FROM limit_definition l WHERE l.structure_id = s.id AND ${STANDS})`,
      [ids],
    );
    return new Set(rows.map(({ id }) => id));
  }
}

function rowOf(structure: StructureDefinition): object {
  const columns = Object.entries(COLUMN_OF) as [keyof StructureDefinition, string][];
  return Object.fromEntries(columns.map(([field, column]) => [column, structure[field]]));
}
