import { Injectable } from '@nestjs/common';
import { runCommandLine } from 'countersign/cli';
import {
  DefaultLimitValidator,
  type LimitCandidate,
  LimitValidator,
  type ValidationRun,
} from 'countersign/limits';

@Injectable()
class NamedLimits extends LimitValidator {
  constructor(private readonly standard: DefaultLimitValidator) {
    super();
  }

  async validate(limits: readonly LimitCandidate[], run: ValidationRun<LimitCandidate>): Promise<void> {
    await this.standard.validate(limits, run);
    for (const limit of limits.filter(({ name }) => name === null)) {
      run.fail(limit, { field: 'name', reason: 'The limit has no name.', action: 'Give it one.' });
    }
  }
}

await runCommandLine({ overrides: [{ provide: LimitValidator, useClass: NamedLimits }] });
