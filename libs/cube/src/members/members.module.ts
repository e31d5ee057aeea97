import { Module } from '@nestjs/common';
import { BatchesModule } from '../batches/batches.module.js';
import { EngineModule } from '../engine/engine.module.js';
import { FactsModule } from '../facts/facts.module.js';
import { ModelModule } from '../model/model.module.js';
import { FactPlacementService } from './fact-placement.service.js';
import { KnownMembersService } from './known-members.service.js';
import { MemberComparators } from './member-comparators.js';
import { MemberOrderService } from './member-order.service.js';

@Module({
  imports: [ModelModule, EngineModule, BatchesModule, FactsModule],
  providers: [FactPlacementService, KnownMembersService, MemberComparators, MemberOrderService],
  exports: [FactPlacementService, KnownMembersService, MemberComparators, MemberOrderService],
})
export class MembersModule {}
