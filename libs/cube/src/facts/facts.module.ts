import { Module } from '@nestjs/common';
import { BatchesModule } from '../batches/batches.module.js';
import { EngineModule } from '../engine/engine.module.js';
import { ModelModule } from '../model/model.module.js';
import { CompactionService } from './compaction.service.js';
import { FactStatesService } from './fact-states.service.js';
import { FactStoreRepository } from './fact-store.repository.js';
import { StoresService } from './stores.service.js';

@Module({
  imports: [ModelModule, EngineModule, BatchesModule],
  providers: [FactStoreRepository, FactStatesService, StoresService, CompactionService],
  exports: [FactStatesService, StoresService, CompactionService],
})
export class FactsModule {}
