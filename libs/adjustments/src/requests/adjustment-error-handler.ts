import { Injectable } from '@nestjs/common';
import {
  DefaultValidationErrorHandler,
  inItemOrder,
  type ValidationError,
  ValidationErrorHandler,
} from 'countersign/platform/internal';

/**
 * Decides what becomes of adjustments that came with errors. If `conclude` returns, the valid ones are made, and the
 * `warnings` of the answer say which were left out. A request with no valid one is refused all the same.
 *
 * @example overrides: [{ provide: AdjustmentValidationErrorHandler, useValue: { handle: log, conclude() {} } }]
 */
export abstract class AdjustmentValidationErrorHandler extends ValidationErrorHandler {}

/** Logs the errors, and refuses the whole request. */
@Injectable()
export class DefaultAdjustmentValidationErrorHandler extends DefaultValidationErrorHandler {
  protected override inOrder(errors: readonly ValidationError[]): ValidationError[] {
    return inItemOrder(errors);
  }
}
