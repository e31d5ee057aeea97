import { Module } from '@nestjs/common';
import { ModelModule } from '../model/model.module.js';
import { CubeMeasuresService } from './cube-measures.service.js';
import { MeasureUsers } from './measure-users.js';
import { PostProcessors } from './post-processors.js';
import { SavedMeasureRepository } from './saved-measure.repository.js';
import { SavedMeasuresService } from './saved-measures.service.js';

@Module({
  imports: [ModelModule],
  providers: [
    SavedMeasureRepository,
    CubeMeasuresService,
    SavedMeasuresService,
    MeasureUsers,
    PostProcessors,
  ],
  exports: [CubeMeasuresService, SavedMeasuresService, MeasureUsers, PostProcessors],
})
export class MeasuresModule {}
