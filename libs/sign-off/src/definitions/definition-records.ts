import { Injectable } from '@nestjs/common';
import {
  CursorPart,
  MissingProblem,
  type Page,
  pageOf,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Outcome } from 'countersign/workflow/internal';
import { coveredBy, isId, ScopeVisibility } from '../access/scope-visibility.js';
import type { DefinitionQuery, StoredDefinition } from './definition.js';

export type Stage = 'draft' | 'published' | 'archived' | 'deleted';

const SELECT = `SELECT id, name, description, category, workflow_type AS "workflowType",
  workflow_variables AS "workflowVariables", start_date AS "startDate", end_date AS "endDate", server, cube, store,
  scope, kpis, linked_dashboard_id AS "linkedDashboardId", deadline, status, version FROM sign_off_definition`;

/** Reads definitions, and keeps what their process says about them. */
@Injectable()
export class DefinitionRecords {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly visibility: ScopeVisibility,
  ) {}

  /** Changes take turns, so that of two overlapping requests the second sees the first. Planning tasks shares it. */
  lock(mode: 'exclusive' | 'shared' = 'exclusive'): Promise<void> {
    return this.unit.lock('sign-off-definitions', mode);
  }

  /** In the order of the ids, without those that are missing. */
  byIds(ids: readonly string[]): Promise<StoredDefinition[]> {
    return this.unit.query(
      `${SELECT} JOIN unnest($1::uuid[]) WITH ORDINALITY AS asked (id, place) USING (id) ORDER BY place`,
      [ids.filter(isId)],
    );
  }

  async visible(ids: readonly string[], caller: Caller): Promise<StoredDefinition[]> {
    return (await this.byIds(ids)).filter((definition) => this.visibility.shows(caller, definition));
  }

  async get(id: string, caller: Caller): Promise<StoredDefinition> {
    const [definition] = await this.visible([id], caller);
    if (!definition) throw new MissingProblem(`There is no sign-off definition ${id}.`);
    return definition;
  }

  at(...stages: Stage[]): Promise<StoredDefinition[]> {
    return this.unit.query(`${SELECT} WHERE stage = ANY($1) ORDER BY name`, [stages]);
  }

  async list(query: DefinitionQuery, caller: Caller): Promise<Page<StoredDefinition>> {
    const [name, id] = readCursor(query.cursor, CursorPart.text, CursorPart.text);
    const rows = await this.unit.query<StoredDefinition>(
      `${SELECT} WHERE ${coveredBy('$1')} AND coalesce(status = $2, stage <> 'deleted')
         AND ($3::text IS NULL OR server = $3) AND ($4::text IS NULL OR category = $4)
         AND ($5::text IS NULL OR (name, id::text) > ($5, $6))
       ORDER BY name, id LIMIT $7`,
      [
        await this.visibility.coverings(caller, 'sign_off_definition'),
        query.status,
        query.server,
        query.category,
        name,
        id,
        query.pageSize + 1,
      ],
    );
    return pageOf(rows, query.pageSize, (row) => [row.name, row.id]);
  }

  async setStage(ids: readonly string[], stage: Stage): Promise<void> {
    await this.unit.query('UPDATE sign_off_definition SET stage = $2 WHERE id = ANY($1)', [ids, stage]);
  }

  async setStandings(outcomes: readonly Outcome[]): Promise<void> {
    await this.unit.query(
      `UPDATE sign_off_definition SET status = reached.status, version = reached.version
       FROM unnest($1::uuid[], $2::text[], $3::int[]) AS reached (id, status, version)
       WHERE sign_off_definition.id = reached.id`,
      [
        outcomes.map(({ id }) => id),
        outcomes.map(({ status }) => status),
        outcomes.map(({ version }) => version),
      ],
    );
  }
}
