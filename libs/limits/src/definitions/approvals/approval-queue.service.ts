import { Injectable } from '@nestjs/common';
import { type Page, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { isAmong, Workflows } from 'countersign/workflow/internal';
import type { LimitListQuery } from '../inventory/limit-query.dto.js';
import { type Limit, LIMIT } from '../inventory/limit.js';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';

const RUN_LENGTH = 500;
const MOST_RUNS = 10;
/** Whoever is offered only these is not what a proposal waits for. */
const WAYS_OUT = ['WITHDRAW', 'DELETE', 'EXPIRE', 'REJECTED'];

/** The proposals that wait for a caller: those that they can move on, and their own that were rejected. */
@Injectable()
export class ApprovalQueueService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly queries: VisibleLimitsRepository,
    private readonly workflows: Workflows,
  ) {}

  /** Only a limit's process knows who is next, so proposals are read in runs, and so many at most for one page. */
  list(query: LimitListQuery, caller: Caller): Promise<Page<Limit>> {
    const scan = async (): Promise<Page<Limit>> => {
      const found: Limit[] = [];
      let { cursor } = query;
      const read = (pageSize: number): Promise<Page<Limit>> =>
        this.queries.list({ ...query, pending: query.pending ?? true, cursor, pageSize }, caller);
      for (let runs = 0; runs < MOST_RUNS; runs++) {
        const run = await read(RUN_LENGTH);
        found.push(...(await this.waitingAmong(run.items, caller)));
        const leftOut = found[query.pageSize];
        if (leftOut) {
          // The sort's own cursor, just before the first proposal of the next page.
          const before = run.items.indexOf(leftOut);
          const next = before === 0 ? cursor : (await read(before)).next;
          return { items: found.slice(0, query.pageSize), next: next ?? null };
        }
        if (run.next === null) return { items: found, next: null };
        cursor = run.next;
      }
      return { items: found, next: cursor ?? null };
    };
    // In a caller's own transaction a later run may see newer proposals. Each is checked again when it is acted on.
    return this.unit.isActive ? scan() : this.unit.inSnapshot(scan);
  }

  private async waitingAmong(limits: readonly Limit[], caller: Caller): Promise<Limit[]> {
    const idsOf = (rejected: boolean): string[] =>
      limits
        .filter(({ proposal }) => proposal && Boolean(proposal.rejection) === rejected)
        .map(({ id }) => id);
    const statuses = await this.workflows.statuses(LIMIT, idsOf(false), caller);
    const rejected = await this.workflows.find(LIMIT, idsOf(true));
    return limits.filter(({ id }) => {
      const makers = rejected.get(id)?.makers;
      if (makers) return isAmong(caller, makers);
      return statuses.get(id)?.decisionButtons.some(({ workflowKey }) => !WAYS_OUT.includes(workflowKey));
    });
  }
}
