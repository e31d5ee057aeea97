import { Module } from '@nestjs/common';
import { FilesModule } from 'countersign/files/internal';
import { SecurityModule } from 'countersign/security/internal';
import { BatchesModule } from '../batches/batches.module.js';
import { EngineModule } from '../engine/engine.module.js';
import { FactsModule } from '../facts/facts.module.js';
import { FeedsModule } from '../feeds/feeds.module.js';
import { ModelModule } from '../model/model.module.js';
import { FactLoadsService } from './fact-loads.service.js';
import { LoadAnnouncementsService } from './load-announcements.service.js';
import { LoadCommitService } from './load-commit.service.js';
import { LoadGuards } from './load-guards.js';
import { LoadHistoryService } from './load-history.service.js';
import { LoadJobsService } from './load-jobs.service.js';
import { LoadListeners } from './load-listeners.js';
import { LoadPlansService } from './load-plans.service.js';
import { LoadRepository } from './load.repository.js';
import { LoadableStoresController } from './loadable-stores.controller.js';
import { LoadsController } from './loads.controller.js';
import { RestrictedLoadsService } from './restricted-loads.service.js';
import { UnownedRowsService } from './unowned-rows.service.js';

@Module({
  imports: [FilesModule, SecurityModule, ModelModule, EngineModule, BatchesModule, FactsModule, FeedsModule],
  controllers: [LoadsController, LoadableStoresController],
  providers: [
    LoadRepository,
    FactLoadsService,
    LoadAnnouncementsService,
    LoadCommitService,
    LoadGuards,
    LoadHistoryService,
    LoadJobsService,
    LoadListeners,
    LoadPlansService,
    UnownedRowsService,
    RestrictedLoadsService,
  ],
  exports: [FactLoadsService, LoadGuards, LoadHistoryService, LoadListeners],
})
export class LoadsModule {}
