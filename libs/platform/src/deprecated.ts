// Released names that have a newer one, or that the manual does not describe. They keep working.
export { /** @deprecated */ verifyBackup } from './backup/backup-manifest.js';
export { /** @deprecated */ requestBackup } from './backup/backup-requests.service.js';
export {
  /** @deprecated Use BackupsService. */ BackupsService as Backups,
} from './backup/backups.service.js';
export { /** @deprecated */ Restore } from './backup/restore.js';
export { /** @deprecated */ Composition } from './bindings/composition.js';
export { /** @deprecated */ BroadcastService as Broadcast } from './database/broadcast.service.js';
export { /** @deprecated */ PeersService as Peers } from './database/peers.service.js';
export { /** @deprecated */ LIVE_SERVERS } from './database/sessions.repository.js';
export { /** @deprecated */ parseJson } from './http/parse-json.js';
export { /** @deprecated */ listenFailure, /** @deprecated */ probePort } from './http/probe-port.js';
export { /** @deprecated */ ProblemFilter } from './http/problem.filter.js';
export { /** @deprecated */ acceptedJob, /** @deprecated */ prefersAsync } from './http/respond-async.js';
export { /** @deprecated */ JobRunnerService as JobRunner } from './jobs/job-runner.service.js';
export {
  /** @deprecated Use JobSchedulesService. */ JobSchedulesService as JobSchedules,
} from './jobs/job-schedules.service.js';
export { /** @deprecated Use JobsService. */ JobsService as Jobs } from './jobs/jobs.service.js';
export {
  /** @deprecated Use HealthService. */ HealthService as Health,
} from './operations/health.service.js';
export { /** @deprecated */ shippedPath } from './operations/installation.js';
export { /** @deprecated */ currentRequestId } from './operations/request-context.js';
export { /** @deprecated */ Resources } from './operations/resources.js';
export { /** @deprecated */ StructuredLogger } from './operations/structured-logger.js';
export { /** @deprecated */ platformLibrary } from './platform.library.js';
export { /** @deprecated */ asProblem } from './problems/as-problem.js';
export { /** @deprecated */ codeOf, /** @deprecated */ messageOf } from './problems/error-text.js';
export { /** @deprecated */ suggestNearest } from './problems/nearest-name.js';
export { /** @deprecated */ LoggingSettings } from './settings/platform-settings.js';
export { /** @deprecated */ SharedFilesService as SharedFiles } from './shared-files/shared-files.service.js';
export { /** @deprecated */ EmbeddedPostgres } from './storage/embedded-postgres.js';
export { /** @deprecated */ digestOfFile } from './storage/file-digest.js';
export { /** @deprecated */ flush } from './storage/flush.js';
export { /** @deprecated */ forEachYielding as forEachInTurns } from './values/for-each-yielding.js';
export { /** @deprecated */ groupBy } from './values/group-by.js';
export { /** @deprecated */ isTimeZone } from './values/time-zone.js';
