import { Injectable } from '@nestjs/common';
import type { ValidationError } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { AdjustmentTarget } from '../overlays/adjustment-target.js';
import type { AdjustmentRequest } from './adjustment.dto.js';

/** An adjustment as it would stand: its type is known, and its inputs are parsed. */
export interface ProposedAdjustment extends Readonly<AdjustmentRequest> {
  readonly target: AdjustmentTarget;
  readonly caller: Caller;
}

type Faults = readonly ValidationError[] | Promise<readonly ValidationError[]>;

/**
 * Your rules for adjustments. It runs before each creation and change, whichever `AdjustmentService` is bound.
 * The checks that keep the figures right, of type, location and inputs, run whatever it answers.
 *
 * @example
 * class TicketValidator extends DefaultAdjustmentValidator {
 *   override validateCreation(adjustment: ProposedAdjustment): ValidationError[] {
 *     const fault = { fieldName: 'comment', reason: 'It names no ticket.', action: 'Add one.' };
 *     return [...super.validateCreation(adjustment), ...(adjustment.comment ? [] : [fault])];
 *   }
 * }
 */
export abstract class AdjustmentValidator {
  abstract validateCreation(adjustment: ProposedAdjustment): Faults;
  abstract validateUpdate(adjustment: ProposedAdjustment): Faults;
}

@Injectable()
export class DefaultAdjustmentValidator extends AdjustmentValidator {
  validateCreation({ id }: ProposedAdjustment): ValidationError[] {
    if (id === undefined) return [];
    return [{ fieldName: 'id', reason: 'A new adjustment cannot have an id.', action: 'Leave the id out.' }];
  }

  validateUpdate({ id }: ProposedAdjustment): ValidationError[] {
    if (id !== undefined) return [];
    return [{ fieldName: 'id', reason: 'The adjustment to change has no id.', action: 'Give its id.' }];
  }
}
