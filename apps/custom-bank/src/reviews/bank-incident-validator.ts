import { Injectable } from '@nestjs/common';
import {
  DefaultIncidentValidator,
  type IncidentChange,
  IncidentValidator,
  type ValidationRun,
} from 'countersign/limits';

/** The bank's policy: nobody keeps a position that is past its limit without saying why. The default's checks still run. */
@Injectable()
export class BankIncidentValidator extends IncidentValidator {
  constructor(private readonly standard: DefaultIncidentValidator) {
    super();
  }

  async validate(incidents: readonly IncidentChange[], run: ValidationRun<IncidentChange>): Promise<void> {
    await this.standard.validate(incidents, run);
    for (const incident of incidents) {
      const { variables, comment } = incident.request ?? {};
      if (variables?.resolution !== 'Keep position' || comment?.trim()) continue;
      run.fail(incident, {
        field: 'comment',
        reason: `The review keeps the position at ${incident.location}, and gives no reason.`,
        action: 'Add a comment that says why it may stay.',
      });
    }
  }
}
