import { Module } from '@nestjs/common';
import { BatchesModule } from '../batches/batches.module.js';
import { CaptionsModule } from '../captions/captions.module.js';
import { EngineModule } from '../engine/engine.module.js';
import { FactsModule } from '../facts/facts.module.js';
import { MeasuresModule } from '../measures/measures.module.js';
import { MembersModule } from '../members/members.module.js';
import { ModelModule } from '../model/model.module.js';
import { AdHocQueriesService } from './ad-hoc-queries.service.js';
import { BaseCellsService } from './base-cells.service.js';
import { CellQueriesService } from './cell-queries.service.js';
import { CubeQueriesService } from './cube-queries.service.js';
import { FactSourcesService } from './fact-sources.service.js';
import { MemberListsService } from './member-lists.service.js';
import { QueryController } from './query.controller.js';

@Module({
  imports: [
    ModelModule,
    CaptionsModule,
    EngineModule,
    BatchesModule,
    FactsModule,
    MeasuresModule,
    MembersModule,
  ],
  controllers: [QueryController],
  providers: [
    AdHocQueriesService,
    BaseCellsService,
    CellQueriesService,
    CubeQueriesService,
    FactSourcesService,
    MemberListsService,
  ],
  exports: [CubeQueriesService],
})
export class QueriesModule {}
