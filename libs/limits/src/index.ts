export { limitsLibrary } from './limits.library.js';
export { LimitReader } from './limits/limit-reader.js';
export type { Lifecycle, Limit, LimitDefinition, LimitType, LimitValues, Proposal } from './limits/limit.js';
export { DataAccess } from './permissions/data-access.js';
export { StructureReader } from './structures/structure-reader.js';
export type { KpiType, PollingFrequency, Structure, StructureDefinition } from './structures/structure.js';
export { DefaultValidationErrorHandler, ValidationErrorHandler } from './validation/error-handler.js';
export type { ErrorPlace, Failure, ValidationReport, ValidationRun } from './validation/validation-run.js';
export { Validator } from './validation/validator.js';
