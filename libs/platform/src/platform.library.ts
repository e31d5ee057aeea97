import type { Server } from 'node:http';
import { Global, Logger, Module, type OnModuleInit } from '@nestjs/common';
import { APP_FILTER, APP_PIPE, DiscoveryModule, HttpAdapterHost } from '@nestjs/core';
import type { Express } from 'express';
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
import { boundHeaders } from './http/header-bound.js';
import { InputPipe } from './http/input-pipe.js';
import { ProblemFilter } from './http/problem-filter.js';
import { identifyRequests, readJsonBodies } from './http/request-middleware.js';
import { jobMigrations } from './jobs/job-migrations.js';
import { JobQueue } from './jobs/job-queue.js';
import { JobRunner } from './jobs/job-runner.js';
import { JobSchedules } from './jobs/job-schedules.js';
import { JobHandlers, Jobs } from './jobs/jobs.js';
import { Clock, DefaultClock } from './operations/clock.js';
import { Health } from './operations/health.js';
import { Metrics } from './operations/metrics.js';
import { Resources } from './operations/resources.js';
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
  imports: [DiscoveryModule],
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
    { provide: APP_FILTER, useClass: ProblemFilter },
    { provide: APP_PIPE, useClass: InputPipe },
    BackupRequests,
    JobHandlers,
    JobQueue,
    ...offered,
  ],
  exports: offered,
})
class PlatformModule implements OnModuleInit {
  constructor(
    private readonly health: Health,
    private readonly unit: UnitOfWork,
    private readonly database: Database,
    private readonly adapterHost: HttpAdapterHost,
    private readonly settings: HttpSettings,
    private readonly controls: Controls,
  ) {
    // Here, and not in `configure`, they come before every other middleware and before Nest's own body parser.
    adapterHost.httpAdapter
      ?.getInstance<Express>()
      .disable('x-powered-by')
      .disable('etag')
      .set('trust proxy', settings.trustedProxies)
      .use(identifyRequests(), readJsonBodies(settings));
  }

  onModuleInit(): void {
    const server = this.adapterHost.httpAdapter?.getHttpServer() as Server | undefined;
    if (server) boundHeaders(server, this.settings.maxHeaderSize);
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
