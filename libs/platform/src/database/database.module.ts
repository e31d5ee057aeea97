import { Logger, Module, type OnModuleInit } from '@nestjs/common';
import { HealthProbe } from '../operations/health.service.js';
import { Resources } from '../operations/resources.js';
import { DatabaseSettings } from '../settings/platform-settings.js';
import { DataFolder } from '../storage/data-folder.js';
import { BroadcastService } from './broadcast.service.js';
import { DatabaseSchema } from './database-schema.js';
import { Database } from './database.js';
import { PREPARATION } from './preparation.js';
import { PeersService } from './peers.service.js';
import { SessionsRepository } from './sessions.repository.js';
import { UnitOfWork } from './unit-of-work.js';

@Module({
  providers: [
    {
      provide: Database,
      inject: [DatabaseSettings, DatabaseSchema, DataFolder, Resources, PREPARATION],
      useFactory: (...needs: Parameters<typeof Database.open>) => {
        const [, , , resources] = needs;
        return resources.opening(() => Database.open(...needs));
      },
    },
    UnitOfWork,
    SessionsRepository,
    BroadcastService,
    PeersService,
  ],
  exports: [Database, UnitOfWork, SessionsRepository, BroadcastService, PeersService],
})
export class DatabaseModule implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly sessions: SessionsRepository,
  ) {}

  onModuleInit(): void {
    const { build } = this.database;
    if (!build) return;
    const logger = new Logger('PostgreSQL');
    for (const reason of build.unusable ?? []) logger.warn(`A PostgreSQL is passed over: ${reason}`);
    logger.log(`The embedded PostgreSQL ${build.version} runs from ${build.folder}.`);
  }

  @HealthProbe('database')
  probe(): Promise<void> {
    return this.sessions.ping();
  }
}
