import { Module } from '@nestjs/common';
import { Clock, UnitOfWork } from 'countersign/platform/internal';
import { WorkflowSettings } from '../workflow-settings.js';
import { DefinitionsRepository } from './definitions.repository.js';
import { ProcessCatalogService } from './process-catalog.service.js';
import { ProcessesController } from './processes.controller.js';

@Module({
  controllers: [ProcessesController],
  providers: [
    DefinitionsRepository,
    {
      provide: ProcessCatalogService,
      inject: [WorkflowSettings, UnitOfWork, Clock, DefinitionsRepository],
      useFactory: (...needs: Parameters<typeof ProcessCatalogService.open>) =>
        ProcessCatalogService.open(...needs),
    },
  ],
  exports: [ProcessCatalogService],
})
export class DefinitionsModule {}
