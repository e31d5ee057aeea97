import { Injectable, type OnModuleInit } from '@nestjs/common';
import { FreezesService } from 'countersign/adjustments/internal';
import { csvChunks } from 'countersign/files/internal';
import {
  AuditTrail,
  changesBetween,
  Clock,
  type JobContext,
  Jobs,
  UnitOfWork,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { type HistoryEntry, Workflows } from 'countersign/workflow/internal';
import { TaskEvents } from '../tasks/task-events.js';
import { TaskRecords } from '../tasks/task-records.js';
import { type SignOffTask, TASK } from '../tasks/task.js';
import { type ApprovalKey, Approvals, EXPORT_EVIDENCE, type SealedApproval } from './approvals.js';
import { EvidenceFiles } from './evidence-files.js';
import { verifyEvidence } from './verify-evidence.js';
import { type EvidenceContents, writeEvidence } from './write-evidence.js';

/** How long after an export has used up its attempts it gets a new round. */
const REST_MS = 60_000;

/** Writes each approval's evidence. The task's status never waits for it, and it is tried until it exists. */
@Injectable()
export class EvidenceExports implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly jobs: Jobs,
    private readonly approvals: Approvals,
    private readonly files: EvidenceFiles,
    private readonly tasks: TaskRecords,
    private readonly freezes: FreezesService,
    private readonly workflows: Workflows,
    private readonly events: TaskEvents,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.jobs.handle<ApprovalKey>(EXPORT_EVIDENCE, {
      maxAttempts: 5,
      concurrency: 1,
      run: (key, job) => this.export(key, job),
    });
  }

  async resumeStalled(server: string): Promise<void> {
    for (const key of await this.approvals.unexported(server)) await this.resume(key);
  }

  resume(key: ApprovalKey): Promise<void> {
    return this.approvals.requeue(key, new Date(this.clock.now().getTime() - REST_MS));
  }

  /** One approval always gives the same files, so a repeat after a crash or a loss changes nothing. */
  private async export(key: ApprovalKey, job: JobContext): Promise<void> {
    const approval = await this.approvals.sealed(key);
    const digest = await this.files.store(key, job.id, async (path) => {
      const written = await writeEvidence(path, await this.contentsOf(approval, job), job.signal);
      job.report({ step: 'Verifying' });
      const { differences } = await verifyEvidence(path);
      if (differences.length > 0) throw new Error(`The evidence does not hold: ${differences.join(' ')}`);
      if ((approval.manifestDigest ?? written) !== written)
        throw new Error('The evidence no longer comes out as it was first exported.');
      return written;
    });
    await this.unit.run(async () => {
      if (!(await this.approvals.markExported(key, digest))) return;
      const changes = changesBetween(undefined, { approval: key.number, manifestDigest: digest });
      this.audit.record({
        objectType: TASK,
        objectId: key.taskId,
        action: 'EVIDENCE_EXPORTED',
        user: SYSTEM_CALLER.name,
        changes,
      });
      await this.events.changed([key.taskId]);
    });
  }

  private async contentsOf(approval: SealedApproval, job: JobContext): Promise<EvidenceContents> {
    const { taskId, number, approvedBy, approvedAt, seal, adjustments, taskVersion } = approval;
    const [{ name, asOfDate, server, cube, scope, workflowType }] = (await this.tasks.byIds([taskId])) as [
      SignOffTask,
    ];
    const history = (await this.workflows.wholeHistory(TASK, taskId)).filter(
      ({ version }) => version <= taskVersion,
    );
    const { columns, chunks } = await this.freezes.signedRows(seal);
    const { frozenAt, facts, leftOut, totals } = seal.summary;

    let count = 0;
    async function* rows(): AsyncGenerator<readonly (string | null)[]> {
      for await (const chunk of chunks) {
        count += chunk.length;
        job.report({ step: 'Writing rows', done: count });
        yield* chunk;
      }
    }
    const approved = { approval: number, approvedBy, approvedAt: approvedAt.toISOString() };
    return {
      task: {
        taskId,
        name,
        asOfDate,
        server,
        cube,
        scope,
        workflowType,
        frozenAt,
        facts,
        leftOut,
        ...approved,
        ...toldAt(history.at(-1)),
      },
      rows: csvChunks(
        columns.map((column) => column.name),
        rows(),
      ),
      adjustments,
      totals: () => ({
        rows: count,
        fields: totals.map(({ field, frozen, adjusted }) => ({ field, frozen, signed: adjusted })),
      }),
      history,
    };
  }
}

/** The doubts that stood at the approving step, and how the approver answered a drift. Most approvals have none. */
function toldAt(step: HistoryEntry | undefined): object {
  const { drift, warnings } = step?.details ?? {};
  const answer = drift && { acceptDrift: step?.variables.acceptDrift === true, comment: step?.comment };
  return { warnings, drift, ...(answer as object | undefined) };
}
