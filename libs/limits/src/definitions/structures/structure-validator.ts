import { ValidationErrorHandler, Validator } from 'countersign/platform/internal';
import type { Structure, StructureDefinition } from '../inventory/structure.js';

/** A structure as it would be if a change went through. Its fields are well formed, and its workflows exist. */
export interface StructureCandidate extends StructureDefinition {
  /** Its place in the input, from 0. */
  readonly index: number;
  /** The structure before the change, unless it is new. */
  readonly stored: Structure | undefined;
}

/**
 * Checks new and changed structures. Inject `DefaultLimitStructureValidator` to keep its checks.
 *
 * @example
 * class GroupedStructures extends LimitStructureValidator {
 *   validate(structures: readonly StructureCandidate[], run: ValidationRun<StructureCandidate>): void {
 *     for (const structure of structures.filter(({ group }) => group === null))
 *       run.fail(structure, { field: 'group', reason: 'It has no group.', action: 'Name its business line.' });
 *   }
 * }
 */
export abstract class LimitStructureValidator extends Validator<StructureCandidate> {}

/**
 * Decides what becomes of structures that came with errors.
 *
 * @example overrides: [{ provide: LimitStructureValidationErrorHandler, useValue: { handle: log, conclude() {} } }]
 */
export abstract class LimitStructureValidationErrorHandler extends ValidationErrorHandler {}
