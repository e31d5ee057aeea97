import { Module } from '@nestjs/common';
import { BatchesModule } from './batches/batches.module.js';
import { CaptionsModule } from './captions/captions.module.js';
import { EngineModule } from './engine/engine.module.js';
import { FactsModule } from './facts/facts.module.js';
import { FeedsModule } from './feeds/feeds.module.js';
import { InboxModule } from './inbox/inbox.module.js';
import { LoadsModule } from './loads/loads.module.js';
import { MeasuresModule } from './measures/measures.module.js';
import { MembersModule } from './members/members.module.js';
import { MetadataModule } from './metadata/metadata.module.js';
import { ModelModule } from './model/model.module.js';
import { QueriesModule } from './queries/queries.module.js';

const subjects = [
  ModelModule,
  CaptionsModule,
  EngineModule,
  BatchesModule,
  FactsModule,
  FeedsModule,
  MeasuresModule,
  MembersModule,
  LoadsModule,
  InboxModule,
  MetadataModule,
  QueriesModule,
];

@Module({ imports: subjects, exports: subjects })
export class CubeModule {}
