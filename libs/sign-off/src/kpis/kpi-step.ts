import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { Problem, UnitOfWork } from 'countersign/platform';
import { type DelegateCall, type DelegateResult, WorkflowDelegates } from 'countersign/workflow';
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
