import { Injectable } from '@nestjs/common';
import {
  forEachYielding,
  InputValidation,
  InvalidProblem,
  TooLargeProblem,
  validateInput,
  type ValidationError,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { AdjustmentSettings } from '../adjustment-settings.js';
import type { AdjustmentTarget } from '../overlays/adjustment-target.js';
import { AdjustmentConstraint, type AdjustmentOperation } from './adjustment-constraint.js';
import { AdjustmentValidationErrorHandler } from './adjustment-error-handler.js';
import { placeFault } from './adjustment-files.service.js';
import { AdjustmentPlansService } from './adjustment-plans.service.js';
import type { ProposedAdjustment } from './adjustment-validator.js';
import { type Adjustment, AdjustmentRequest } from './adjustment.dto.js';

interface NumberedRequest {
  readonly request: AdjustmentRequest;
  /** Its place among new adjustments. A change has none. */
  readonly index?: number;
}

/** Lets only valid requests through to the `AdjustmentService`, and tells the error handler of the others. */
@Injectable()
export class AdjustmentValidationService {
  constructor(
    private readonly settings: AdjustmentSettings,
    private readonly plans: AdjustmentPlansService,
    private readonly constraint: AdjustmentConstraint,
    private readonly handler: AdjustmentValidationErrorHandler,
  ) {}

  /** Checks a body that is one request or an array of them. */
  readBody(body: unknown): AdjustmentRequest[] {
    const items: unknown[] = Array.isArray(body) ? body : [body];
    this.checkCount(items.length);
    const faults: ValidationError[] = [];
    const requests = items.flatMap((item, index) => {
      try {
        return [validateInput(AdjustmentRequest, item, index)];
      } catch (error) {
        faults.push(...faultsIn(error));
        return [];
      }
    });
    if (faults.length > 0) throw new InvalidProblem(faults);
    return requests;
  }

  checkCount(count: number): void {
    if (count === 0)
      throw new InvalidProblem({ reason: 'There is no adjustment.', action: 'Send at least one.' });
    const { maxPerRequest } = this.settings;
    if (count <= maxPerRequest) return;
    const detail = `There are ${count} adjustments, and one request may hold ${maxPerRequest}.`;
    throw new TooLargeProblem(detail, 'adjustments.max-per-request');
  }

  async creations(
    target: AdjustmentTarget,
    requests: readonly AdjustmentRequest[],
    caller: Caller,
    store: (valid: readonly AdjustmentRequest[]) => Promise<Adjustment[]>,
  ): Promise<Adjustment[]> {
    const validation = this.start(caller, (fault) => {
      const request = requests[fault.index ?? -1];
      return request ? placeFault(request, fault) : fault;
    });
    const valid = await validation.valid(
      requests.map((request, index) => ({ request, index })),
      (rest) => this.faultsOf(rest, 'CREATION', target, caller),
    );
    const made = await validation.allOrNothing(() =>
      store(valid.map(({ request }) => request)).catch((error: unknown) => {
        // The service counts only the requests that it was given.
        const asSent = (fault: ValidationError): ValidationError => ({
          ...fault,
          index: valid[fault.index ?? -1]?.index,
        });
        throw new InvalidProblem(faultsIn(error).map(asSent));
      }),
    );
    if (valid.length === requests.length) return made;
    const count = `Only ${valid.length} of the ${requests.length} adjustments that were sent have been made.`;
    return made.map((adjustment, at) => ({
      ...adjustment,
      warnings: [count, ...(at === 0 ? validation.leftOut : []), ...adjustment.warnings],
    }));
  }

  async change(
    target: AdjustmentTarget,
    request: AdjustmentRequest,
    caller: Caller,
    store: () => Promise<Adjustment>,
  ): Promise<Adjustment> {
    const validation = this.start(caller);
    await validation.valid([{ request }], (only) => this.faultsOf(only, 'UPDATE', target, caller));
    return validation.allOrNothing(store);
  }

  private start(
    caller: Caller,
    place?: (fault: ValidationError) => ValidationError,
  ): InputValidation<NumberedRequest> {
    return new InputValidation({ subject: 'adjustments', caller }, this.handler, place);
  }

  private async faultsOf(
    requests: readonly NumberedRequest[],
    operation: AdjustmentOperation,
    target: AdjustmentTarget,
    caller: Caller,
  ): Promise<ValidationError[]> {
    const faults: ValidationError[] = [];
    const note = (found: readonly ValidationError[], index?: number): void => {
      faults.push(...found.map(({ fieldName, reason, action }) => ({ index, fieldName, reason, action })));
    };
    const proposals: [ProposedAdjustment, number | undefined][] = [];
    await forEachYielding(requests, ({ request, index }) => {
      try {
        proposals.push([
          { ...request, input: this.plans.plan(target, request).inputs, target, caller },
          index,
        ]);
      } catch (error) {
        note(faultsIn(error), index);
      }
    });
    for (const [proposal, index] of proposals) note(await this.constraint.check(proposal, operation), index);
    return faults;
  }
}

function faultsIn(error: unknown): readonly ValidationError[] {
  if (error instanceof InvalidProblem) return error.validationErrors;
  throw error;
}
