import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { BatchCopiesService } from './batch-copies.service.js';
import { FreezesRepository } from './freezes.repository.js';
import { OverlayIndexService } from './overlay-index.service.js';
import { OverlayStorageService } from './overlay-storage.service.js';
import { OverlayTotalsService } from './overlay-totals.service.js';

/** Where frozen and adjusted rows are kept, and how views read them. */
@Module({
  imports: [CubeModule],
  providers: [
    FreezesRepository,
    BatchCopiesService,
    OverlayStorageService,
    OverlayTotalsService,
    OverlayIndexService,
  ],
  exports: [FreezesRepository, OverlayStorageService, OverlayTotalsService, OverlayIndexService],
})
export class OverlaysModule {}
