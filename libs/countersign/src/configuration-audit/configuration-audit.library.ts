import { Module } from '@nestjs/common';
import { type Library, sqlMigration } from 'countersign/platform/internal';
import { SecurityModule } from 'countersign/security/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { ConfigurationAuditService } from './configuration-audit.service.js';
import { LastConfigurationEntity } from './last-configuration.entity.js';
import { LastConfigurationRepository } from './last-configuration.repository.js';

@Module({
  imports: [SecurityModule, WorkflowModule],
  providers: [ConfigurationAuditService, LastConfigurationRepository],
})
class ConfigurationAuditModule {}

/** Puts changes of the configuration into the audit record. It stands here because it reads every library's settings. */
export const configurationAuditLibrary: Library = {
  name: 'configuration-audit',
  module: ConfigurationAuditModule,
  migrations: [
    sqlMigration(
      1432,
      'last-configuration',
      `CREATE TABLE last_configuration (
         only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
         snapshot json NOT NULL
       )`,
    ),
  ],
  entities: [LastConfigurationEntity],
};
