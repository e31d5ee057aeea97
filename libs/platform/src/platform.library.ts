import { AuditTrail, LoggedAuditTrail } from './audit/audit-trail.js';
import type { Library } from './bindings/library.js';
import { jobMigrations } from './jobs/job-migrations.js';
import { JobScheduleEntity } from './jobs/job-schedule.entity.js';
import { JobEntity } from './jobs/job.entity.js';
import { Clock, DefaultClock } from './operations/clock.js';
import { PlatformModule } from './platform.module.js';
import {
  ControlSettings,
  DatabaseSettings,
  HttpSettings,
  JobSettings,
  LoggingSettings,
  StorageSettings,
} from './settings/platform-settings.js';

export const platformLibrary: Library = {
  name: 'platform',
  module: PlatformModule,
  defaults: [
    { token: Clock, useClass: DefaultClock },
    { token: AuditTrail, useClass: LoggedAuditTrail },
  ],
  settings: [HttpSettings, DatabaseSettings, StorageSettings, JobSettings, LoggingSettings, ControlSettings],
  migrations: jobMigrations,
  entities: [JobEntity, JobScheduleEntity],
};
