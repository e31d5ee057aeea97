import { Module } from '@nestjs/common';
import { DatabaseModule } from '../database/database.module.js';
import { JobQueueRepository } from './job-queue.repository.js';
import { JobRunnerService } from './job-runner.service.js';
import { JobSchedulesRepository } from './job-schedules.repository.js';
import { JobSchedulesService } from './job-schedules.service.js';
import { JobsRepository } from './jobs.repository.js';
import { JobHandlers, JobsService } from './jobs.service.js';

@Module({
  imports: [DatabaseModule],
  providers: [
    JobQueueRepository,
    JobRunnerService,
    JobSchedulesRepository,
    JobSchedulesService,
    JobsRepository,
    JobHandlers,
    JobsService,
  ],
  exports: [JobsService, JobSchedulesService, JobRunnerService],
})
export class JobsModule {}
