import { Injectable } from '@nestjs/common';
import { type AuditEntry, AuditTrail, Clock, forEachYielding } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Cause } from 'countersign/workflow/internal';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { hasEnded, type Limit, LIMIT } from '../inventory/limit.js';
import { limitChanges } from './limit-audit.js';
import { DELETE, proposerOf, withDeletionProposed } from './proposal.js';

/** Changes stored limits as their processes move, and audits each change. */
@Injectable()
export class LimitProposalsService {
  constructor(
    private readonly store: LimitWritesRepository,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  async proposeDeletion(ids: readonly string[], caller: Caller): Promise<void> {
    const proposer = proposerOf(caller, this.clock.now());
    const standing = (await this.store.loadInOrder(ids)).filter((limit) => !hasEnded(limit));
    const cause = { kind: 'button', action: DELETE, caller } as const;
    await this.change(standing, (limit) => withDeletionProposed(limit, proposer), cause, 'DELETION_PROPOSED');
  }

  /** Whoever starts a process audits the whole of that step, in one entry. */
  async change(
    limits: readonly Limit[],
    alter: (limit: Limit) => Limit,
    cause: Cause,
    action: string,
  ): Promise<Limit[]> {
    const [changed, moved]: [Limit[], Limit[]] = [[], []];
    const entries: AuditEntry[] = [];
    await forEachYielding(limits, (before) => {
      const after = alter(before);
      // A limit's values change only as its proposal comes or goes.
      const hasOnlyMoved = after.proposal === before.proposal && after.lifecycle === before.lifecycle;
      (hasOnlyMoved ? moved : changed).push(after);
      if (hasOnlyMoved || cause.kind === 'start') return;
      const changes = limitChanges(before, after);
      if (Object.keys(changes).length === 0) return;
      entries.push({
        objectType: LIMIT,
        objectId: before.id,
        action,
        user: cause.caller.name,
        onBehalfOf: cause.caller.onBehalfOf,
        changes,
      });
    });
    await this.store.save(changed);
    await this.store.saveStatuses(moved);
    if (entries.length > 0) this.audit.record(entries);
    return [...changed, ...moved];
  }
}
