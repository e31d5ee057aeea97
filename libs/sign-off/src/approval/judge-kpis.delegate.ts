import { Injectable, Logger } from '@nestjs/common';
import { Problem, UnitOfWork } from 'countersign/platform/internal';
import { type DelegateCall, type DelegateResult, WorkflowDelegate } from 'countersign/workflow/internal';
import { KpiSource, type KpiVerdict } from '../kpis/kpi-source.js';
import { FigureErrorsService } from '../review/figure-errors.service.js';
import { type SignOffTask, titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';

/** Judges the KPIs of started tasks, and sets `kpisGreen`. */
@Injectable()
@WorkflowDelegate('judgeSignOffKpis')
export class JudgeKpisDelegate implements WorkflowDelegate {
  private readonly logger = new Logger('SignOff');

  constructor(
    private readonly unit: UnitOfWork,
    private readonly tasks: TasksRepository,
    private readonly figures: FigureErrorsService,
    private readonly source: KpiSource,
  ) {}

  async run(calls: readonly DelegateCall[]): Promise<Map<string, DelegateResult>> {
    const results = new Map<string, DelegateResult>();
    for (const task of await this.tasks.byIds(calls.map(({ id }) => id))) {
      const verdicts: KpiVerdict[] = [];
      for (const name of task.kpis) verdicts.push(await this.judge(task, name));
      if (verdicts.length > 0) verdicts.push(...(await this.objections(task)));
      await this.tasks.update([task.id], { kpiVerdicts: verdicts });
      results.set(task.id, {
        variables: { kpisGreen: verdicts.length > 0 && verdicts.every(({ green }) => green) },
      });
    }
    return results;
  }

  /** What keeps a task from approving itself, however its KPIs stand. */
  private async objections(task: SignOffTask): Promise<KpiVerdict[]> {
    const cancelled = await this.tasks.started(task, 'cancelled');
    const reasons = await this.figures.of(task);
    // Otherwise cancelling would be a way round a rejection.
    if (
      cancelled.some(({ definitionId, scope }) => definitionId === task.definitionId || scope === task.scope)
    )
      reasons.push('It replaces a task that was cancelled.');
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
