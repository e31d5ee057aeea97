export { limitsLibrary } from './limits.library.js';
export { DefaultLimitValidator } from './limits/default-limit-validator.js';
export { LimitReader } from './limits/limit-reader.js';
export {
  type LimitCandidate,
  LimitValidationErrorHandler,
  LimitValidator,
} from './limits/limit-validator.js';
export type { Lifecycle, Limit, LimitDefinition, LimitType, LimitValues, Proposal } from './limits/limit.js';
export { DataAccess } from './permissions/data-access.js';
export { DefaultLimitStructureValidator } from './structures/default-structure-validator.js';
export { StructureReader } from './structures/structure-reader.js';
export {
  LimitStructureValidationErrorHandler,
  LimitStructureValidator,
  type StructureCandidate,
} from './structures/structure-validator.js';
export type { KpiType, PollingFrequency, Structure, StructureDefinition } from './structures/structure.js';
export { DefaultValidationErrorHandler, ValidationErrorHandler } from './validation/error-handler.js';
export type { ErrorPlace, Failure, ValidationReport, ValidationRun } from './validation/validation-run.js';
export { Validator } from './validation/validator.js';
