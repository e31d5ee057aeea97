import { Module } from '@nestjs/common';
import { FilesModule } from 'countersign/files/internal';
import { BatchesModule } from '../batches/batches.module.js';
import { EngineModule } from '../engine/engine.module.js';
import { FactsModule } from '../facts/facts.module.js';
import { ModelModule } from '../model/model.module.js';
import { FactLoadsService } from './fact-loads.service.js';
import { LoadCommitService } from './load-commit.service.js';
import { LoadHistoryService } from './load-history.service.js';
import { LoadJobsService } from './load-jobs.service.js';
import { LoadListeners } from './load-listeners.js';
import { LoadRepository } from './load.repository.js';
import { LoadsController } from './loads.controller.js';

@Module({
  imports: [FilesModule, ModelModule, EngineModule, BatchesModule, FactsModule],
  controllers: [LoadsController],
  providers: [
    LoadRepository,
    FactLoadsService,
    LoadCommitService,
    LoadHistoryService,
    LoadJobsService,
    LoadListeners,
  ],
  exports: [FactLoadsService, LoadListeners],
})
export class LoadsModule {}
