import { Injectable } from '@nestjs/common';
import {
  DefaultValidationErrorHandler,
  inItemOrder,
  type ValidationError,
  ValidationErrorHandler,
} from 'countersign/platform/internal';

/**
 * Decides what becomes of definitions that came with errors. If `conclude` returns, the valid rows of a file are
 * imported, and the `warnings` of the answer say which were left out. With no valid one it is refused all the same.
 *
 * @example overrides: [{ provide: SignOffDefinitionValidationErrorHandler, useValue: { handle: log, conclude() {} } }]
 */
export abstract class SignOffDefinitionValidationErrorHandler extends ValidationErrorHandler {}

/** Logs the errors, and refuses the whole input. */
@Injectable()
export class DefaultSignOffDefinitionValidationErrorHandler extends DefaultValidationErrorHandler {
  protected override inOrder(errors: readonly ValidationError[]): ValidationError[] {
    return inItemOrder(errors);
  }
}
