import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { NotificationsModule } from 'countersign/notifications/internal';
import { SecurityModule } from 'countersign/security/internal';
import { BusinessDaysModule } from '../business-days/business-days.module.js';
import { CurrentDayModule } from '../current-day/current-day.module.js';
import { PeriodsModule } from '../periods/periods.module.js';
import { DeliveriesController } from './deliveries.controller.js';
import { DeliveriesService } from './deliveries.service.js';
import { DeliveryAnnouncementsService } from './delivery-announcements.service.js';
import { DeliveryAnswersService } from './delivery-answers.service.js';
import { DeliveryListeners } from './delivery-listeners.js';
import { FeedAccessService } from './feed-access.service.js';
import { FeedScopeListener } from './feed-scope.listener.js';
import { WaiverChecksService } from './waiver-checks.service.js';
import { WaiversRepository } from './waivers.repository.js';
import { WaiversService } from './waivers.service.js';

/** Where each feed stands on a date, and the waivers. */
@Module({
  imports: [
    SecurityModule,
    NotificationsModule,
    CubeModule,
    BusinessDaysModule,
    CurrentDayModule,
    PeriodsModule,
  ],
  controllers: [DeliveriesController],
  providers: [
    DeliveriesService,
    DeliveryAnswersService,
    DeliveryAnnouncementsService,
    DeliveryListeners,
    FeedAccessService,
    WaiversService,
    WaiverChecksService,
    WaiversRepository,
    FeedScopeListener,
  ],
  exports: [DeliveriesService, DeliveryListeners, DeliveryAnnouncementsService, FeedAccessService],
})
export class DeliveriesModule {}
