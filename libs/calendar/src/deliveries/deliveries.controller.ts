import { Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { Catalogue } from 'countersign/cube/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { DeliveryAnswersService } from './delivery-answers.service.js';
import { DayDeliveries, DeliveryAnswer, DeliveryQuery, WaiverRequest } from './delivery.dto.js';
import { WaiversService } from './waivers.service.js';

const OF_STORE = 'servers/:server/stores/:store/deliveries';

@Controller('api/v1')
@ApiTags('Loads')
export class DeliveriesController {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly answers: DeliveryAnswersService,
    private readonly waivers: WaiversService,
  ) {}

  @Get('deliveries')
  @Permit('read')
  @ApiOperation({ summary: 'Where the feeds of every store stand on a date' })
  @ApiOkResponse({ type: DayDeliveries })
  ofAllStores(@Query() { asOfDate }: DeliveryQuery, @CurrentCaller() caller: Caller): Promise<DayDeliveries> {
    return this.answers.ofAllStores(asOfDate, caller);
  }

  @Get(OF_STORE)
  @Permit('read')
  @ApiOperation({ summary: "Where a store's feeds stand on a date" })
  @ApiOkResponse({ type: DayDeliveries })
  ofStore(
    @Param('server') server: string,
    @Param('store') store: string,
    @Query() { asOfDate }: DeliveryQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<DayDeliveries> {
    return this.answers.ofStore(server, store, asOfDate, caller);
  }

  @Post(`${OF_STORE}/:feed/waive`)
  @HttpCode(200)
  @Permit('manage')
  @ApiOperation({ summary: 'Let a date go on without a feed' })
  @ApiOkResponse({ type: DeliveryAnswer })
  async waive(
    @Param('server') server: string,
    @Param('store') store: string,
    @Param('feed') feed: string,
    @Body() request: WaiverRequest,
    @CurrentCaller() caller: Caller,
  ): Promise<DeliveryAnswer> {
    const waived = await this.waivers.waive(this.catalogue.store(server, store), feed, request, caller);
    return this.answers.present(waived, caller);
  }
}
