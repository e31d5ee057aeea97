import { Module, type OnModuleInit } from '@nestjs/common';
import {
  AdjustmentExecutors,
  execution,
  inverseTagging,
  inverter,
  overrideExecution,
  sourceTagging,
  totalReplacer,
} from 'countersign/adjustments';
import { Decimal } from 'countersign/platform';

/** Brings a location's total down to a ceiling, and leaves a smaller total as it is. */
const cap = execution<Decimal>({
  ...overrideExecution,
  createsFact: false,
  expectedInputs: [{ name: 'ceiling', type: 'decimal', description: 'The most that the total may be.' }],
  sourceTaggers: [inverseTagging(), sourceTagging('Cap')],
  steps: [inverter(), totalReplacer(({ total }, ceiling) => Decimal.min(total, ceiling))],
});

@Module({})
export class CapModule implements OnModuleInit {
  constructor(private readonly executors: AdjustmentExecutors) {}

  onModuleInit(): void {
    this.executors.register('cap', cap);
  }
}
