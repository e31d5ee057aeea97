import { Module } from '@nestjs/common';
import { CalendarModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { InventoryModule } from '../definitions/inventory/inventory.module.js';
import { PermissionsModule } from '../definitions/permissions/permissions.module.js';
import { JudgingModule } from '../evaluation/judging/judging.module.js';
import { ExposuresService } from './exposures.service.js';
import { PreTradeChecksService } from './pre-trade-checks.service.js';
import { PreTradeDoubtsService } from './pre-trade-doubts.service.js';
import { PreTradeReadingsService } from './pre-trade-readings.service.js';
import { PreTradeController } from './pre-trade.controller.js';
import { TouchedPlacesService } from './touched-places.service.js';
import { UnplacedFactsService } from './unplaced-facts.service.js';

@Module({
  imports: [PermissionsModule, CubeModule, CalendarModule, InventoryModule, JudgingModule],
  controllers: [PreTradeController],
  providers: [
    PreTradeChecksService,
    PreTradeReadingsService,
    PreTradeDoubtsService,
    ExposuresService,
    TouchedPlacesService,
    UnplacedFactsService,
  ],
  exports: [PreTradeChecksService],
})
export class PreTradeModule {}
