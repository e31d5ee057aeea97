import 'reflect-metadata';

export { type AuditEntry, AuditTrail, type Changes, changesBetween } from './audit/audit-trail.js';
export type { BackupSummary } from './backup/backup-manifest.js';
export type { BackupPart } from './backup/backup-part.js';
export { BackupsService } from './backup/backups.service.js';
export type { Override } from './bindings/bind-tokens.js';
export type { CompositionOptions } from './bindings/composition.js';
export type { Binding, Library } from './bindings/library.js';
export type { MigrationSummary } from './bindings/migrate-database.js';
export type { CopyValue } from './database/copy-text.js';
export { type Migration, sqlMigration } from './database/migration.js';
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
export { validateInput } from './http/input.pipe.js';
export { ApiPage, CursorPart, type Page, pageOf, PageQuery, readCursor } from './http/paging.js';
export { JobSchedulesService } from './jobs/job-schedules.service.js';
export { HandlesJob } from './jobs/job.decorators.js';
export type { Job, JobContext, JobHandler, JobProgress, JobRequest, JobStatus } from './jobs/job.js';
export { JobsService } from './jobs/jobs.service.js';
export { Clock, DefaultClock } from './operations/clock.js';
export { HealthProbe, HealthService, type Readiness } from './operations/health.service.js';
export { VERSION } from './operations/installation.js';
export { Metrics } from './operations/metrics.js';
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
export type { EntryDecorator, EntryMethodDecorator } from './registries/registry-decorators.js';
export { Registry } from './registries/registry.js';
export { Configuration, type ConfigurationSource } from './settings/configuration.js';
export { HttpSettings } from './settings/platform-settings.js';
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
export type { FileDigest } from './storage/file-digest.js';
export { Decimal, parseAmount } from './values/amount.js';
export { addDays, type BusinessDate, daysBetween, isBusinessDate } from './values/business-date.js';
export * from './deprecated.js';
