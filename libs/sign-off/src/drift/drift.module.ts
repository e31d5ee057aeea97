import { Module } from '@nestjs/common';
import { AdjustmentsModule } from 'countersign/adjustments/internal';
import { TaskCoreModule } from '../task-core/task-core.module.js';
import { DriftComparisonJob } from './drift-comparison.job.js';
import { DriftScheduleService } from './drift-schedule.service.js';
import { DriftRepository } from './drift.repository.js';

/** Follows how far the live facts move from the frozen ones. */
@Module({
  imports: [AdjustmentsModule, TaskCoreModule],
  providers: [DriftRepository, DriftScheduleService, DriftComparisonJob],
  exports: [DriftScheduleService],
})
export class DriftModule {}
