import { Injectable } from '@nestjs/common';
import { LimitKpis } from 'countersign';
import { CubeQueriesService } from 'countersign/cube';
import { SYSTEM_CALLER } from 'countersign/security';
import {
  type EffectQuestion,
  KpiSource,
  type KpiTask,
  type KpiVerdict,
  type LimitEffect,
} from 'countersign/sign-off';

/** Adds the KPI `Has currencies`, and leaves every other name to the limits. */
@Injectable()
export class BankKpis extends KpiSource {
  constructor(
    private readonly limits: LimitKpis,
    private readonly queries: CubeQueriesService,
  ) {
    super();
  }

  async judge(task: KpiTask, name: string): Promise<KpiVerdict> {
    if (name !== 'Has currencies') return this.limits.judge(task, name);
    const { server, cube, id } = task;
    const query = { server, cube, task: id, levels: ['Currency'], measures: ['contributors.COUNT'] };
    const { members } = await this.queries.cells(query, SYSTEM_CALLER);
    const green = members.flat().length > 0 && !members.flat().includes('N/A');
    return {
      name,
      green,
      reason: green ? 'Every trade has a currency.' : 'A trade has no currency, or there is no trade.',
    };
  }

  effects(question: EffectQuestion): Promise<readonly LimitEffect[]> {
    return this.limits.effects(question);
  }
}
