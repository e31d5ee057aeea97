import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { BusinessDaysModule } from '../business-days/business-days.module.js';
import { DeliveriesService } from './deliveries.service.js';
import { DeliveryListeners } from './delivery-listeners.js';
import { WaiversRepository } from './waivers.repository.js';

@Module({
  imports: [CubeModule, BusinessDaysModule],
  providers: [DeliveriesService, DeliveryListeners, WaiversRepository],
  exports: [DeliveriesService, DeliveryListeners],
})
export class DeliveriesModule {}
