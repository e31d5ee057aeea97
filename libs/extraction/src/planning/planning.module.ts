import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { OutputModule } from '../output/output.module.js';
import { ExtractionProcedures } from '../procedures/extraction-procedures.js';
import { QueriesModule } from '../queries/queries.module.js';
import { DrillthroughPlannerService } from './drillthrough-planner.service.js';
import { OrderPlannerService } from './order-planner.service.js';

@Module({
  imports: [CubeModule, OutputModule, QueriesModule],
  providers: [DrillthroughPlannerService, ExtractionProcedures, OrderPlannerService],
  exports: [DrillthroughPlannerService, ExtractionProcedures, OrderPlannerService],
})
export class PlanningModule {}
