import { Global, Logger, Module, type OnModuleInit } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { AuditTrail, LoggedAuditTrail } from './audit/audit-trail.js';
import { BackupRequests } from './backup/backup-requests.js';
import { Backups } from './backup/backups.js';
import type { Library } from './bindings/library.js';
import { RegistryExplorer } from './bindings/registry-decorators.js';
import { Controls } from './controls/controls.js';
import { Broadcast } from './database/broadcast.js';
import { DatabaseSchema } from './database/database-schema.js';
import { Database } from './database/database.js';
import { PREPARATION } from './database/migrate.js';
import { Peers } from './database/peers.js';
import { UnitOfWork } from './database/unit-of-work.js';
import { HttpModule } from './http/http.module.js';
import { jobMigrations } from './jobs/job-migrations.js';
import { JobQueue } from './jobs/job-queue.js';
import { JobRunner } from './jobs/job-runner.js';
import { JobSchedules } from './jobs/job-schedules.js';
import { JobHandlers, Jobs } from './jobs/jobs.js';
import { Clock, DefaultClock } from './operations/clock.js';
import { Health } from './operations/health.js';
import { Metrics } from './operations/metrics.js';
import { Resources } from './operations/resources.js';
import { Configuration } from './settings/configuration.js';
import {
  ControlSettings,
  DatabaseSettings,
  HttpSettings,
  JobSettings,
  LoggingSettings,
  NOT_STRICT_NOTICE,
  StorageSettings,
} from './settings/platform-settings.js';
import { DataFolder } from './storage/data-folder.js';
import { SharedFiles } from './storage/shared-files.js';

const offered = [
  UnitOfWork,
  Broadcast,
  Jobs,
  JobSchedules,
  JobRunner,
  Health,
  Metrics,
  Peers,
  SharedFiles,
  Backups,
  Controls,
];

@Global()
@Module({
  imports: [DiscoveryModule, HttpModule],
  providers: [
    RegistryExplorer,
    {
      provide: Database,
      inject: [DatabaseSettings, DatabaseSchema, DataFolder, Resources, PREPARATION],
      useFactory: (...needs: Parameters<typeof Database.open>) => {
        const [, , , resources] = needs;
        return resources.opening(() => Database.open(...needs));
      },
    },
    BackupRequests,
    JobHandlers,
    JobQueue,
    ...offered,
  ],
  exports: [HttpModule, ...offered],
})
class PlatformModule implements OnModuleInit {
  constructor(
    private readonly health: Health,
    private readonly unit: UnitOfWork,
    private readonly database: Database,
    private readonly configuration: Configuration,
    private readonly controls: Controls,
  ) {}

  onModuleInit(): void {
    for (const notice of this.configuration.notices) new Logger('Settings').warn(notice);
    // It reads a table, since a database that has come back empty answers too.
    this.health.register('database', () =>
      this.unit.onSidePool(() => this.unit.query('SELECT FROM data_format')),
    );
    if (!this.controls.isStrict) new Logger('Controls').warn(NOT_STRICT_NOTICE);
    const { build } = this.database;
    if (!build) return;
    const logger = new Logger('PostgreSQL');
    for (const reason of build.unusable ?? []) logger.warn(`A PostgreSQL is passed over: ${reason}`);
    logger.log(`The embedded PostgreSQL ${build.version} runs from ${build.folder}.`);
  }
}

export const platformLibrary: Library = {
  name: 'platform',
  module: PlatformModule,
  defaults: [
    { token: Clock, useClass: DefaultClock },
    { token: AuditTrail, useClass: LoggedAuditTrail },
  ],
  settings: [HttpSettings, DatabaseSettings, StorageSettings, JobSettings, LoggingSettings, ControlSettings],
  migrations: jobMigrations,
};
