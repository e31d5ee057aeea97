import { Injectable } from '@nestjs/common';
import { MissingProblem, type Page, type PageQuery } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import type { PeriodClose, PeriodCloseDetail } from './period-close.dto.js';
import { PERIOD_CLOSE, type PeriodCloseEntity } from './period-close.entity.js';
import { PeriodClosesRepository } from './period-closes.repository.js';
import { UnsignedTasks } from './unsigned-tasks.js';

/** Every reader sees every close, since it binds them all. They see only their own tasks in it. */
@Injectable()
export class PeriodCloseAnswersService {
  constructor(
    private readonly closes: PeriodClosesRepository,
    private readonly workflows: Workflows,
    private readonly unsigned: UnsignedTasks,
    private readonly access: AccessService,
  ) {}

  async list(query: PageQuery, caller: Caller): Promise<Page<PeriodClose>> {
    const { items, next } = await this.closes.list(query);
    return { items: await this.present(items, caller), next };
  }

  async get(id: string, caller: Caller): Promise<PeriodCloseDetail> {
    const [close] = await this.present(await this.closes.byIds([id]), caller);
    if (!close) throw new MissingProblem(`There is no period close "${id}".`);
    return { ...close, ...(await this.unsigned.through(close.through, caller)) };
  }

  private async present(closes: readonly PeriodCloseEntity[], caller: Caller): Promise<PeriodClose[]> {
    const ids = this.access.isRestricted(caller) ? [] : closes.map(({ id }) => id);
    const statuses = await this.workflows.statuses(PERIOD_CLOSE, ids, caller);
    return closes.map(({ id, through, status, version, closed, ...people }) => ({
      ...{ id, through, status, version, closed },
      proposedBy: people.proposedBy,
      proposedAt: people.proposedAt,
      approvedBy: people.approvedBy,
      approvedAt: people.approvedAt,
      decisionButtons: statuses.get(id)?.decisionButtons ?? [],
    }));
  }
}
