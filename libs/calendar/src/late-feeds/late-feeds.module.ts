import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { NotificationsModule } from 'countersign/notifications/internal';
import { CurrentDayModule } from '../current-day/current-day.module.js';
import { DeliveriesModule } from '../deliveries/deliveries.module.js';
import { PeriodsModule } from '../periods/periods.module.js';
import { LateFeedsJob } from './late-feeds.job.js';
import { LateFeedsRepository } from './late-feeds.repository.js';
import { LateFeedsService } from './late-feeds.service.js';

@Module({
  imports: [NotificationsModule, CubeModule, CurrentDayModule, PeriodsModule, DeliveriesModule],
  providers: [LateFeedsRepository, LateFeedsService, LateFeedsJob],
})
export class LateFeedsModule {}
