import { Module } from '@nestjs/common';
import { SecurityModule } from 'countersign/security/internal';
import { OutputModule } from '../output/output.module.js';
import { PlanningModule } from '../planning/planning.module.js';
import { TemplatesModule } from '../templates/templates.module.js';
import { ExtractionTasksService } from './extraction-tasks.service.js';
import { ExtractionsController } from './extractions.controller.js';
import { OrderSubmissionsService } from './order-submissions.service.js';
import { OrdersController } from './orders.controller.js';
import { RetentionService } from './retention.service.js';
import { TaskRunnerService } from './task-runner.service.js';
import { TasksRepository } from './tasks.repository.js';

@Module({
  imports: [OutputModule, PlanningModule, SecurityModule, TemplatesModule],
  controllers: [OrdersController, ExtractionsController],
  providers: [
    ExtractionTasksService,
    OrderSubmissionsService,
    RetentionService,
    TaskRunnerService,
    TasksRepository,
  ],
  exports: [ExtractionTasksService, OrderSubmissionsService],
})
export class TasksModule {}
