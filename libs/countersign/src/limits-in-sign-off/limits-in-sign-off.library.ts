import { Module, type OnModuleInit } from '@nestjs/common';
import { EvaluationRequests, EvaluationWarnings, LimitsModule } from 'countersign/limits/internal';
import type { Library } from 'countersign/platform/internal';
import { ApprovalListeners, KpiSource, SignOffModule, type SignOffTask } from 'countersign/sign-off/internal';
import { DriftWarnings } from './drift-warnings.js';
import { LimitKpis } from './limit-kpis.js';

@Module({ imports: [LimitsModule, SignOffModule] })
class LimitsInSignOffModule implements OnModuleInit {
  constructor(
    private readonly listeners: ApprovalListeners,
    private readonly evaluations: EvaluationRequests,
  ) {}

  onModuleInit(): void {
    this.listeners.register('end-of-day-evaluation', (tasks) => this.evaluate(tasks));
  }

  private async evaluate(tasks: readonly SignOffTask[]): Promise<void> {
    const days = new Map(
      tasks.map(({ server, store, asOfDate }) => [
        JSON.stringify([server, store, asOfDate]),
        { server, store, asOfDate },
      ]),
    );
    for (const day of days.values()) await this.evaluations.endOfDay(day);
  }
}

/** Joins the two products, which know nothing of each other. It is composed only when both are present. */
export const limitsInSignOffLibrary: Library = {
  name: 'limits-in-sign-off',
  module: LimitsInSignOffModule,
  rebinds: [
    { token: KpiSource, useClass: LimitKpis },
    { token: EvaluationWarnings, useClass: DriftWarnings },
  ],
};
