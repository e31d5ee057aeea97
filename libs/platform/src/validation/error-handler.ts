import { Logger } from '@nestjs/common';
import { InvalidProblem, type ValidationError } from '../problems/problem.js';
import type { ValidationReport } from './validation-run.js';

const ERRORS_LOGGED = 20;

/** Decides what becomes of an input that has errors. It keeps no state: the errors of a run are in its report. */
export abstract class ValidationErrorHandler {
  /** Hears of each error as it is found. */
  abstract handle(error: ValidationError, report: ValidationReport): void;

  /**
   * Ends a run that found errors. Throwing refuses the whole input. Returning lets the valid items through: an
   * invalid one is never stored.
   */
  abstract conclude(report: ValidationReport): void | Promise<void>;
}

/** Logs a report, and refuses an atomic input with all its errors. */
export class DefaultValidationErrorHandler extends ValidationErrorHandler {
  private readonly logger = new Logger('Validation');

  handle(): void {
    // Nothing is said until the run ends, so that a bad file makes one entry in the log.
  }

  conclude({ subject, caller, atomic, errors }: ValidationReport): void {
    const first = errors.slice(0, ERRORS_LOGGED).map(({ index, line, reason }) => {
      if (line !== undefined) return `Line ${line}: ${reason}`;
      return index === undefined ? reason : `Item ${index}: ${reason}`;
    });
    this.logger.warn(`Errors in ${subject} from ${caller.name}: ${errors.length}. ${first.join(' ')}`);
    if (atomic) throw new InvalidProblem(this.inOrder(errors));
  }

  protected inOrder(errors: readonly ValidationError[]): ValidationError[] {
    return inInputOrder(errors);
  }
}

export function inInputOrder(errors: readonly ValidationError[]): ValidationError[] {
  return errors.toSorted(
    (one, other) => (one.index ?? -1) - (other.index ?? -1) || (one.column ?? 0) - (other.column ?? 0),
  );
}

/** By item, and the errors of one item as they were found. */
export function inItemOrder(errors: readonly ValidationError[]): ValidationError[] {
  return errors.toSorted((one, other) => (one.index ?? 0) - (other.index ?? 0));
}
