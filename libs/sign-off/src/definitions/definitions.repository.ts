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
import type { Caller } from 'countersign/security/internal';
import type { Outcome } from 'countersign/workflow/internal';
import { Any, Not } from 'typeorm';
import { coveredBy, CoveringsRepository, isId } from '../access/coverings.repository.js';
import type { DefinitionQuery } from './definition.dto.js';
import { DefinitionEntity, type Stage } from './definition.entity.js';
import type { SignOffDefinition, StoredDefinition } from './definition.js';

const COLUMNS = `name, description, category, workflow_type, workflow_variables, start_date, end_date,
  server, cube, store, scope, kpis, linked_dashboard_id, deadline, calendar`;
const VALUES = `given.name, given.description, given.category, "workflowType", "workflowVariables", "startDate",
  "endDate", given.server, given.cube, given.store, given.scope, given.kpis, "linkedDashboardId", given.deadline,
  given.calendar`;
const GIVEN = `jsonb_to_recordset($1) AS given (
  id uuid, name text, description text, category text, "workflowType" text, "workflowVariables" jsonb,
  "startDate" date, "endDate" date, server text, cube text, store text, scope text, kpis jsonb,
  "linkedDashboardId" text, deadline jsonb, calendar text)`;

// These two are functions, since the default class that calls them is constructed with the unit of work alone.

export async function insertDefinitions(
  unit: UnitOfWork,
  definitions: readonly SignOffDefinition[],
): Promise<void> {
  await unit.execute(`INSERT INTO sign_off_definition (id, ${COLUMNS}) SELECT id, ${VALUES} FROM ${GIVEN}`, [
    JSON.stringify(definitions),
  ]);
}

export async function updateDefinitions(
  unit: UnitOfWork,
  definitions: readonly SignOffDefinition[],
): Promise<void> {
  await unit.execute(
    `UPDATE sign_off_definition SET (${COLUMNS}) = (${VALUES}) FROM ${GIVEN} WHERE sign_off_definition.id = given.id`,
    [JSON.stringify(definitions)],
  );
}

/** Reads definitions, and keeps what their process says about them. */
@Injectable()
export class DefinitionsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly coverings: CoveringsRepository,
  ) {}

  /** Changes wait for one another, so that of two overlapping requests the second sees the first. Planning tasks shares it. */
  lock(mode: 'exclusive' | 'shared' = 'exclusive'): Promise<void> {
    return this.unit.lock('sign-off-definitions', mode);
  }

  /** With a calendar, a load of one store makes tasks on others, so those who share `lock` take turns at this one. */
  lockPlanning(): Promise<void> {
    return this.unit.lock('sign-off-planning');
  }

  /** By id, the as-of date for which a calendar last gave each published definition its tasks. */
  async plannedThrough(): Promise<Map<string, BusinessDate | null>> {
    const rows = await this.unit
      .reader(DefinitionEntity)
      .find({ select: { id: true, plannedThrough: true }, where: { stage: 'published' } });
    return new Map(rows.map(({ id, plannedThrough }) => [id, plannedThrough]));
  }

  async setPlannedThrough(
    definitions: readonly StoredDefinition[],
    date: BusinessDate | undefined,
  ): Promise<void> {
    if (definitions.length === 0) return;
    const ids = definitions.map(({ id }) => id);
    await this.unit.writer(DefinitionEntity).update({ id: Any(ids) }, { plannedThrough: date ?? null });
  }

  /** In the order of the ids, without those that are missing. */
  async byIds(ids: readonly string[]): Promise<StoredDefinition[]> {
    const found = await this.unit.reader(DefinitionEntity).findBy({ id: Any(ids.filter(isId)) });
    const byId = new Map(found.map((definition) => [definition.id, definition]));
    return ids.flatMap((id) => byId.get(id) ?? []);
  }

  async visible(ids: readonly string[], caller: Caller): Promise<StoredDefinition[]> {
    return this.coverings.visible(await this.byIds(ids), caller);
  }

  async get(id: string, caller: Caller): Promise<StoredDefinition> {
    const [definition] = await this.visible([id], caller);
    if (!definition) throw new MissingProblem(`There is no sign-off definition ${id}.`);
    return definition;
  }

  at(...stages: Stage[]): Promise<StoredDefinition[]> {
    return this.unit.reader(DefinitionEntity).find({ where: { stage: Any(stages) }, order: { name: 'ASC' } });
  }

  async visibleAt(caller: Caller, ...stages: Stage[]): Promise<StoredDefinition[]> {
    return this.coverings.visible(await this.at(...stages), caller);
  }

  async list(query: DefinitionQuery, caller: Caller): Promise<Page<StoredDefinition>> {
    const [name, id] = readCursor(query.cursor, CursorPart.text, CursorPart.text);
    const coverings = await this.coverings.in('sign_off_definition', caller);
    const { status, server, category, pageSize } = query;
    const found = this.unit.reader(DefinitionEntity).createQueryBuilder('definition');
    found.where(status === undefined ? { stage: Not('deleted') } : { status });
    if (coverings !== null) found.andWhere(coveredBy(':coverings'), { coverings });
    if (server !== undefined) found.andWhere({ server });
    if (category !== undefined) found.andWhere({ category });
    if (name !== undefined) found.andWhere('(name, id::text) > (:name, :id)', { name, id });
    const rows = await found
      .orderBy('definition.name')
      .addOrderBy('definition.id')
      .limit(pageSize + 1)
      .getMany();
    return pageOf(rows, pageSize, (row) => [row.name, row.id]);
  }

  async setStage(ids: readonly string[], stage: Stage): Promise<void> {
    await this.unit.writer(DefinitionEntity).update({ id: Any(ids) }, { stage });
  }

  async setStandings(outcomes: readonly Outcome[]): Promise<void> {
    await this.unit.execute(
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
