import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { LedgerModule } from '../ledger/ledger.module.js';
import { OverlaysModule } from '../overlays/overlays.module.js';
import { SupportedModule } from '../supported/supported.module.js';
import { DriftService } from './drift.service.js';
import { FactCaptureService } from './fact-capture.service.js';
import { FreezesService } from './freezes.service.js';
import { FrozenRowsService } from './frozen-rows.service.js';

/** Freezes a target's facts, compares them with the live ones, and keeps them readable. */
@Module({
  imports: [CubeModule, SupportedModule, OverlaysModule, LedgerModule],
  providers: [FreezesService, FactCaptureService, DriftService, FrozenRowsService],
  exports: [FreezesService],
})
export class FreezesModule {}
