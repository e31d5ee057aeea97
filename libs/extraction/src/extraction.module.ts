import { Module } from '@nestjs/common';
import { HttpPipelineService } from 'countersign/platform/internal';
import { DrillthroughModule } from './drillthrough/drillthrough.module.js';
import { PlanningModule } from './planning/planning.module.js';
import { EnvelopeFilter } from './tasks/envelope.filter.js';
import { DRILLTHROUGH_PATH, ORDERS_PATH } from './tasks/envelope.js';
import { TasksModule } from './tasks/tasks.module.js';

@Module({
  imports: [PlanningModule, TasksModule, DrillthroughModule],
  exports: [PlanningModule, TasksModule],
})
export class ExtractionModule {
  /** A body that is not JSON is refused before any route, and so before its filter, is chosen. */
  constructor(pipeline: HttpPipelineService) {
    for (const path of [ORDERS_PATH, DRILLTHROUGH_PATH])
      pipeline.answerEarlyErrors(`/${path}`, new EnvelopeFilter());
  }
}
