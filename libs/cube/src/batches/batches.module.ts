import { Module } from '@nestjs/common';
import { EngineModule } from '../engine/engine.module.js';
import { ModelModule } from '../model/model.module.js';
import { BatchBackupService } from './batch-backup.service.js';
import { BatchSweeperService } from './batch-sweeper.service.js';
import { EngineHealthService } from './engine-health.service.js';
import { FactBatchRepository } from './fact-batch.repository.js';
import { FactBatchesService } from './fact-batches.service.js';

@Module({
  imports: [ModelModule, EngineModule],
  providers: [
    FactBatchRepository,
    FactBatchesService,
    BatchBackupService,
    BatchSweeperService,
    EngineHealthService,
  ],
  exports: [FactBatchesService],
})
export class BatchesModule {}
