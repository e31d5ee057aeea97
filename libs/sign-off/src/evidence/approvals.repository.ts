import { Injectable } from '@nestjs/common';
import type { Adjustment, Seal } from 'countersign/adjustments/internal';
import { Clock, type SnapshotQuery, UnitOfWork } from 'countersign/platform/internal';
import { IsNull } from 'typeorm';
import type { Approval, ApprovalKey } from './approval.dto.js';
import { ApprovalEntity } from './approval.entity.js';

/** The zips that a backup must hold. */
export function exportedFiles(query: SnapshotQuery): Promise<{ name: string }[]> {
  return query(`SELECT format('%s-%s-%s.zip', task_id, number, manifest_digest) AS name
                FROM sign_off_approval WHERE manifest_digest IS NOT NULL`);
}

@Injectable()
export class ApprovalsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  /** Stores an approval and counts it on its task, in one statement. */
  async add(
    { taskId, number }: ApprovalKey,
    approver: string,
    seal: Seal,
    adjustments: readonly Adjustment[],
  ): Promise<void> {
    await this.unit.execute(
      `WITH counted AS (UPDATE sign_off_task SET approvals = $2 WHERE id = $1 RETURNING waivers)
       INSERT INTO sign_off_approval (task_id, number, approved_by, approved_at, seal, adjustments, waivers)
       VALUES ($1, $2, $3, $4, $5, $6, (SELECT waivers FROM counted))`,
      [taskId, number, approver, this.clock.now(), JSON.stringify(seal), JSON.stringify(adjustments)],
    );
  }

  /** Once the approving step has its version, the evidence's history ends with it. */
  async closeHistories(taskIds: readonly string[]): Promise<void> {
    await this.unit.execute(
      `UPDATE sign_off_approval SET task_version = task.version FROM sign_off_task task
       WHERE task.id = task_id AND task_id = ANY($1) AND task_version IS NULL`,
      [taskIds],
    );
  }

  of(taskId: string): Promise<Approval[]> {
    const select = { taskId: true, number: true, approvedBy: true, approvedAt: true, manifestDigest: true };
    return this.unit.reader(ApprovalEntity).find({ select, where: { taskId }, order: { number: 'ASC' } });
  }

  sealed({ taskId, number }: ApprovalKey): Promise<ApprovalEntity> {
    return this.unit.reader(ApprovalEntity).findOneByOrFail({ taskId, number });
  }

  /** Returns false if another run of the export was first. */
  async markExported({ taskId, number }: ApprovalKey, manifestDigest: string): Promise<boolean> {
    const { affected } = await this.unit
      .writer(ApprovalEntity)
      .update({ taskId, number, manifestDigest: IsNull() }, { manifestDigest, exportedAt: this.clock.now() });
    return affected === 1;
  }

  /** Those that have no evidence yet, on one server. */
  unexported(server: string): Promise<ApprovalKey[]> {
    return this.unit.query(
      `SELECT task_id AS "taskId", number FROM sign_off_approval JOIN sign_off_task task ON task.id = task_id
       WHERE manifest_digest IS NULL AND server = $1`,
      [server],
    );
  }

  /** The id of its latest export job. It holds the approval until the transaction ends. */
  async lockExportJob({ taskId, number }: ApprovalKey): Promise<string | undefined> {
    const select = { taskId: true, number: true, exportJob: true };
    const approval = await this.unit
      .writer(ApprovalEntity)
      .findOne({ select, where: { taskId, number }, lock: { mode: 'pessimistic_write' } });
    return approval?.exportJob;
  }

  async setExportJobs(keys: readonly ApprovalKey[], jobs: readonly string[]): Promise<void> {
    await this.unit.execute(
      `UPDATE sign_off_approval approval SET export_job = queued.job
       FROM unnest($1::uuid[], $2::int[], $3::uuid[]) AS queued (task_id, number, job)
       WHERE approval.task_id = queued.task_id AND approval.number = queued.number`,
      [keys.map(({ taskId }) => taskId), keys.map(({ number }) => number), jobs],
    );
  }
}
