import { Injectable } from '@nestjs/common';
import type { Drift } from 'countersign/adjustments/internal';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import type { SignOffTask } from '../task-core/task.dto.js';
import type { StoreDate } from '../task-core/tasks.repository.js';

export interface Loaded {
  readonly server: string;
  /** The stores of the cubes that the load bears on. */
  readonly stores: readonly string[];
  readonly dates: readonly BusinessDate[];
}

/** Which tasks a load bears on, and how far each has drifted. */
@Injectable()
export class DriftRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** An undated store bears on every date there ever was, so approvals before `since` are left alone. */
  startedDays({ server, stores, dates }: Loaded, since: Date): Promise<StoreDate[]> {
    return this.unit.query(
      `SELECT DISTINCT server, store, as_of_date AS "asOfDate" FROM sign_off_task task
       WHERE server = $1 AND store = ANY($2) AND freezes > 0 AND CASE
         WHEN cardinality($3::date[]) > 0 THEN as_of_date = ANY($3)
         ELSE NOT approved OR EXISTS (SELECT FROM sign_off_approval WHERE task_id = task.id AND approved_at >= $4) END`,
      [server, stores, dates, since],
    );
  }

  /** Returns the ids of the tasks whose drift is not what it was. One frozen again meanwhile has its own comparison. */
  async keep(tasks: readonly SignOffTask[], drifts: ReadonlyMap<string, Drift>): Promise<string[]> {
    const found = tasks.map(({ id, freezes }) => ({
      id,
      freezes,
      fingerprint: drifts.get(id)?.drifted ? drifts.get(id)?.fingerprint : null,
    }));
    const source = 'jsonb_to_recordset($1) AS found (id uuid, freezes int, fingerprint text)';
    const moved = await this.unit.execute<{ id: string }>(
      `SELECT id FROM sign_off_task task WHERE EXISTS (SELECT FROM ${source}
         WHERE found.id = task.id AND found.freezes = task.freezes AND fingerprint IS DISTINCT FROM drift_fingerprint)
       ORDER BY id FOR NO KEY UPDATE`,
      [JSON.stringify(found)],
    );
    if (moved.length === 0) return [];
    const ids = moved.map(({ id }) => id);
    await this.unit.execute(
      `UPDATE sign_off_task task SET drift_fingerprint = fingerprint FROM ${source} WHERE task.id = found.id AND task.id = ANY($2)`,
      [JSON.stringify(found), ids],
    );
    return ids;
  }
}
