import { type BusinessDate, ValidationErrorHandler, Validator } from 'countersign/platform/internal';
import type { Limit, LimitDefinition, LimitValues } from '../inventory/limit.js';
import type { Period } from '../inventory/overlapping-dates.js';
import type { Structure } from '../inventory/structure.js';

/** A limit as it would be if a change went through. Its fields are well formed, and its scope fits its structure. */
export interface LimitCandidate extends LimitDefinition {
  /** Its place in the input, from 0. */
  readonly index: number;
  readonly structure: Structure;
  /** The limit before the change, unless it is new. */
  readonly stored: Limit | undefined;
  /** A change that has waited is validated once more, when its last approval puts it in force. */
  readonly stage: 'PROPOSAL' | 'APPROVAL';
  /** Equal for scopes that say the same. */
  readonly scopeKey: string;
  /** The scope has `&=` or `&<>`. */
  readonly isAggregated: boolean;
  /** The date that its maker named for the change. */
  readonly effectiveDate?: BusinessDate | null;
  /** With such a date, the approved values that the limit has on it. */
  readonly valuesOnDate?: LimitValues & { readonly effectiveDate: BusinessDate };
  readonly span?: CandidateSpan;
}

/** The days on which a change must fit among the other limits, whatever its own start and end are. */
export interface CandidateSpan extends Period {
  /** The first day of a change that names no date. */
  readonly today: BusinessDate;
  /** It, or a version around it, has named a date. Its start and end then no longer tell on which days it is in force. */
  readonly isDated: boolean;
}

/**
 * Checks new and changed limits, however they come in. Inject `DefaultLimitValidator` to keep its checks.
 *
 * @example
 * class PositiveLimits extends LimitValidator {
 *   validate(limits: readonly LimitCandidate[], run: ValidationRun<LimitCandidate>): void {
 *     for (const limit of limits.filter(({ limitValue }) => limitValue.startsWith('-')))
 *       run.fail(limit, { field: 'limitValue', reason: 'The value is negative.', action: 'Drop the sign.' });
 *   }
 * }
 */
export abstract class LimitValidator extends Validator<LimitCandidate> {}

/**
 * Decides what becomes of limits that came with errors.
 *
 * @example overrides: [{ provide: LimitValidationErrorHandler, useValue: { handle: log, conclude() {} } }]
 */
export abstract class LimitValidationErrorHandler extends ValidationErrorHandler {}
