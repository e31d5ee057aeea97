import { Injectable } from '@nestjs/common';
import { isUUID } from 'class-validator';
import { UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Work } from '../orders/order-planner.js';
import type { Priority } from '../orders/order.js';
import type { WrittenFile } from '../output/split-files.js';

export interface Outcome {
  /** False for what was kept after a failure. */
  readonly isWhole: boolean;
  readonly truncated: boolean;
  readonly unsignedFacts?: number;
  readonly files: readonly WrittenFile[];
  /** Where the files were delivered besides. */
  readonly folders: readonly string[];
  /** Those within which the facts were read. */
  readonly restrictions?: Caller['restrictions'];
}

/** A task has the id of its job, which alone holds its status. */
export interface TaskRecord {
  readonly id: string;
  readonly position: string;
  readonly kind: Work['kind'];
  readonly name: string;
  readonly priority: Priority;
  readonly owner: string;
  readonly submittedAt: Date;
  readonly outcome: Outcome | null;
}

export interface TaskFilter {
  readonly owner?: string;
  readonly kind?: Work['kind'];
  readonly submittedBefore?: Date;
  /** A `position`. */
  readonly before?: string;
  readonly count: number;
}

const COLUMNS = 'id, position, kind, name, priority, owner, submitted_at AS "submittedAt", outcome';

@Injectable()
export class TaskRecords {
  constructor(private readonly unit: UnitOfWork) {}

  async insert(tasks: readonly Omit<TaskRecord, 'position' | 'outcome'>[]): Promise<void> {
    await this.unit.query(
      `INSERT INTO extraction_task (id, kind, name, priority, owner, submitted_at)
       SELECT * FROM unnest($1::uuid[], $2::text[], $3::text[], $4::text[], $5::text[], $6::timestamptz[])`,
      (['id', 'kind', 'name', 'priority', 'owner', 'submittedAt'] as const).map((key) =>
        tasks.map((task) => task[key]),
      ),
    );
  }

  /** With `lock`, they are held until the transaction ends, so that a task is never both cancelled and published. */
  find(ids: readonly string[], lock?: 'lock'): Promise<TaskRecord[]> {
    const sql = `SELECT ${COLUMNS} FROM extraction_task WHERE id = ANY($1) ORDER BY position`;
    return this.unit.query(lock ? `${sql} FOR UPDATE` : sql, [ids.filter((id) => isUUID(id))]);
  }

  /** Newest first. */
  list({ owner, kind, submittedBefore, before, count }: TaskFilter): Promise<TaskRecord[]> {
    return this.unit.query(
      `SELECT ${COLUMNS} FROM extraction_task
       WHERE ($1::text IS NULL OR owner = $1) AND ($2::text IS NULL OR kind = $2)
         AND ($3::timestamptz IS NULL OR submitted_at <= $3) AND ($4::bigint IS NULL OR position < $4)
       ORDER BY position DESC LIMIT $5`,
      [owner, kind, submittedBefore, before, count],
    );
  }

  async setOutcome(id: string, outcome: Outcome | null): Promise<void> {
    await this.unit.query('UPDATE extraction_task SET outcome = $2 WHERE id = $1', [
      id,
      outcome && JSON.stringify(outcome),
    ]);
  }

  async remove(ids: readonly string[]): Promise<void> {
    await this.unit.query('DELETE FROM extraction_task WHERE id = ANY($1)', [ids]);
  }
}
