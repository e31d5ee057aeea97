import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { Problem, UnitOfWork } from 'countersign/platform/internal';
import { type DelegateCall, type DelegateResult, WorkflowDelegates } from 'countersign/workflow/internal';
import { FigureErrors } from '../tasks/figure-errors.js';
import { TaskRecords } from '../tasks/task-records.js';
import { type SignOffTask, titleOf } from '../tasks/task.js';
import { KpiSource, type KpiVerdict } from './kpi-source.js';

/** The service task `judgeSignOffKpis`, which sets `kpisGreen`. */
@Injectable()
export class KpiStep implements OnModuleInit {
  private readonly logger = new Logger('SignOff');

  constructor(
    private readonly unit: UnitOfWork,
    private readonly delegates: WorkflowDelegates,
    private readonly tasks: TaskRecords,
    private readonly figures: FigureErrors,
    private readonly source: KpiSource,
  ) {}

  onModuleInit(): void {
    this.delegates.register('judgeSignOffKpis', { run: (calls) => this.judgeAll(calls) });
  }

  private async judgeAll(calls: readonly DelegateCall[]): Promise<Map<string, DelegateResult>> {
    const results = new Map<string, DelegateResult>();
    for (const task of await this.tasks.byIds(calls.map(({ id }) => id))) {
      const verdicts: KpiVerdict[] = [];
      for (const name of task.kpis) verdicts.push(await this.judge(task, name));
      if (verdicts.length > 0) verdicts.push(...(await this.objections(task)));
      await this.unit.query('UPDATE sign_off_task SET kpi_verdicts = $2 WHERE id = $1', [
        task.id,
        JSON.stringify(verdicts),
      ]);
      results.set(task.id, {
        variables: { kpisGreen: verdicts.length > 0 && verdicts.every(({ green }) => green) },
      });
    }
    return results;
  }

  /** What keeps a task from approving itself, however its KPIs stand. */
  private async objections(task: SignOffTask): Promise<KpiVerdict[]> {
    const { server, store, asOfDate, definitionId, scope } = task;
    const cancelled = await this.tasks.where(
      'server = $1 AND store = $2 AND as_of_date = $3 AND cancelled AND (definition_id = $4 OR scope = $5)',
      [server, store, asOfDate, definitionId, scope],
    );
    const reasons = await this.figures.of(task);
    // Otherwise cancelling would be a way round a rejection.
    if (cancelled.length > 0) reasons.push('It replaces a task that was cancelled.');
    return reasons.length === 0 ? [] : [{ name: 'The task', green: false, reason: reasons.join(' ') }];
  }

  private async judge(task: SignOffTask, name: string): Promise<KpiVerdict> {
    try {
      const { green, reason } = await this.unit.attempt(() => this.source.judge(task, name));
      return { name, green, reason };
    } catch (error) {
      if (error instanceof Problem) return { name, green: false, reason: error.message };
      this.logger.error(`The KPI ${name} of ${titleOf(task)} could not be judged.`, error);
      return { name, green: false, reason: 'It could not be judged. The log has the cause.' };
    }
  }
}
