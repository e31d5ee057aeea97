import { Injectable, Logger } from '@nestjs/common';
import { LimitValidationErrorHandler, type ValidationReport } from 'countersign/limits';
import type { ValidationError } from 'countersign/platform';

/** Logs each error as it is found, and lets the valid rows of an upload through. */
@Injectable()
export class CarryOnHandler extends LimitValidationErrorHandler {
  private readonly logger = new Logger('LimitUploads');

  handle({ index, reason }: ValidationError, { caller }: ValidationReport): void {
    this.logger.warn(`Limit ${index} from ${caller.name} is left out. ${reason}`);
  }

  conclude({ errors }: ValidationReport): void {
    this.logger.warn(`Carrying on after ${errors.length} errors.`);
  }
}
