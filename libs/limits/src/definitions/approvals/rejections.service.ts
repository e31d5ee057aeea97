import { Injectable } from '@nestjs/common';
import { Clock, ConflictProblem, ControlsService, InvalidProblem } from 'countersign/platform/internal';
import type { Cause, Outcome } from 'countersign/workflow/internal';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import type { Limit, Rejection } from '../inventory/limit.js';
import { APPROVED } from './proposal.js';

export const REJECTED = 'REJECTED';

/** Keeps a rejection on its proposal, so that no other approver passes the same values unawares. */
@Injectable()
export class RejectionsService {
  constructor(
    private readonly store: LimitWritesRepository,
    private readonly controls: ControlsService,
    private readonly clock: Clock,
  ) {}

  /** What a button needs besides what its process asks for. */
  requirementsOf(action: string): string[] {
    return action === REJECTED && this.controls.isStrict ? ['comment'] : [];
  }

  checkComment({ kind, action, comment }: Cause): void {
    if (kind !== 'button' || action !== REJECTED || comment?.trim()) return;
    this.controls.refuseIfStrict(
      new InvalidProblem({
        fieldName: 'comment',
        reason: 'A rejection needs a comment.',
        action: 'Tell the maker what to change.',
      }),
    );
  }

  /** By ID, why nobody may approve these limits. Without `controls.strict` anybody still may. */
  async bars(ids: readonly string[]): Promise<[string, string][]> {
    if (!this.controls.isStrict) return [];
    return [...(await this.store.load(ids)).values()].flatMap(({ id, proposal }): [string, string][] =>
      proposal?.rejection ? [[id, notEdited(id, proposal.rejection)]] : [],
    );
  }

  /** For a proposal that moves on towards being in force, whether a person or a timer moves it. */
  checkNotRejected({ id, proposal }: Limit): void {
    if (proposal?.rejection)
      this.controls.refuseIfStrict(new ConflictProblem(notEdited(id, proposal.rejection)));
  }

  /** The limit with the rejection that a step gave its proposal, or without one that an approval has passed over. */
  after(limit: Limit, { status, previousStatus }: Outcome, cause: Cause): Limit {
    const { proposal } = limit;
    if (!proposal || cause.kind !== 'button') return limit;
    if (cause.action === REJECTED) {
      const rejectedAt = this.clock.now().toISOString();
      const rejection = { rejectedBy: cause.caller.name, rejectedAt, comment: cause.comment?.trim() || null };
      return { ...limit, proposal: { ...proposal, rejection } };
    }
    const movesOn = cause.action === APPROVED || status !== previousStatus;
    if (!proposal.rejection || !movesOn || this.controls.isStrict) return limit;
    this.checkNotRejected(limit);
    return { ...limit, proposal: { ...proposal, rejection: null } };
  }
}

function notEdited(id: string, { rejectedBy }: Rejection): string {
  return `The proposal for ${id} was rejected by ${rejectedBy}, and has not been edited since.`;
}
