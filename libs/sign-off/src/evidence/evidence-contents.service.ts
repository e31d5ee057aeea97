import { Injectable } from '@nestjs/common';
import { FreezesService } from 'countersign/adjustments/internal';
import { csvChunks } from 'countersign/files/internal';
import type { JobContext } from 'countersign/platform/internal';
import { type HistoryEntry, Workflows } from 'countersign/workflow/internal';
import { TASK } from '../subjects.js';
import type { SignOffTask } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';
import type { ApprovalEntity } from './approval.entity.js';
import type { EvidenceContents } from './write-evidence.js';

/** Gathers what an approval's evidence holds. */
@Injectable()
export class EvidenceContentsService {
  constructor(
    private readonly tasks: TasksRepository,
    private readonly freezes: FreezesService,
    private readonly workflows: Workflows,
  ) {}

  async of(approval: ApprovalEntity, job: JobContext): Promise<EvidenceContents> {
    const { taskId, number, approvedBy, approvedAt, seal, adjustments, waivers, taskVersion } = approval;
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
        ...(waivers.length > 0 && { waivers }),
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

/** Whom the approver stood in for, the doubts that stood, and how they answered a drift. Most approvals have none. */
function toldAt(step: HistoryEntry | undefined): object {
  const { drift, warnings } = step?.details ?? {};
  const answer = drift && { acceptDrift: step?.variables.acceptDrift === true, comment: step?.comment };
  return { onBehalfOf: step?.onBehalfOf ?? undefined, warnings, drift, ...(answer as object | undefined) };
}
