import { Injectable } from '@nestjs/common';
import type { ValidationError } from 'countersign/platform/internal';
import { AdjustmentValidator, type ProposedAdjustment } from './adjustment-validator.js';

export type AdjustmentOperation = 'CREATION' | 'UPDATE';

/**
 * Decides how the validator is called. It stands in front of the `AdjustmentService`, so replacing that service does
 * not remove it.
 *
 * @example
 * class LenientForFeeds extends DefaultAdjustmentConstraint {
 *   override async check(adjustment: ProposedAdjustment, operation: AdjustmentOperation) {
 *     return adjustment.caller.kind === 'token' ? [] : super.check(adjustment, operation);
 *   }
 * }
 */
export abstract class AdjustmentConstraint {
  /** An adjustment with a fault is never made. By default it refuses the whole request. */
  abstract check(
    adjustment: ProposedAdjustment,
    operation: AdjustmentOperation,
  ): Promise<readonly ValidationError[]>;
}

@Injectable()
export class DefaultAdjustmentConstraint extends AdjustmentConstraint {
  constructor(protected readonly validator: AdjustmentValidator) {
    super();
  }

  async check(
    adjustment: ProposedAdjustment,
    operation: AdjustmentOperation,
  ): Promise<readonly ValidationError[]> {
    return operation === 'CREATION'
      ? this.validator.validateCreation(adjustment)
      : this.validator.validateUpdate(adjustment);
  }
}
