import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { MdxModule } from 'countersign/mdx/internal';
import { QueryPlannerService } from './query-planner.service.js';
import { QueryTargetsService } from './query-targets.service.js';

@Module({
  imports: [CubeModule, MdxModule],
  providers: [QueryPlannerService, QueryTargetsService],
  exports: [QueryPlannerService],
})
export class QueriesModule {}
