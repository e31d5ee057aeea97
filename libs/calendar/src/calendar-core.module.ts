import { Module } from '@nestjs/common';
import { BusinessDaysModule } from './business-days/business-days.module.js';
import { DeliveriesModule } from './deliveries/deliveries.module.js';

const subjects = [BusinessDaysModule, DeliveriesModule];

/** The subjects that are present with any product. */
@Module({ imports: subjects, exports: subjects })
export class CalendarCoreModule {}
