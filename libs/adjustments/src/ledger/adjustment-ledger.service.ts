import { Injectable } from '@nestjs/common';
import { ConflictProblem, type Page, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { AdjustmentTarget } from '../overlays/adjustment-target.js';
import { FreezesRepository } from '../overlays/freezes.repository.js';
import { AdjustmentValidationService } from '../requests/adjustment-validation.service.js';
import {
  type Adjustment,
  type AdjustmentChange,
  type AdjustmentQuery,
  AdjustmentRequest,
} from '../requests/adjustment.dto.js';
import type { AdjustmentEntity } from './adjustment.entity.js';
import { AdjustmentService } from './adjustment.service.js';
import { describeEntry } from './ledger-entry.js';
import { LedgerRepository } from './ledger.repository.js';

/**
 * The ledger of a frozen target. It locks and validates, then hands over to the `AdjustmentService`, which computes.
 * Every method joins the caller's transaction and records its own audit entries. It checks no permission and knows no
 * workflow, so adjust a sign-off task through `TaskAdjustmentsService`.
 */
@Injectable()
export class AdjustmentLedgerService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly freezes: FreezesRepository,
    private readonly ledger: LedgerRepository,
    private readonly validation: AdjustmentValidationService,
    private readonly service: AdjustmentService,
  ) {}

  /** Checks a body that is one request or an array of them. */
  readBody(body: unknown): AdjustmentRequest[] {
    return this.validation.readBody(body);
  }

  /** In order, and all or nothing unless the error handler carries on. */
  create(targetId: string, requests: readonly AdjustmentRequest[], caller: Caller): Promise<Adjustment[]> {
    return this.unit.run(async () => {
      this.validation.checkCount(requests.length);
      const target = await this.lockTarget(targetId);
      return this.validation.creations(target, requests, caller, (valid) =>
        this.service.create(targetId, valid, caller),
      );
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
      return this.validation.change(target, request, caller, () =>
        this.service.update(targetId, id, request, caller),
      );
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
   * By target id, every identity of everyone who made, changed or deleted one, the authors of recurring ones included.
   * A restart that deletes the adjustments empties it.
   */
  authors(targetIds: readonly string[]): Promise<Map<string, string[]>> {
    return this.ledger.authors(targetIds);
  }

  private async asSeen(targetId: string, id: string, version: number | undefined): Promise<AdjustmentEntity> {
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
}
