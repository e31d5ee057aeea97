// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { verifyBackup } from './backup/backup-manifest.js';
export { requestBackup } from './backup/backup-requests.service.js';
export { Restore } from './backup/restore.js';
export { ApplicationOutline } from './bindings/application-outline.js';
export { BindingsModule, LibraryExportsModule } from './bindings/bindings.module.js';
export { Composition } from './bindings/composition.js';
export { migrateDatabase } from './bindings/migrate-database.js';
export { ControlsService, strictWarning, type Warned } from './controls/controls.service.js';
export { answerWithWarnings } from './controls/warnings.dto.js';
export { BroadcastService } from './database/broadcast.service.js';
export { PeersService } from './database/peers.service.js';
export { LIVE_SERVERS } from './database/sessions.repository.js';
export { BasePathService, withoutStart } from './http/base-path.service.js';
export { OwnEnhancer } from './http/host-enhancers.module.js';
export { HttpPipelineService } from './http/http-pipeline.service.js';
export { Hosting, OwnRoutesService, ROUTE_ACCESS } from './http/own-routes.service.js';
export { parseJson } from './http/parse-json.js';
export { listenFailure, probePort } from './http/probe-port.js';
export { ProblemFilter } from './http/problem.filter.js';
export { acceptedJob, ApiRespondAsync, prefersAsync } from './http/respond-async.js';
export { JobRunnerService } from './jobs/job-runner.service.js';
export { shippedPath } from './operations/installation.js';
export { currentRequestId, homeLink, linkTo } from './operations/request-context.js';
export { Resources } from './operations/resources.js';
export { StructuredLogger } from './operations/structured-logger.js';
export { platformLibrary } from './platform.library.js';
export { asProblem } from './problems/as-problem.js';
export { codeOf, messageOf } from './problems/error-text.js';
export { didYouMean, nearestName, suggestNearest } from './problems/nearest-name.js';
export { entryDecorator, entryMethodDecorator } from './registries/registry-decorators.js';
export { readEnvironment } from './settings/environment.js';
export { ControlSettings, LoggingSettings, NOT_STRICT_NOTICE } from './settings/platform-settings.js';
export { isSection, kebabCase } from './settings/setting-types.js';
export { SharedFilesService } from './shared-files/shared-files.service.js';
export { digestOfFile } from './storage/file-digest.js';
export { flush } from './storage/flush.js';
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
export { forEachYielding } from './values/for-each-yielding.js';
export { groupBy } from './values/group-by.js';
export { isTimeZone } from './values/time-zone.js';
export { CommandsService } from './commands/commands.service.js';
