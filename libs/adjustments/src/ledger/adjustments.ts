import type { Page } from 'countersign/platform';
import type { Caller } from 'countersign/security';
import type { Adjustment, AdjustmentChange, AdjustmentQuery, AdjustmentRequest } from './adjustment.js';

/**
 * The way in to a frozen target's adjustments. It validates, then hands over to the `AdjustmentService`. Every method
 * joins the caller's transaction and records its own audit entries. The target's state is the caller's to check.
 */
export abstract class Adjustments {
  /** Checks a body that is one request or an array of them. */
  abstract readBody(body: unknown): AdjustmentRequest[];

  /** All or nothing, in order. */
  abstract create(
    targetId: string,
    requests: readonly AdjustmentRequest[],
    caller: Caller,
  ): Promise<Adjustment[]>;

  abstract update(
    targetId: string,
    id: string,
    change: AdjustmentChange,
    caller: Caller,
  ): Promise<Adjustment>;

  abstract delete(targetId: string, id: string, caller: Caller): Promise<Adjustment>;

  abstract get(targetId: string, id: string): Promise<Adjustment>;

  /** In the order in which they apply, deleted ones included. */
  abstract list(targetId: string, query: AdjustmentQuery): Promise<Page<Adjustment>>;

  /** The whole ledger of a target, deleted ones included. */
  abstract all(targetId: string): Promise<Adjustment[]>;

  /** The identity of everyone who made, changed or deleted one, the authors of recurring ones included. */
  abstract authors(targetId: string): Promise<string[]>;
}
