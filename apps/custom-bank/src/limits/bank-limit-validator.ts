import { Injectable } from '@nestjs/common';
import {
  DefaultLimitValidator,
  type LimitCandidate,
  LimitValidator,
  type ValidationRun,
} from 'countersign/limits';
import { daysBetween, type ValidationError } from 'countersign/platform';

const MAX_TEMPORARY_DAYS = 30;

/** An error of the bank's own. An upload adds the line and the column. */
class PolicyError implements ValidationError {
  readonly action = 'Ask for a change to the official limit instead.';

  constructor(
    readonly index: number,
    readonly fieldName: string,
    private readonly rule: string,
  ) {}

  get reason(): string {
    return `Limit policy: ${this.rule}`;
  }
}

/** Wraps the default validator: all of its checks, and one more. */
@Injectable()
export class BankLimitValidator extends LimitValidator {
  constructor(private readonly standard: DefaultLimitValidator) {
    super();
  }

  async validate(limits: readonly LimitCandidate[], run: ValidationRun<LimitCandidate>): Promise<void> {
    await this.standard.validate(limits, run);
    for (const { index, limitType, startDate, endDate } of limits) {
      if (limitType === 'TEMPORARY' && endDate && daysBetween(startDate, endDate) >= MAX_TEMPORARY_DAYS) {
        run.report(
          new PolicyError(index, 'endDate', `a temporary limit lasts ${MAX_TEMPORARY_DAYS} days at most.`),
        );
      }
    }
  }
}
