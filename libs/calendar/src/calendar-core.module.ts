import { Module } from '@nestjs/common';
import { BusinessDaysModule } from './business-days/business-days.module.js';
import { DeliveriesModule } from './deliveries/deliveries.module.js';
import { LateFeedsModule } from './late-feeds/late-feeds.module.js';
import { PeriodsModule } from './periods/periods.module.js';

const subjects = [BusinessDaysModule, PeriodsModule, DeliveriesModule, LateFeedsModule];

/** The subjects that are present with any product. */
@Module({ imports: subjects, exports: subjects })
export class CalendarCoreModule {}
