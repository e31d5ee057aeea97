import { Module } from '@nestjs/common';
import { PlanningModule } from '../planning/planning.module.js';
import { QueriesModule } from '../queries/queries.module.js';
import { TasksModule } from '../tasks/tasks.module.js';
import { DrillthroughController } from './drillthrough.controller.js';
import { FactSearchesService } from './fact-searches.service.js';

@Module({
  imports: [PlanningModule, QueriesModule, TasksModule],
  controllers: [DrillthroughController],
  providers: [FactSearchesService],
})
export class DrillthroughModule {}
