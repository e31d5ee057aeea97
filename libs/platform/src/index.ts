import 'reflect-metadata';

export { type AuditEntry, AuditTrail, type Changes, changesBetween } from './audit/audit-trail.js';
export { type BackupSummary, verifyBackup } from './backup/backup-manifest.js';
export type { BackupPart } from './backup/backup-part.js';
export { requestBackup } from './backup/backup-requests.service.js';
export { BackupsService } from './backup/backups.service.js';
export { Restore } from './backup/restore.js';
export type { Override } from './bindings/bind-tokens.js';
export { Composition, type CompositionOptions } from './bindings/composition.js';
export type { MigrationSummary } from './bindings/migrate-database.js';
export type { Binding, Library } from './bindings/library.js';
export type { EntryDecorator, EntryMethodDecorator } from './registries/registry-decorators.js';
export { Registry } from './registries/registry.js';
export { BroadcastService } from './database/broadcast.service.js';
export type { CopyValue } from './database/copy-text.js';
export { type Migration, sqlMigration } from './database/migration.js';
export { PeersService } from './database/peers.service.js';
export { LIVE_SERVERS } from './database/sessions.repository.js';
export type { SnapshotQuery } from './database/snapshot-query.js';
export { type EntityReader, UnitOfWork } from './database/unit-of-work.js';
export {
  AmountField,
  ChoiceField,
  DateField,
  FlagField,
  MapField,
  NestedField,
  TextField,
  WholeNumberField,
} from './http/fields.js';
export { validateInput } from './http/input-pipe.js';
export { ApiPage, CursorPart, type Page, pageOf, PageQuery, readCursor } from './http/paging.js';
export { parseJson } from './http/parse-json.js';
export { listenFailure, probePort } from './http/probe-port.js';
export { ProblemFilter } from './http/problem-filter.js';
export { acceptedJob, prefersAsync } from './http/respond-async.js';
export { HandlesJob } from './jobs/job.decorators.js';
export { JobRunnerService } from './jobs/job-runner.service.js';
export { JobSchedulesService } from './jobs/job-schedules.service.js';
export type { Job, JobContext, JobHandler, JobProgress, JobRequest, JobStatus } from './jobs/job.js';
export { JobsService } from './jobs/jobs.service.js';
export { Clock, DefaultClock } from './operations/clock.js';
export { HealthService, HealthProbe, type Readiness } from './operations/health.service.js';
export { shippedPath, VERSION } from './operations/installation.js';
export { Metrics } from './operations/metrics.js';
export { currentRequestId } from './operations/request-context.js';
export { Resources } from './operations/resources.js';
export { StructuredLogger } from './operations/structured-logger.js';
export { platformLibrary } from './platform.library.js';
export { asProblem } from './problems/as-problem.js';
export { codeOf, messageOf } from './problems/error-text.js';
export { suggestNearest } from './problems/nearest-name.js';
export {
  ConflictProblem,
  InvalidProblem,
  MissingProblem,
  NotAllowedProblem,
  Problem,
  TooLargeProblem,
  TooOftenProblem,
  UnavailableProblem,
  UnknownCallerProblem,
  type ValidationError,
} from './problems/problem.js';
export { StartupError } from './problems/startup-error.js';
export { Configuration, type ConfigurationSource } from './settings/configuration.js';
export { HttpSettings, LoggingSettings } from './settings/platform-settings.js';
export {
  byteSize,
  cronPattern,
  duration,
  flag,
  listOf,
  namedEntries,
  optionalText,
  section,
  timeZone,
  wholeNumber,
} from './settings/setting-types.js';
export { Settings, type SettingsClass } from './settings/settings.js';
export { DataFolder } from './storage/data-folder.js';
export { EmbeddedPostgres } from './storage/embedded-postgres.js';
export { digestOfFile, type FileDigest } from './storage/file-digest.js';
export { flush } from './storage/flush.js';
export { SharedFilesService } from './shared-files/shared-files.service.js';
export { Decimal, parseAmount } from './values/amount.js';
export { addDays, type BusinessDate, daysBetween, isBusinessDate } from './values/business-date.js';
export { groupBy } from './values/group-by.js';
export { forEachYielding } from './values/for-each-yielding.js';
export { isTimeZone } from './values/time-zone.js';

export {
  /** @deprecated Use BackupsService. */ BackupsService as Backups,
} from './backup/backups.service.js';
export {
  /** @deprecated Use BroadcastService. */ BroadcastService as Broadcast,
} from './database/broadcast.service.js';
export { /** @deprecated Use PeersService. */ PeersService as Peers } from './database/peers.service.js';
export {
  /** @deprecated Use JobRunnerService. */ JobRunnerService as JobRunner,
} from './jobs/job-runner.service.js';
export {
  /** @deprecated Use JobSchedulesService. */ JobSchedulesService as JobSchedules,
} from './jobs/job-schedules.service.js';
export { /** @deprecated Use JobsService. */ JobsService as Jobs } from './jobs/jobs.service.js';
export {
  /** @deprecated Use HealthService. */ HealthService as Health,
} from './operations/health.service.js';
export {
  /** @deprecated Use SharedFilesService. */ SharedFilesService as SharedFiles,
} from './shared-files/shared-files.service.js';
export {
  /** @deprecated Use forEachYielding. */ forEachYielding as forEachInTurns,
} from './values/for-each-yielding.js';
