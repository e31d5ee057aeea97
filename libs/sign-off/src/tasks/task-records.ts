import { Injectable } from '@nestjs/common';
import {
  Clock,
  CursorPart,
  MissingProblem,
  type Page,
  pageOf,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { coveredBy, isId, ScopeVisibility } from '../access/scope-visibility.js';
import type { SignOffTask, TaskQuery } from './task.js';

export const TASK_COLUMNS = `id, definition_id AS "definitionId", name, as_of_date AS "asOfDate", status, version,
  category, server, cube, store, scope, workflow_type AS "workflowType", workflow_variables AS "workflowVariables",
  kpis, kpi_verdicts AS "kpiVerdicts", freezes, approved, cancelled, approvals, due_at AS "dueAt",
  drift_fingerprint IS NOT NULL AS drifted`;

export const DATE_CURSOR = /^\d{4}-\d\d-\d\d$/;

export function placeInList({ asOfDate, name, id }: SignOffTask): string[] {
  return [asOfDate, name, id];
}

/** Reads and locks tasks. */
@Injectable()
export class TaskRecords {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly visibility: ScopeVisibility,
    private readonly clock: Clock,
  ) {}

  /** In the order of the ids, without those that are missing. */
  byIds(ids: readonly string[]): Promise<SignOffTask[]> {
    return this.unit.query(
      `SELECT ${TASK_COLUMNS} FROM sign_off_task
       JOIN unnest($1::uuid[]) WITH ORDINALITY AS asked (id, place) USING (id) ORDER BY place`,
      [ids.filter(isId)],
    );
  }

  async visible(ids: readonly string[], caller: Caller): Promise<SignOffTask[]> {
    return (await this.byIds(ids)).filter((task) => this.visibility.shows(caller, task));
  }

  async get(id: string, caller: Caller): Promise<SignOffTask> {
    const [task] = await this.visible([id], caller);
    if (!task) throw new MissingProblem(`There is no sign-off task ${id}.`);
    return task;
  }

  /** `condition` is SQL, and never a user's text. */
  where(condition: string, parameters: readonly unknown[]): Promise<SignOffTask[]> {
    return this.unit.query(
      `SELECT ${TASK_COLUMNS} FROM sign_off_task WHERE ${condition} ORDER BY id`,
      parameters,
    );
  }

  /** Like `where`, and holds the tasks until the transaction ends. Everyone locks in the order of the ids. */
  lockWhere(condition: string, parameters: readonly unknown[]): Promise<SignOffTask[]> {
    return this.unit.query(
      `SELECT ${TASK_COLUMNS} FROM sign_off_task WHERE ${condition} ORDER BY id FOR NO KEY UPDATE`,
      parameters,
    );
  }

  lock(ids: readonly string[]): Promise<SignOffTask[]> {
    return this.lockWhere('id = ANY($1)', [ids.filter(isId)]);
  }

  /** By task id, the identities of those who chose its approvers. */
  async reassigners(ids: readonly string[]): Promise<Map<string, string[]>> {
    const rows = await this.unit.query<{ id: string; identities: string[] }>(
      'SELECT id, reassigned_by AS identities FROM sign_off_task WHERE id = ANY($1)',
      [ids.filter(isId)],
    );
    return new Map(rows.map(({ id, identities }) => [id, identities]));
  }

  async reassign(
    id: string,
    variables: SignOffTask['workflowVariables'],
    barred: readonly string[],
  ): Promise<void> {
    await this.unit.query(
      'UPDATE sign_off_task SET workflow_variables = $2, reassigned_by = reassigned_by || $3::text[] WHERE id = $1',
      [id, JSON.stringify(variables), barred],
    );
  }

  async cancel(id: string): Promise<void> {
    await this.unit.query(
      `UPDATE sign_off_task SET cancelled = true, drift_fingerprint = NULL, server_state = 'up' WHERE id = $1`,
      [id],
    );
  }

  /** The latest date first, then by name. */
  async list(query: TaskQuery, caller: Caller): Promise<Page<SignOffTask>> {
    const [date, name, id] = readCursor(query.cursor, DATE_CURSOR, CursorPart.text, CursorPart.text);
    const rows = await this.unit.query<SignOffTask>(
      `SELECT ${TASK_COLUMNS} FROM sign_off_task
       WHERE ${coveredBy('$1')} AND ($2::date IS NULL OR as_of_date = $2) AND ($3::text[] IS NULL OR status = ANY($3))
         AND ($4::text IS NULL OR definition_id::text = $4) AND ($5::text IS NULL OR server = $5)
         AND ($6::text IS NULL OR category = $6) AND ($7::boolean IS NULL OR (drift_fingerprint IS NOT NULL) = $7)
         AND ($8::boolean IS NULL OR coalesce(due_at < $9 AND NOT approved AND NOT cancelled, false) = $8)
         AND ($10::date IS NULL OR as_of_date < $10 OR (as_of_date = $10 AND (name, id::text) > ($11, $12)))
         AND NOT ($14 AND (approved OR cancelled))
       ORDER BY as_of_date DESC, name, id LIMIT $13`,
      [
        await this.visibility.coverings(caller, 'sign_off_task'),
        ...[query.asOfDate, query.status, query.definitionId, query.server, query.category, query.drifted],
        ...[query.late, this.clock.now(), date, name, id, query.pageSize + 1, query.waitingForMe === true],
      ],
    );
    return pageOf(rows, query.pageSize, placeInList);
  }
}
