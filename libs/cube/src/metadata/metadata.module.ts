import { Module } from '@nestjs/common';
import { CaptionsModule } from '../captions/captions.module.js';
import { MeasuresModule } from '../measures/measures.module.js';
import { MembersModule } from '../members/members.module.js';
import { ModelModule } from '../model/model.module.js';
import { ExtensionCheckService } from './extension-check.service.js';
import { ModelController } from './model.controller.js';

@Module({
  imports: [ModelModule, CaptionsModule, MeasuresModule, MembersModule],
  controllers: [ModelController],
  providers: [ExtensionCheckService],
})
export class MetadataModule {}
