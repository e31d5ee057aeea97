import { Module } from '@nestjs/common';
import { DeliveriesModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { InventoryModule } from '../../definitions/inventory/inventory.module.js';
import { PermissionsModule } from '../../definitions/permissions/permissions.module.js';
import { CompiledStructuresService } from './compiled-structures.service.js';
import { EvaluatedDatesRepository } from './evaluated-dates.repository.js';
import { LimitJudgeService } from './limit-judge.service.js';
import { StructureJudgeService } from './structure-judge.service.js';

/** Judges facts against the limits in force. It stores nothing. */
@Module({
  imports: [DeliveriesModule, PermissionsModule, CubeModule, InventoryModule],
  providers: [CompiledStructuresService, StructureJudgeService, LimitJudgeService, EvaluatedDatesRepository],
  exports: [CompiledStructuresService, StructureJudgeService, LimitJudgeService, EvaluatedDatesRepository],
})
export class JudgingModule {}
