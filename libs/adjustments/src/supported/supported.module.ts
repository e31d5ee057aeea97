import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { AdjustmentExecutors } from '../executions/adjustment-executors.js';
import { BUILT_IN_KINDS } from '../executions/built-in-kinds.js';
import { SupportedAdjustmentsService } from './supported-adjustments.service.js';
import { SupportedController } from './supported.controller.js';

function builtInExecutors(): AdjustmentExecutors {
  const executors = new AdjustmentExecutors();
  for (const [kind, executor] of Object.entries(BUILT_IN_KINDS)) executors.register(kind, executor);
  return executors;
}

/** The kinds of adjustment, and the types that are configured from them. */
@Module({
  imports: [CubeModule],
  controllers: [SupportedController],
  providers: [{ provide: AdjustmentExecutors, useFactory: builtInExecutors }, SupportedAdjustmentsService],
  exports: [AdjustmentExecutors, SupportedAdjustmentsService],
})
export class SupportedModule {}
