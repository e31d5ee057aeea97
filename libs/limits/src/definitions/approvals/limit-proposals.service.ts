import { Injectable } from '@nestjs/common';
import { type AuditEntry, AuditTrail, Clock, forEachYielding } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Cause } from 'countersign/workflow/internal';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { hasEnded, type Limit, LIMIT } from '../inventory/limit.js';
import { limitChanges } from './limit-audit.js';
import { LimitEndingsService } from './limit-endings.service.js';
import { DELETE, type LimitDecision, proposerOf, withDeletionProposed } from './proposal.js';

/** Changes stored limits as their processes move, and audits each change. */
@Injectable()
export class LimitProposalsService {
  constructor(
    private readonly store: LimitWritesRepository,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
    private readonly endings: LimitEndingsService,
  ) {}

  /** The button DELETE makes a proposal before the process moves. */
  async beforeButton(
    ids: readonly string[],
    { action, effectiveDate }: LimitDecision,
    caller: Caller,
  ): Promise<void> {
    this.endings.announce(ids, action, effectiveDate ?? undefined);
    if (action !== DELETE) return;
    const proposer = { ...proposerOf(caller, this.clock.now()), ...(effectiveDate && { effectiveDate }) };
    const standing = (await this.store.loadInOrder(ids)).filter((limit) => !hasEnded(limit));
    const cause = { kind: 'button', action: DELETE, caller } as const;
    const proposed = await this.change(
      standing,
      (limit) => withDeletionProposed(limit, proposer),
      cause,
      'DELETION_PROPOSED',
    );
    await this.endings.checkProposed(proposed, caller);
  }

  /** For the step of a process, which may end a limit with no proposal. */
  async move(limits: readonly Limit[], alter: (limit: Limit) => Limit, cause: Cause): Promise<Limit[]> {
    const moved = new Map<Limit, Limit>();
    await forEachYielding(limits, (limit) => moved.set(limit, alter(limit)));
    await this.endings.follow([...moved], cause);
    return this.change(limits, (limit) => moved.get(limit) as Limit, cause, 'CLOSED');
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
