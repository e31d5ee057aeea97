import { Injectable } from '@nestjs/common';
import {
  AdjustmentExecutor,
  execution,
  inverseTagging,
  inverter,
  overrideExecution,
  sourceTagging,
  totalReplacer,
} from 'countersign/adjustments';
import { Decimal } from 'countersign/platform';

const cap = execution<Decimal>({
  ...overrideExecution,
  createsFact: false,
  expectedInputs: [{ name: 'ceiling', type: 'decimal', description: 'The most that the total may be.' }],
  sourceTaggers: [inverseTagging(), sourceTagging('Cap')],
  steps: [inverter(), totalReplacer(({ total }, ceiling) => Decimal.min(total, ceiling))],
});

/** Brings a location's total down to a ceiling, and leaves a smaller total as it is. */
@Injectable()
@AdjustmentExecutor('cap')
export class CapExecutor implements AdjustmentExecutor {
  readonly expectedInputs = cap.expectedInputs;
  readonly inputParser = cap.inputParser;
  readonly replacesFacts = cap.replacesFacts;
  readonly execute = cap.execute.bind(cap);
}
