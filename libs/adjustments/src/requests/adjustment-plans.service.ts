import { Injectable } from '@nestjs/common';
import { Catalogue, type Scope } from 'countersign/cube/internal';
import { InvalidProblem } from 'countersign/platform/internal';
import type { ParsedInputs } from '../executions/adjustment-input.js';
import type { AdjustmentTarget } from '../overlays/adjustment-target.js';
import { narrowLocation } from '../supported/narrow-location.js';
import { SupportedAdjustmentsService } from '../supported/supported-adjustments.service.js';
import type { SupportedType } from '../supported/supported-type.js';
import type { AdjustmentRequest } from './adjustment.dto.js';

export interface AdjustmentPlan {
  readonly type: SupportedType;
  /** Narrowed to the target's scope. */
  readonly location: Scope;
  readonly inputs: ParsedInputs;
}

/** The checks of a request that need no facts. */
@Injectable()
export class AdjustmentPlansService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly supported: SupportedAdjustmentsService,
  ) {}

  plan(target: AdjustmentTarget, request: Readonly<AdjustmentRequest>): AdjustmentPlan {
    const { asOfDate } = target;
    const cube = this.catalogue.cube(target.server, target.cube);
    const type = this.supported.get(cube, request.type);
    const scope = this.catalogue.scope(cube, target.scope);
    const asked = inField('location', () => this.catalogue.scope(cube, request.location));
    const location = narrowLocation(type, { scope, asOfDate }, asked);
    const inputs = this.supported.executorOf(type).inputParser(request.input, this.supported.inputsOf(type));
    if (request.validTo && request.validTo < asOfDate) {
      throw new InvalidProblem({
        fieldName: 'validTo',
        reason: `validTo is ${request.validTo}, before the task's date of ${asOfDate}.`,
        action: 'Give a later date, or none.',
      });
    }
    return { type, location, inputs };
  }
}

function inField<Result>(fieldName: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InvalidProblem)) throw error;
    throw new InvalidProblem(
      error.validationErrors.map(({ reason, action }) => ({ fieldName, reason, action })),
    );
  }
}
