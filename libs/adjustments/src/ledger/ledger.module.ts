import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { LocationsModule } from '../locations/locations.module.js';
import { OverlaysModule } from '../overlays/overlays.module.js';
import { RequestsModule } from '../requests/requests.module.js';
import { SupportedModule } from '../supported/supported.module.js';
import { AdjustmentLedgerService } from './adjustment-ledger.service.js';
import { LedgerDraftsService } from './ledger-drafts.service.js';
import { LedgerFiguresService } from './ledger-figures.service.js';
import { LedgerUpkeepService } from './ledger-upkeep.service.js';
import { LedgerRepository } from './ledger.repository.js';
import { RecurrencesService } from './recurrences.service.js';

/** Each frozen target's adjustments, and their recurrence on later dates. */
@Module({
  imports: [CubeModule, SupportedModule, OverlaysModule, LocationsModule, RequestsModule],
  providers: [
    LedgerRepository,
    AdjustmentLedgerService,
    LedgerDraftsService,
    LedgerFiguresService,
    LedgerUpkeepService,
    RecurrencesService,
  ],
  exports: [LedgerRepository, AdjustmentLedgerService, LedgerDraftsService, LedgerUpkeepService],
})
export class LedgerModule {}
