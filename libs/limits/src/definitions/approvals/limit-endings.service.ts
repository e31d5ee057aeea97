import { Injectable } from '@nestjs/common';
import {
  type BusinessDate,
  ControlsService,
  InvalidProblem,
  NotAllowedProblem,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Cause } from 'countersign/workflow/internal';
import { STRAIGHT_THROUGH } from '../../settings/limits-settings.js';
import { hasEnded, type Limit } from '../inventory/limit.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { isBackdated, type LimitChange, proposedChange } from '../versions/limit-change.js';
import { LimitVersionsService } from '../versions/limit-versions.service.js';
import { VersionChecksService } from '../versions/version-checks.service.js';
import { DELETE, DELETED, EXPIRE } from './proposal.js';

/** Dates the deletions and expiries that buttons cause. */
@Injectable()
export class LimitEndingsService {
  /**
   * By limit, the date that came with EXPIRE, a button that makes no proposal in which to keep it. The lock on limits is
   * held from `announce` to `follow`, so no other transaction comes between them.
   */
  private readonly expiries = new Map<string, BusinessDate>();

  constructor(
    private readonly structures: StructuresRepository,
    private readonly checks: VersionChecksService,
    private readonly versions: LimitVersionsService,
    private readonly controls: ControlsService,
  ) {}

  /** Call it before each button. */
  announce(ids: readonly string[], action: string, effectiveDate: BusinessDate | undefined): void {
    if (effectiveDate !== undefined && action !== DELETE && action !== EXPIRE) {
      throw new InvalidProblem({
        fieldName: 'effectiveDate',
        reason: `Only ${DELETE} and ${EXPIRE} take an effective date. An approval keeps the one that was proposed.`,
        action: 'Leave it out, or edit the proposal.',
      });
    }
    for (const id of ids) {
      if (action === EXPIRE && effectiveDate) this.expiries.set(id, effectiveDate);
      else this.expiries.delete(id);
    }
  }

  async checkProposed(limits: readonly Limit[], caller: Caller): Promise<void> {
    const structures = await this.structures.of(limits);
    const changes = limits.flatMap((limit) => proposedChange(limit, structures.get(limit.structureId)) ?? []);
    await this.checks.proposed(changes, caller);
  }

  /** Records the end of each live limit whose process has taken it to `DELETED` or `EXPIRED` by itself. */
  async follow(moves: readonly (readonly [Limit, Limit])[], cause: Cause): Promise<void> {
    const isExpiry = cause.kind === 'button' && cause.action === EXPIRE;
    const named = isExpiry ? this.expiries.get(moves[0]?.[0].id ?? '') : undefined;
    if (isExpiry) for (const [{ id }] of moves) this.expiries.delete(id);
    const waiting = named && moves.find(([, after]) => !hasEnded(after));
    if (waiting) {
      throw new InvalidProblem({
        fieldName: 'effectiveDate',
        reason: `The workflow of ${waiting[0].id} does not expire it at once, so it cannot keep the date.`,
        action: 'Give the limit an end date instead.',
      });
    }
    const ended = moves.filter(([before, after]) => before.lifecycle === 'LIVE' && hasEnded(after));
    if (ended.length === 0) return;
    const structures = await this.structures.of(ended.map(([before]) => before));
    const changes = ended.flatMap(([stored, { lifecycle }]): LimitChange[] => {
      const { id, proposal } = stored;
      const structure = structures.get(stored.structureId);
      const kind = lifecycle === DELETED ? 'DELETE' : 'EXPIRE';
      const proposer = proposal?.kind === kind ? proposal : undefined;
      const effectiveDate = proposer?.effectiveDate ?? named ?? null;
      return structure ? [{ id, structure, stored, kind, values: stored, effectiveDate, proposer }] : [];
    });
    const expiries = named
      ? changes
      : changes.filter(({ kind }) => kind === 'EXPIRE' && cause.kind === 'button');
    await this.checkExpiries(expiries, cause.caller);
    await this.versions.record(changes, cause.caller);
  }

  /** An expiry is one person's decision, which is too little for taking a limit off days that are past. */
  private async checkExpiries(changes: readonly LimitChange[], caller: Caller): Promise<void> {
    const alone = (await this.checks.proposed(changes, caller)).find(
      (placed) => isBackdated(placed) && placed.change.structure.workflowType !== STRAIGHT_THROUGH,
    );
    if (!alone) return;
    this.controls.refuseIfStrict(
      new NotAllowedProblem(
        `Nobody else would approve backdating the expiry of ${alone.change.id}. Propose its deletion for that date instead.`,
      ),
    );
  }
}
