import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Clock, ConflictProblem, InvalidProblem, UnitOfWork } from 'countersign/platform/internal';
import { type Caller, identitiesOf } from 'countersign/security/internal';
import { FreezesRepository } from '../overlays/freezes.repository.js';
import { AdjustmentPlansService } from '../requests/adjustment-plans.service.js';
import type { Adjustment, AdjustmentRequest } from '../requests/adjustment.dto.js';
import type { AdjustmentEntity } from './adjustment.entity.js';
import type { LedgerDraft } from './ledger-draft.js';
import { LedgerDraftsService } from './ledger-drafts.service.js';
import { asDeleted, describeEntry, touchedBy } from './ledger-entry.js';
import { LedgerRepository } from './ledger.repository.js';

/**
 * Computes and stores adjustments that have passed the `AdjustmentConstraint`. Override it to add behaviour around the
 * default. Do not call it yourself: `AdjustmentLedgerService` does, once it has validated.
 *
 * @example
 * class ReportingService extends DefaultAdjustmentService {
 *   override async create(targetId: string, requests: readonly AdjustmentRequest[], caller: Caller) {
 *     const made = await super.create(targetId, requests, caller);
 *     console.log(`${caller.name} made ${made.length} adjustments.`);
 *     return made;
 *   }
 * }
 */
export abstract class AdjustmentService {
  /** All or nothing, in order. A refusal gives the `index` of the request at fault. */
  abstract create(
    targetId: string,
    requests: readonly AdjustmentRequest[],
    caller: Caller,
  ): Promise<Adjustment[]>;

  /** `request` is the whole adjustment as it is to stand. */
  abstract update(
    targetId: string,
    id: string,
    request: AdjustmentRequest,
    caller: Caller,
  ): Promise<Adjustment>;

  abstract delete(targetId: string, id: string, caller: Caller): Promise<Adjustment>;
}

@Injectable()
export class DefaultAdjustmentService extends AdjustmentService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
    private readonly freezes: FreezesRepository,
    private readonly ledger: LedgerRepository,
    private readonly drafts: LedgerDraftsService,
    private readonly plans: AdjustmentPlansService,
  ) {
    super();
  }

  create(targetId: string, requests: readonly AdjustmentRequest[], caller: Caller): Promise<Adjustment[]> {
    return this.revise(targetId, caller, async (draft) => {
      const made: Adjustment[] = [];
      for (const [index, request] of requests.entries()) {
        const entry = await this.append(draft, request, caller).catch((error: unknown) => {
          if (!(error instanceof InvalidProblem)) throw error;
          throw new InvalidProblem(
            error.validationErrors.map(({ fieldName, reason, action }) => ({
              index,
              fieldName,
              reason,
              action,
            })),
          );
        });
        made.push(describeEntry(entry));
      }
      return made;
    });
  }

  update(targetId: string, id: string, request: AdjustmentRequest, caller: Caller): Promise<Adjustment> {
    return this.revise(targetId, caller, async (draft) => {
      const stored = await this.inForce(targetId, id);
      await this.refuseProlonging(stored, request);
      const changed = { ...touchedBy(stored, caller, this.clock.now()), ...this.termsOf(draft, request) };
      const figuresOf = ({ type, kind, location, input, createFact }: AdjustmentEntity): unknown => [
        type,
        kind,
        location,
        input,
        createFact,
      ];
      if (isDeepStrictEqual(figuresOf(stored), figuresOf(changed))) {
        return describeEntry(draft.note(changed, 'UPDATED'));
      }
      const [, ...later] = draft.rewindTo(stored.position);
      const facts = changed.location === stored.location ? stored.facts : undefined;
      const entry = await draft.apply({ ...changed, effects: undefined, facts }, 'UPDATED', caller);
      await draft.applyAgain(later);
      return describeEntry(entry);
    });
  }

  delete(targetId: string, id: string, caller: Caller): Promise<Adjustment> {
    return this.revise(targetId, caller, async (draft) => {
      const stored = await this.inForce(targetId, id);
      const [, ...later] = draft.rewindTo(stored.position);
      await draft.applyAgain(later);
      return describeEntry(draft.note(asDeleted(touchedBy(stored, caller, this.clock.now())), 'DELETED'));
    });
  }

  private revise<Result>(
    targetId: string,
    caller: Caller,
    work: (draft: LedgerDraft) => Promise<Result>,
  ): Promise<Result> {
    return this.unit.run(async () => {
      const draft = await this.drafts.open(await this.freezes.lockUnapproved(targetId));
      const result = await work(draft);
      await this.drafts.commit(draft, caller);
      return result;
    });
  }

  private async append(
    draft: LedgerDraft,
    request: AdjustmentRequest,
    caller: Caller,
  ): Promise<AdjustmentEntity> {
    const { id: targetId, asOfDate } = draft.freeze;
    const now = this.clock.now();
    const entry = {
      ...{ id: randomUUID(), targetId, position: draft.nextPosition(), asOfDate },
      ...this.termsOf(draft, request),
      ...{
        version: 1,
        dropped: false,
        recursFrom: null,
        originVersion: null,
        firstDate: asOfDate,
        authors: identitiesOf(caller),
      },
      ...{ createdBy: caller.name, createdAt: now, changedBy: caller.name, changedAt: now },
    };
    return draft.apply(entry, 'CREATED', caller);
  }

  private termsOf(draft: LedgerDraft, request: AdjustmentRequest): Terms {
    const { type, inputs } = this.plans.plan(draft.freeze, request);
    const { location, reason, comment = null, validTo = null, createFact = false } = request;
    return {
      type: type.type,
      kind: type.kind,
      location,
      input: inputs,
      reason,
      comment,
      validTo,
      createFact,
    };
  }

  /** Only the original recurs, so a later date on one of its copies would be a promise that is not kept. */
  private async refuseProlonging(stored: AdjustmentEntity, { validTo }: AdjustmentRequest): Promise<void> {
    if (!stored.recursFrom || !validTo || validTo === stored.validTo) return;
    const last = (await this.ledger.validTo(stored.recursFrom)) ?? stored.asOfDate;
    if (validTo <= last) return;
    throw new InvalidProblem({
      fieldName: 'validTo',
      reason: `This adjustment recurs from ${stored.firstDate}, and was approved to last until ${last}.`,
      action: 'To go on for longer, clear its validTo and make a new adjustment on the next date.',
    });
  }

  private async inForce(targetId: string, id: string): Promise<AdjustmentEntity> {
    const entry = await this.ledger.entry(targetId, id);
    if (entry.status === 'DELETED') throw new ConflictProblem(`The adjustment ${id} has been deleted.`);
    return entry;
  }
}

type Terms = Pick<
  AdjustmentEntity,
  'type' | 'kind' | 'location' | 'input' | 'reason' | 'comment' | 'validTo' | 'createFact'
>;
