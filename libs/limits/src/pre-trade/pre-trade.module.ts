import { Module } from '@nestjs/common';
import { CalendarModule, DeliveriesModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { InventoryModule } from '../definitions/inventory/inventory.module.js';
import { PermissionsModule } from '../definitions/permissions/permissions.module.js';
import { JudgingModule } from '../evaluation/judging/judging.module.js';
import { ExposuresService } from './exposures.service.js';
import { PreTradeChecksService } from './pre-trade-checks.service.js';
import { PreTradeDoubtsService } from './pre-trade-doubts.service.js';
import { PreTradeReadingsService } from './pre-trade-readings.service.js';
import { PreTradeController } from './pre-trade.controller.js';
import { StandInsService } from './stand-ins.service.js';
import { TouchedPlacesService } from './touched-places.service.js';
import { UnplacedFactsService } from './unplaced-facts.service.js';

@Module({
  imports: [DeliveriesModule, PermissionsModule, CubeModule, CalendarModule, InventoryModule, JudgingModule],
  controllers: [PreTradeController],
  providers: [
    PreTradeChecksService,
    PreTradeReadingsService,
    PreTradeDoubtsService,
    ExposuresService,
    TouchedPlacesService,
    UnplacedFactsService,
    StandInsService,
  ],
  exports: [PreTradeChecksService],
})
export class PreTradeModule {}
