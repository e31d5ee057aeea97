// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { ControlsService, strictWarning, type Warned } from './controls/controls.service.js';
export { answerWithWarnings, WarningsAnswer } from './controls/warnings.dto.js';
export { didYouMean, nearestName } from './problems/nearest-name.js';
export { ControlSettings, NOT_STRICT_NOTICE } from './settings/platform-settings.js';
export { entryDecorator, entryMethodDecorator } from './registries/registry-decorators.js';
export { BindingsModule, LibraryExportsModule } from './bindings/bindings.module.js';
export { BasePath, withoutStart } from './http/base-path.js';
export { OwnEnhancer } from './http/host-enhancers.module.js';
export { HttpPipeline } from './http/http-pipeline.js';
export { Hosting, OwnRoutes, ROUTE_ACCESS } from './http/own-routes.js';
export { homeLink, linkTo } from './operations/request-context.js';
export { DatabaseSchema } from './database/database-schema.js';
export {
  DefaultValidationErrorHandler,
  inInputOrder,
  inItemOrder,
  ValidationErrorHandler,
} from './validation/error-handler.js';
export { InputValidation } from './validation/input-validation.js';
export {
  type ErrorPlace,
  type Failure,
  type ValidationReport,
  ValidationRun,
} from './validation/validation-run.js';
export { startValidation, Validator, validItems } from './validation/validator.js';
export { readEnvironment } from './settings/environment.js';
export { ApiRespondAsync } from './http/respond-async.js';
export { migrateDatabase } from './bindings/migrate-database.js';
