import { Injectable } from '@nestjs/common';
import { AdjustmentLedgerService, FreezesService } from 'countersign/adjustments/internal';
import { Clock, JobsService, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { SignOffTask } from '../task-core/task.dto.js';
import type { ApprovalKey } from './approval.dto.js';
import { ApprovalsRepository } from './approvals.repository.js';

export const EXPORT_EVIDENCE = 'export-sign-off-evidence';

/** How long after an export has used up its attempts it gets a new round. */
const REST_MS = 60_000;

/** Each approval keeps what was signed, because the task may be reopened and changed before its export runs. */
@Injectable()
export class ApprovalsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly approvals: ApprovalsRepository,
    private readonly freezes: FreezesService,
    private readonly adjustments: AdjustmentLedgerService,
    private readonly jobs: JobsService,
    private readonly clock: Clock,
  ) {}

  /** Call it with the tasks locked. */
  async add(tasks: readonly SignOffTask[], approver: Caller): Promise<void> {
    const keys: ApprovalKey[] = [];
    for (const { id, approvals } of tasks) {
      const key = { taskId: id, number: approvals + 1 };
      await this.approvals.add(
        key,
        approver.name,
        await this.freezes.seal(id),
        await this.adjustments.all(id),
      );
      keys.push(key);
    }
    await this.queueExports(keys);
  }

  async resumeStalled(server: string): Promise<void> {
    for (const key of await this.approvals.unexported(server)) await this.resume(key);
  }

  /** Queues the export again unless its job is still to finish, or has only just failed. */
  async resume({ taskId, number }: ApprovalKey): Promise<void> {
    const failedBefore = new Date(this.clock.now().getTime() - REST_MS);
    await this.unit.run(async () => {
      const id = await this.approvals.lockExportJob({ taskId, number });
      const job = id ? await this.jobs.find(id) : undefined;
      const isOver =
        !job || job.status === 'COMPLETED' || (job.finishedAt !== null && job.finishedAt <= failedBefore);
      if (isOver) await this.queueExports([{ taskId, number }]);
    });
  }

  private async queueExports(keys: readonly ApprovalKey[]): Promise<void> {
    const jobs = await this.jobs.enqueueAll(keys.map((payload) => ({ kind: EXPORT_EVIDENCE, payload })));
    await this.approvals.setExportJobs(keys, jobs);
  }
}
