import { Module } from '@nestjs/common';
import { Resources } from 'countersign/platform/internal';
import { Catalogue } from '../model/catalogue.js';
import { ModelModule } from '../model/model.module.js';
import { FactEngineFactory } from './fact-engine-factory.js';
import { FactEngines } from './fact-engines.js';
import { PeerCheckService } from './peer-check.service.js';
import { ResultCacheService } from './result-cache.service.js';

@Module({
  imports: [ModelModule],
  providers: [
    {
      provide: FactEngines,
      inject: [Catalogue, FactEngineFactory, Resources],
      useFactory: (catalogue: Catalogue, factory: FactEngineFactory, resources: Resources) =>
        resources.opening(() => FactEngines.open(catalogue, factory, resources)),
    },
    PeerCheckService,
    ResultCacheService,
  ],
  exports: [FactEngines, ResultCacheService],
})
export class EngineModule {}
