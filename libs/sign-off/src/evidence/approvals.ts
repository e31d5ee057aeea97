import { Injectable } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import {
  type Adjustment,
  AdjustmentLedgerService,
  FreezesService,
  type Seal,
} from 'countersign/adjustments/internal';
import { Clock, Jobs, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { SignOffTask } from '../tasks/task.js';

export const EXPORT_EVIDENCE = 'export-sign-off-evidence';

export interface ApprovalKey {
  readonly taskId: string;
  readonly number: number;
}

export class Approval implements ApprovalKey {
  @ApiProperty()
  readonly taskId!: string;

  @ApiProperty({ description: 'From 1.' })
  readonly number!: number;

  @ApiProperty()
  readonly approvedBy!: string;

  @ApiProperty()
  readonly approvedAt!: Date;

  @ApiProperty({ type: String, nullable: true, description: 'Null until the evidence is ready.' })
  readonly manifestDigest!: string | null;
}

/** All that the evidence says, as it stood at the approval. */
export interface SealedApproval extends Approval {
  readonly taskVersion: number;
  readonly seal: Seal;
  readonly adjustments: readonly Adjustment[];
}

const COLUMNS = `task_id AS "taskId", number, approved_by AS "approvedBy", approved_at AS "approvedAt",
  manifest_digest AS "manifestDigest"`;

/** Each approval keeps what was signed, because the task may be reopened and changed before its export runs. */
@Injectable()
export class Approvals {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly freezes: FreezesService,
    private readonly adjustments: AdjustmentLedgerService,
    private readonly jobs: Jobs,
    private readonly clock: Clock,
  ) {}

  /** Call it with the tasks locked. */
  async add(tasks: readonly SignOffTask[], approver: Caller): Promise<void> {
    const keys: ApprovalKey[] = [];
    for (const { id, approvals } of tasks) {
      const signed = [await this.freezes.seal(id), await this.adjustments.all(id)];
      await this.unit.query(
        `WITH counted AS (UPDATE sign_off_task SET approvals = $2 WHERE id = $1)
         INSERT INTO sign_off_approval (task_id, number, approved_by, approved_at, seal, adjustments)
         VALUES ($1, $2, $3, $4, $5, $6)`,
        [id, approvals + 1, approver.name, this.clock.now(), ...signed.map((part) => JSON.stringify(part))],
      );
      keys.push({ taskId: id, number: approvals + 1 });
    }
    await this.queueExports(keys);
  }

  /** Once the approving step has its version, the evidence's history ends with it. */
  async closeHistories(taskIds: readonly string[]): Promise<void> {
    await this.unit.query(
      `UPDATE sign_off_approval SET task_version = task.version FROM sign_off_task task
       WHERE task.id = task_id AND task_id = ANY($1) AND task_version IS NULL`,
      [taskIds],
    );
  }

  of(taskId: string): Promise<Approval[]> {
    return this.unit.query(`SELECT ${COLUMNS} FROM sign_off_approval WHERE task_id = $1 ORDER BY number`, [
      taskId,
    ]);
  }

  async sealed({ taskId, number }: ApprovalKey): Promise<SealedApproval> {
    const [approval] = await this.unit.query<SealedApproval>(
      `SELECT ${COLUMNS}, task_version AS "taskVersion", seal, adjustments FROM sign_off_approval WHERE task_id = $1 AND number = $2`,
      [taskId, number],
    );
    return approval as SealedApproval;
  }

  /** Returns false if another run of the export was first. */
  async markExported({ taskId, number }: ApprovalKey, digest: string): Promise<boolean> {
    const marked = await this.unit.query(
      `UPDATE sign_off_approval SET manifest_digest = $3, exported_at = $4
       WHERE task_id = $1 AND number = $2 AND manifest_digest IS NULL RETURNING 1`,
      [taskId, number, digest, this.clock.now()],
    );
    return marked.length > 0;
  }

  /** Those that have no evidence yet, on one server. */
  unexported(server: string): Promise<ApprovalKey[]> {
    return this.unit.query(
      `SELECT task_id AS "taskId", number FROM sign_off_approval JOIN sign_off_task task ON task.id = task_id
       WHERE manifest_digest IS NULL AND server = $1`,
      [server],
    );
  }

  /** Queues the export again unless its job is still to finish, or failed after `failedBefore`. */
  async requeue({ taskId, number }: ApprovalKey, failedBefore: Date): Promise<void> {
    await this.unit.run(async () => {
      const [approval] = await this.unit.query<{ job: string }>(
        'SELECT export_job AS job FROM sign_off_approval WHERE task_id = $1 AND number = $2 FOR UPDATE',
        [taskId, number],
      );
      const job = approval && (await this.jobs.find(approval.job));
      const isOver =
        !job || job.status === 'COMPLETED' || (job.finishedAt !== null && job.finishedAt <= failedBefore);
      if (isOver) await this.queueExports([{ taskId, number }]);
    });
  }

  private async queueExports(keys: readonly ApprovalKey[]): Promise<void> {
    const jobs = await this.jobs.enqueueAll(keys.map((payload) => ({ kind: EXPORT_EVIDENCE, payload })));
    await this.unit.query(
      `UPDATE sign_off_approval approval SET export_job = queued.job
       FROM unnest($1::uuid[], $2::int[], $3::uuid[]) AS queued (task_id, number, job)
       WHERE approval.task_id = queued.task_id AND approval.number = queued.number`,
      [keys.map(({ taskId }) => taskId), keys.map(({ number }) => number), jobs],
    );
  }
}
