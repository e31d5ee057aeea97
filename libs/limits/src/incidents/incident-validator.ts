import { Injectable } from '@nestjs/common';
import {
  DefaultValidationErrorHandler,
  UnitOfWork,
  ValidationErrorHandler,
  type ValidationRun,
  Validator,
} from 'countersign/platform/internal';
import { ExistingIdsRepository } from './existing-ids.repository.js';
import type { IncidentChange } from './incident.js';

/**
 * Checks incidents whenever an evaluation or a person changes them. A person's failed change is refused. An
 * evaluation's is left out: its result is stored all the same, the evaluation warns, and the reviewers are told.
 *
 * @example
 * class ExplainedReviews extends DefaultIncidentValidator {
 *   override async validate(incidents: readonly IncidentChange[], run: ValidationRun<IncidentChange>) {
 *     await super.validate(incidents, run);
 *     for (const incident of incidents) {
 *       if (incident.request?.action !== 'REVIEW' || incident.request.comment) continue;
 *       run.fail(incident, { field: 'comment', reason: 'The review has no comment.', action: 'Add one.' });
 *     }
 *   }
 * }
 */
export abstract class IncidentValidator extends Validator<IncidentChange> {}

/** An incident has an ID of its own, and a limit that exists. */
@Injectable()
export class DefaultIncidentValidator extends IncidentValidator {
  private readonly existing: ExistingIdsRepository;

  /** It makes its own repository, because customers' classes extend this one and call `super(unit)`. */
  constructor(unit: UnitOfWork) {
    super();
    this.existing = new ExistingIdsRepository(unit);
  }

  async validate(incidents: readonly IncidentChange[], run: ValidationRun<IncidentChange>): Promise<void> {
    const newIds = incidents.filter(({ isNew }) => isNew).map(({ id }) => id);
    const taken = await this.existing.among('limit_incident', newIds);
    const limitIds = await this.existing.among(
      'limit_definition',
      incidents.map(({ limitId }) => limitId),
    );
    for (const incident of incidents) {
      const { id, limitId } = incident;
      if (id.trim() === '' || taken.has(id)) {
        const reason = taken.has(id) ? `The incident ID "${id}" is in use.` : 'The incident has no ID.';
        run.fail(incident, { field: 'id', reason, action: 'Give each incident an ID of its own.' });
      }
      taken.add(id);
      if (limitIds.has(limitId)) continue;
      const reason = `There is no limit "${limitId}".`;
      run.fail(incident, { field: 'limitId', reason, action: 'Name a limit that exists.' });
    }
  }
}

/** Hears of the errors of the `IncidentValidator`. Throwing from `conclude` refuses all of a structure's changes. */
export abstract class IncidentValidationErrorHandler extends ValidationErrorHandler {}

@Injectable()
export class DefaultIncidentValidationErrorHandler extends DefaultValidationErrorHandler {}
