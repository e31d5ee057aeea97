import { Module } from '@nestjs/common';
import { FilesModule } from 'countersign/files/internal';
import type { Library } from 'countersign/platform/internal';
import { SecurityModule } from 'countersign/security/internal';
import { FileTemplatesController } from './file-templates.controller.js';
import { HealthController } from './health.controller.js';
import { JobsController } from './jobs.controller.js';

@Module({
  imports: [FilesModule, SecurityModule],
  controllers: [FileTemplatesController, HealthController, JobsController],
})
class OperationsModule {}

/** The platform's own routes. They stand here because they need security, which the platform cannot import. */
export const operationsLibrary: Library = { name: 'operations', module: OperationsModule };
