import { Injectable } from '@nestjs/common';
import {
  InvalidProblem,
  startValidation,
  type ValidationRun,
  validItems,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { IncidentValidationErrorHandler, IncidentValidator } from './incident-validator.js';
import type { IncidentChange } from './incident.js';

/** Runs the replaceable validator and its error handler. */
@Injectable()
export class IncidentValidationService {
  constructor(
    private readonly validator: IncidentValidator,
    private readonly handler: IncidentValidationErrorHandler,
  ) {}

  /** For an evaluation: the changes that may not be stored, each with a reason. */
  async refusals(changes: readonly IncidentChange[], caller: Caller): Promise<Map<IncidentChange, string>> {
    const run = await this.validate(changes, caller, false);
    const reasons = new Map(run.errors.map(({ index, reason }) => [index, reason]));
    const refusals = new Map<IncidentChange, string>();
    changes.forEach((change, index) => {
      const reason = reasons.get(index) ?? reasons.get(undefined);
      if (reason !== undefined) refusals.set(change, reason);
    });
    return refusals;
  }

  /** For a person, whose command is all or nothing even if the handler would carry on. */
  async demand(changes: readonly IncidentChange[], caller: Caller): Promise<void> {
    const { errors } = await this.validate(changes, caller, true);
    if (errors.length > 0) throw new InvalidProblem(errors);
  }

  private async validate(
    changes: readonly IncidentChange[],
    caller: Caller,
    atomic: boolean,
  ): Promise<ValidationRun<IncidentChange>> {
    const indexes = new Map(changes.map((change, index) => [change, index]));
    const run = startValidation<IncidentChange>(
      { subject: 'incidents', caller, atomic },
      this.handler,
      (change, fieldName) => ({
        index: indexes.get(change),
        fieldName,
      }),
    );
    await validItems(changes, run, this.validator, this.handler);
    return run;
  }
}
