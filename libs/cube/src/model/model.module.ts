import { Module } from '@nestjs/common';
import { Configuration } from 'countersign/platform/internal';
import { SecurityModule } from 'countersign/security/internal';
import { Catalogue } from './catalogue.js';
import { CubeRestrictionsService } from './cube-restrictions.service.js';
import { ExtraLevels } from './extra-levels.js';

@Module({
  imports: [SecurityModule],
  providers: [
    {
      provide: Catalogue,
      inject: [Configuration, ExtraLevels],
      useFactory: (configuration: Configuration, extra: ExtraLevels) =>
        Catalogue.of(configuration, extra.levels),
    },
    CubeRestrictionsService,
  ],
  exports: [Catalogue, CubeRestrictionsService],
})
export class ModelModule {}
