import { Global, Logger, Module, type OnModuleInit } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { BackupModule } from './backup/backup.module.js';
import { CommandsModule } from './commands/commands.module.js';
import { ControlsModule } from './controls/controls.module.js';
import { BroadcastService } from './database/broadcast.service.js';
import { DatabaseModule } from './database/database.module.js';
import { HttpModule } from './http/http.module.js';
import { JobsModule } from './jobs/jobs.module.js';
import { OperationsModule } from './operations/operations.module.js';
import { RegistryExplorer } from './registries/registry-decorators.js';
import { Configuration } from './settings/configuration.js';
import { ControlSettings, NOT_STRICT_NOTICE } from './settings/platform-settings.js';
import { SharedFilesModule } from './shared-files/shared-files.module.js';

const subjects = [
  HttpModule,
  OperationsModule,
  CommandsModule,
  ControlsModule,
  DatabaseModule,
  JobsModule,
  SharedFilesModule,
  BackupModule,
];

/**
 * Nest starts a global module before the others, but not the modules that it imports. So whatever must come before
 * the hooks of every library stands here: filling the registries, and listening to the other servers.
 */
@Global()
@Module({ imports: [DiscoveryModule, ...subjects], providers: [RegistryExplorer], exports: subjects })
export class PlatformModule implements OnModuleInit {
  constructor(
    private readonly configuration: Configuration,
    private readonly broadcast: BroadcastService,
  ) {}

  async onModuleInit(): Promise<void> {
    for (const notice of this.configuration.notices) new Logger('Settings').warn(notice);
    if (!this.configuration.get(ControlSettings).strict) new Logger('Controls').warn(NOT_STRICT_NOTICE);
    await this.broadcast.onModuleInit();
  }
}
