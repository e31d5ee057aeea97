import { Module } from '@nestjs/common';
import { FactsModule } from '../facts/facts.module.js';
import { ModelModule } from '../model/model.module.js';
import { FeedsRepository } from './feeds.repository.js';
import { FeedsService } from './feeds.service.js';

/** Keeps which feeds are declared, and what each has delivered. A `FactState` reads both. */
@Module({
  imports: [ModelModule, FactsModule],
  providers: [FeedsRepository, FeedsService],
  exports: [FeedsService],
})
export class FeedsModule {}
