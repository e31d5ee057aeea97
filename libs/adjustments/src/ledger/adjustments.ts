import { Injectable } from '@nestjs/common';
import {
  ConflictProblem,
  forEachInTurns,
  InvalidProblem,
  type Page,
  TooLargeProblem,
  UnitOfWork,
  validateInput,
  type ValidationError,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { AdjustmentSettings } from '../adjustment-settings.js';
import type { AdjustmentTarget } from '../freezes/adjustment-target.js';
import { FreezeRecords } from '../freezes/freeze-records.js';
import { placeFault } from '../uploads/adjustment-files.js';
import { AdjustmentConstraint } from '../validation/adjustment-constraint.js';
import type { ProposedAdjustment } from '../validation/adjustment-validator.js';
import { AdjustmentPlans } from './adjustment-plans.js';
import { AdjustmentService } from './adjustment-service.js';
import {
  type Adjustment,
  type AdjustmentChange,
  type AdjustmentQuery,
  AdjustmentRequest,
} from './adjustment.js';
import { describeEntry, type LedgerEntry } from './ledger-entry.js';
import { Ledger } from './ledger.js';

/**
 * The way in to a frozen target's adjustments. It validates, then hands over to the `AdjustmentService`. Every method
 * joins the caller's transaction and records its own audit entries. The target's state is the caller's to check.
 */
@Injectable()
export class Adjustments {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly settings: AdjustmentSettings,
    private readonly freezes: FreezeRecords,
    private readonly ledger: Ledger,
    private readonly plans: AdjustmentPlans,
    private readonly constraint: AdjustmentConstraint,
    private readonly service: AdjustmentService,
  ) {}

  /** Checks a body that is one request or an array of them. */
  readBody(body: unknown): AdjustmentRequest[] {
    const items: unknown[] = Array.isArray(body) ? body : [body];
    this.checkCount(items.length);
    const faults: ValidationError[] = [];
    const requests = items.flatMap((item, index) => {
      try {
        return [validateInput(AdjustmentRequest, item, index)];
      } catch (error) {
        faults.push(...faultsOf(error));
        return [];
      }
    });
    if (faults.length > 0) throw new InvalidProblem(faults);
    return requests;
  }

  /** All or nothing, in order. */
  create(targetId: string, requests: readonly AdjustmentRequest[], caller: Caller): Promise<Adjustment[]> {
    return this.unit.run(async () => {
      this.checkCount(requests.length);
      const target = await this.lockTarget(targetId);
      const faults: ValidationError[] = [];
      const proposals: [number, ProposedAdjustment][] = [];
      await forEachInTurns(requests, (request, index) => {
        try {
          proposals.push([index, this.propose(target, request, caller)]);
        } catch (error) {
          faults.push(...faultsOf(error).map((fault) => placeFault(request, index, fault)));
        }
      });
      const place = (fault: ValidationError, index = fault.index): ValidationError => {
        const request = requests[index ?? -1];
        return request && index !== undefined ? placeFault(request, index, fault) : fault;
      };
      for (const [index, proposal] of proposals) {
        faults.push(
          ...(await this.constraint.check(proposal, 'CREATION')).map((fault) => place(fault, index)),
        );
      }
      if (faults.length > 0)
        throw new InvalidProblem(faults.sort((one, other) => (one.index ?? 0) - (other.index ?? 0)));
      return this.service.create(targetId, requests, caller).catch((error: unknown) => {
        throw new InvalidProblem(faultsOf(error).map((fault) => place(fault)));
      });
    });
  }

  update(
    targetId: string,
    id: string,
    { version, ...change }: AdjustmentChange,
    caller: Caller,
  ): Promise<Adjustment> {
    return this.unit.run(async () => {
      const target = await this.lockTarget(targetId);
      const { type, location, input, reason, comment, validTo, ...stored } = await this.asSeen(
        targetId,
        id,
        version,
      );
      // A new row was confirmed for one place, and not for wherever the adjustment is moved.
      const createFact = stored.createFact && (change.location ?? location) === location;
      const given = Object.entries(change).filter(([, value]) => value !== undefined);
      const request = {
        type,
        location,
        input,
        reason,
        comment,
        validTo,
        createFact,
        ...Object.fromEntries(given),
        id,
      };
      const faults = await this.constraint.check(this.propose(target, request, caller), 'UPDATE');
      if (faults.length > 0) throw new InvalidProblem(faults);
      return this.service.update(targetId, id, request, caller);
    });
  }

  delete(targetId: string, id: string, caller: Caller, version?: number): Promise<Adjustment> {
    return this.unit.run(async () => {
      await this.lockTarget(targetId);
      await this.asSeen(targetId, id, version);
      return this.service.delete(targetId, id, caller);
    });
  }

  async get(targetId: string, id: string): Promise<Adjustment> {
    return describeEntry(await this.ledger.entry(targetId, id));
  }

  /** In the order in which they apply, deleted ones included. */
  async list(targetId: string, query: AdjustmentQuery): Promise<Page<Adjustment>> {
    const { items, next } = await this.ledger.page(targetId, query);
    return { items: items.map(describeEntry), next };
  }

  /** The whole ledger of a target, deleted ones included. */
  async all(targetId: string): Promise<Adjustment[]> {
    return (await this.ledger.entries(targetId)).map(describeEntry);
  }

  /**
   * By target id, the identity of everyone who made, changed or deleted one, the authors of recurring ones included.
   * A restart that deletes the adjustments empties it.
   */
  authors(targetIds: readonly string[]): Promise<Map<string, string[]>> {
    return this.ledger.authors(targetIds);
  }

  private async asSeen(targetId: string, id: string, version: number | undefined): Promise<LedgerEntry> {
    const entry = await this.ledger.entry(targetId, id);
    if (version === undefined || version === entry.version) return entry;
    throw new ConflictProblem(
      `${entry.changedBy} has changed the adjustment: it is at version ${entry.version}, not ${version}. Look at it again.`,
    );
  }

  private async lockTarget(targetId: string): Promise<AdjustmentTarget> {
    const { id, name, seriesId, server, cube, asOfDate, scope } = await this.freezes.lockUnapproved(targetId);
    return { id, name, seriesId, server, cube, asOfDate, scope };
  }

  private propose(target: AdjustmentTarget, request: AdjustmentRequest, caller: Caller): ProposedAdjustment {
    return { ...request, input: this.plans.plan(target, request).inputs, target, caller };
  }

  private checkCount(count: number): void {
    if (count === 0)
      throw new InvalidProblem({ reason: 'There is no adjustment.', action: 'Send at least one.' });
    const { maxPerRequest } = this.settings;
    if (count <= maxPerRequest) return;
    const detail = `There are ${count} adjustments, and one request may hold ${maxPerRequest}.`;
    throw new TooLargeProblem(detail, 'adjustments.max-per-request');
  }
}

function faultsOf(error: unknown): readonly ValidationError[] {
  if (error instanceof InvalidProblem) return error.validationErrors;
  throw error;
}
