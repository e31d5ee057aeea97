import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import type { SignOffDefinition } from './definition.js';

/**
 * Stores definitions that have passed the constraint, in the caller's transaction. Tasks are planned from the stored
 * rows, so an override extends or wraps the default.
 *
 * @example
 * class CategorisedDefinitions extends DefaultSignOffDefinitionService {
 *   override create(definitions: readonly SignOffDefinition[]): Promise<string[]> {
 *     return super.create(definitions.map((each) => ({ ...each, category: each.category ?? each.cube })));
 *   }
 * }
 */
export abstract class SignOffDefinitionService {
  /** Returns their ids, in order. */
  abstract create(definitions: readonly SignOffDefinition[]): Promise<string[]>;
  abstract update(definitions: readonly SignOffDefinition[]): Promise<void>;
}

const COLUMNS = `name, description, category, workflow_type, workflow_variables, start_date, end_date,
  server, cube, store, scope, kpis, linked_dashboard_id, deadline`;
const VALUES = `given.name, given.description, given.category, "workflowType", "workflowVariables", "startDate",
  "endDate", given.server, given.cube, given.store, given.scope, given.kpis, "linkedDashboardId", given.deadline`;
const GIVEN = `jsonb_to_recordset($1) AS given (
  id uuid, name text, description text, category text, "workflowType" text, "workflowVariables" jsonb,
  "startDate" date, "endDate" date, server text, cube text, store text, scope text, kpis jsonb,
  "linkedDashboardId" text, deadline jsonb)`;

@Injectable()
export class DefaultSignOffDefinitionService extends SignOffDefinitionService {
  constructor(protected readonly unit: UnitOfWork) {
    super();
  }

  async create(definitions: readonly SignOffDefinition[]): Promise<string[]> {
    const rows = definitions.map((definition) => ({ ...definition, id: randomUUID() }));
    await this.unit.query(
      `INSERT INTO sign_off_definition (id, ${COLUMNS}) SELECT id, ${VALUES} FROM ${GIVEN}`,
      [JSON.stringify(rows)],
    );
    return rows.map(({ id }) => id);
  }

  async update(definitions: readonly SignOffDefinition[]): Promise<void> {
    await this.unit.query(
      `UPDATE sign_off_definition SET (${COLUMNS}) = (${VALUES}) FROM ${GIVEN} WHERE sign_off_definition.id = given.id`,
      [JSON.stringify(definitions)],
    );
  }
}
