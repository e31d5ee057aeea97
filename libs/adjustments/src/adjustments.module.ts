import { Module } from '@nestjs/common';
import { FreezesModule } from './freezes/freezes.module.js';
import { LedgerModule } from './ledger/ledger.module.js';
import { OverlaysModule } from './overlays/overlays.module.js';
import { RequestsModule } from './requests/requests.module.js';
import { SupportedModule } from './supported/supported.module.js';

@Module({
  imports: [SupportedModule, OverlaysModule, RequestsModule, LedgerModule, FreezesModule],
  exports: [SupportedModule, OverlaysModule, RequestsModule, LedgerModule, FreezesModule],
})
export class AdjustmentsModule {}
