import { Injectable } from '@nestjs/common';
import type { Unsigned } from 'countersign/calendar/internal';
import {
  type BusinessDate,
  Clock,
  CursorPart,
  MissingProblem,
  type Page,
  pageOf,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Outcome } from 'countersign/workflow/internal';
import { Any } from 'typeorm';
import { coveredBy, CoveringsRepository, isId } from '../access/coverings.repository.js';
import type { SignOffDay, SignOffDayQuery } from './day.dto.js';
import type { SignOffTask, TaskQuery } from './task.dto.js';
import { TaskEntity } from './task.entity.js';

/** Tasks are read by the thousand, straight into the shape of their answer. */
const TASK_COLUMNS = `id, definition_id AS "definitionId", name, as_of_date AS "asOfDate", status, version,
  category, server, cube, store, scope, workflow_type AS "workflowType", workflow_variables AS "workflowVariables",
  kpis, kpi_verdicts AS "kpiVerdicts", freezes, approved, cancelled, approvals, due_at AS "dueAt", waivers,
  drift_fingerprint IS NOT NULL AS drifted`;

const UPSERT = `
  INSERT INTO sign_off_task (id, definition_id, as_of_date, name, category, server, cube, store, scope,
    workflow_type, workflow_variables, kpis, due_at)
  SELECT * FROM jsonb_to_recordset($1) AS given (id uuid, "definitionId" uuid, "asOfDate" date, name text,
    category text, server text, cube text, store text, scope text, "workflowType" text, "workflowVariables" jsonb,
    kpis jsonb, "dueAt" timestamptz)
  ON CONFLICT (id) DO UPDATE SET name = excluded.name, category = excluded.category, server = excluded.server,
    cube = excluded.cube, store = excluded.store, scope = excluded.scope, workflow_type = excluded.workflow_type,
    workflow_variables = excluded.workflow_variables, kpis = excluded.kpis, due_at = excluded.due_at,
    escalated_at = CASE WHEN sign_off_task.due_at = excluded.due_at THEN sign_off_task.escalated_at END`;

export type StoreDate = Pick<SignOffTask, 'server' | 'store' | 'asOfDate'>;

const DATE_CURSOR = /^\d{4}-\d\d-\d\d$/;

export function placeInList({ asOfDate, name, id }: SignOffTask): string[] {
  return [asOfDate, name, id];
}

@Injectable()
export class TasksRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly coverings: CoveringsRepository,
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

  /** By store and date, so that two bulk actions take the locks of their freezes in the same order. */
  async inLockOrder(named: readonly { id: string }[]): Promise<SignOffTask[]> {
    const keyOf = (task: SignOffTask): string =>
      JSON.stringify([task.server, task.store, task.asOfDate, task.name]);
    const tasks = await this.byIds(named.map(({ id }) => id));
    return tasks.sort((one, other) => (keyOf(one) < keyOf(other) ? -1 : 1));
  }

  async visible(ids: readonly string[], caller: Caller): Promise<SignOffTask[]> {
    return this.coverings.visible(await this.byIds(ids), caller);
  }

  async get(id: string, caller: Caller): Promise<SignOffTask> {
    const [task] = await this.visible([id], caller);
    if (!task) throw new MissingProblem(`There is no sign-off task ${id}.`);
    return task;
  }

  lock(ids: readonly string[]): Promise<SignOffTask[]> {
    return this.lockWhere('id = ANY($1)', [ids.filter(isId)]);
  }

  /** On every date, unless some are given. */
  ofDefinitions(definitionIds: readonly string[], dates?: readonly BusinessDate[]): Promise<SignOffTask[]> {
    return this.where('definition_id = ANY($1) AND ($2::date[] IS NULL OR as_of_date = ANY($2))', [
      definitionIds,
      dates,
    ]);
  }

  /** Cancelled ones included. */
  started({ server, store, asOfDate }: StoreDate, only?: 'approved' | 'cancelled'): Promise<SignOffTask[]> {
    return this.where(`server = $1 AND store = $2 AND as_of_date = $3 AND ${only ?? 'freezes > 0'}`, [
      server,
      store,
      asOfDate,
    ]);
  }

  existOn(server: string, stores: readonly string[]): Promise<boolean> {
    return this.unit.reader(TaskEntity).existsBy({ server, store: Any(stores) });
  }

  async definitionsWithTasks(definitionIds: readonly string[]): Promise<Set<string>> {
    const sql = 'SELECT DISTINCT definition_id AS id FROM sign_off_task WHERE definition_id = ANY($1)';
    return new Set((await this.unit.query<{ id: string }>(sql, [definitionIds])).map(({ id }) => id));
  }

  lockUnstarted(definitionIds: readonly string[]): Promise<SignOffTask[]> {
    return this.lockWhere('definition_id = ANY($1) AND freezes = 0', [definitionIds]);
  }

  /** Those of the tasks that are not started, and that nobody else holds. */
  lockUnstartedIfFree(ids: readonly string[]): Promise<SignOffTask[]> {
    return this.unit.execute(
      `SELECT ${TASK_COLUMNS} FROM sign_off_task WHERE id = ANY($1) AND freezes = 0 FOR UPDATE SKIP LOCKED`,
      [ids],
    );
  }

  /** By task id, the identities of those who chose its approvers. */
  async reassigners(ids: readonly string[]): Promise<Map<string, readonly string[]>> {
    const select = { id: true, reassignedBy: true };
    const rows = await this.unit.reader(TaskEntity).find({ select, where: { id: Any(ids.filter(isId)) } });
    return new Map(rows.map(({ id, reassignedBy }) => [id, reassignedBy]));
  }

  async upsert(tasks: readonly Partial<SignOffTask>[]): Promise<void> {
    await this.unit.execute(UPSERT, [JSON.stringify(tasks)]);
  }

  async update(ids: readonly string[], change: Partial<TaskEntity>): Promise<void> {
    await this.unit.writer(TaskEntity).update({ id: Any(ids) }, change);
  }

  async remove(ids: readonly string[]): Promise<void> {
    await this.unit.writer(TaskEntity).delete({ id: Any(ids) });
  }

  async countFreeze(ids: readonly string[]): Promise<void> {
    const change = { freezes: () => 'freezes + 1', driftFingerprint: null, kpiVerdicts: [] };
    await this.unit.writer(TaskEntity).update({ id: Any(ids) }, change);
  }

  setStandings(
    outcomes: readonly Outcome[],
  ): Promise<Pick<SignOffTask, 'id' | 'status' | 'approved' | 'freezes'>[]> {
    return this.unit.execute(
      `UPDATE sign_off_task task SET status = reached.status, version = reached.version
       FROM unnest($1::uuid[], $2::text[], $3::int[]) AS reached (id, status, version)
       WHERE task.id = reached.id RETURNING task.id, task.status, approved, freezes`,
      [
        outcomes.map(({ id }) => id),
        outcomes.map(({ status }) => status),
        outcomes.map(({ version }) => version),
      ],
    );
  }

  /** Marks the tasks that have become late, and gives them. One that somebody is acting on waits for the next run. */
  escalateLate(): Promise<SignOffTask[]> {
    return this.unit.execute(
      `UPDATE sign_off_task SET escalated_at = $1 WHERE id IN (
         SELECT id FROM sign_off_task WHERE due_at < $1 AND NOT approved AND NOT cancelled AND escalated_at IS NULL
         FOR NO KEY UPDATE SKIP LOCKED)
       RETURNING ${TASK_COLUMNS}`,
      [this.clock.now()],
    );
  }

  async reassign(
    id: string,
    variables: SignOffTask['workflowVariables'],
    barred: readonly string[],
  ): Promise<void> {
    await this.unit.execute(
      'UPDATE sign_off_task SET workflow_variables = $2, reassigned_by = reassigned_by || $3::text[] WHERE id = $1',
      [id, JSON.stringify(variables), barred],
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
        await this.coverings.in('sign_off_task', caller),
        ...[query.asOfDate, query.status, query.definitionId, query.server, query.category, query.drifted],
        ...[query.late, this.clock.now(), date, name, id, query.pageSize + 1, query.waitingForMe === true],
      ],
    );
    return pageOf(rows, query.pageSize, placeInList);
  }

  /** The latest tasks up to a date that are neither approved nor cancelled, and how many there are. */
  async unsigned(through: BusinessDate, caller: Caller, most: number): Promise<Unsigned> {
    const rows = await this.unit.query<Unsigned['unsignedTasks'][number] & { total: number }>(
      `SELECT id, name, as_of_date AS "asOfDate", status, (count(*) OVER ())::int AS total FROM sign_off_task
       WHERE ${coveredBy('$1')} AND as_of_date <= $2 AND NOT approved AND NOT cancelled
       ORDER BY as_of_date DESC, name, id LIMIT $3`,
      [await this.coverings.in('sign_off_task', caller), through, most],
    );
    return {
      unsignedTasks: rows.map(({ id, name, asOfDate, status }) => ({ id, name, asOfDate, status })),
      unsignedTaskCount: rows[0]?.total ?? 0,
    };
  }

  /** How far each date's sign-off has come. */
  async days({ asOfDate, cursor, pageSize }: SignOffDayQuery, caller: Caller): Promise<Page<SignOffDay>> {
    const [before] = readCursor(cursor, DATE_CURSOR);
    const days = await this.unit.query<SignOffDay>(
      `SELECT as_of_date AS "asOfDate", sum(tasks)::int AS tasks, sum(approved)::int AS approved, sum(late)::int AS late,
         sum(drifted)::int AS drifted, json_object_agg(status, tasks ORDER BY status) AS statuses
       FROM (
         SELECT as_of_date, status, count(*) AS tasks, count(*) FILTER (WHERE approved) AS approved,
           count(*) FILTER (WHERE due_at < $4 AND NOT approved) AS late, count(drift_fingerprint) AS drifted
         FROM sign_off_task
         WHERE ${coveredBy('$1')} AND NOT cancelled
           AND ($2::date IS NULL OR as_of_date = $2) AND ($3::date IS NULL OR as_of_date < $3)
         GROUP BY as_of_date, status) AS counted
       GROUP BY as_of_date ORDER BY as_of_date DESC LIMIT $5`,
      [await this.coverings.in('sign_off_task', caller), asOfDate, before, this.clock.now(), pageSize + 1],
    );
    return pageOf(days, pageSize, (day) => [day.asOfDate]);
  }

  /** `condition` is SQL, and never a user's text. */
  private where(condition: string, parameters: readonly unknown[]): Promise<SignOffTask[]> {
    return this.unit.query(
      `SELECT ${TASK_COLUMNS} FROM sign_off_task WHERE ${condition} ORDER BY id`,
      parameters,
    );
  }

  /** Like `where`, and holds the tasks until the transaction ends. Everyone locks in the order of the ids. */
  private lockWhere(condition: string, parameters: readonly unknown[]): Promise<SignOffTask[]> {
    return this.unit.execute(
      `SELECT ${TASK_COLUMNS} FROM sign_off_task WHERE ${condition} ORDER BY id FOR NO KEY UPDATE`,
      parameters,
    );
  }
}
