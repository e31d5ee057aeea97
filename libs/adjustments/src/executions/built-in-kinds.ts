import type { Decimal } from 'countersign/platform/internal';
import type { AdjustmentExecutor } from './adjustment-executors.js';
import { type ExpectedInput, parseInput, scalarInputConverter } from './adjustment-input.js';
import { inputReplacer, inputSpreader, inverter, scaler } from './adjustment-steps.js';
import { type Execution, execution, rollOver } from './execution.js';
import { scalarInputRetriever, SCENARIO_INPUT, vectorInputRetriever } from './input-retrievers.js';
import { inverseTagging, rollOverTagging, scaleTagging, userInputSourceTagging } from './source-tagging.js';

const valueInputs = (description: string): ExpectedInput[] => [
  { name: 'value', type: 'decimal', description },
  SCENARIO_INPUT,
];

export const addOnExecution: Execution<Decimal> = {
  appliesOnAdjustments: false,
  createsFact: true,
  expectedInputs: valueInputs("What to add to the location's total."),
  inputParser: parseInput(),
  inputRetriever: scalarInputRetriever(),
  inputConverter: scalarInputConverter(),
  sourceTaggers: [userInputSourceTagging()],
  steps: [inputSpreader()],
};

export const scalingExecution: Execution<Decimal> = {
  appliesOnAdjustments: true,
  createsFact: false,
  expectedInputs: valueInputs('The factor, such as 1.1 for a tenth more.'),
  inputParser: parseInput(),
  inputRetriever: vectorInputRetriever(),
  inputConverter: scalarInputConverter(),
  sourceTaggers: [inverseTagging(), scaleTagging()],
  steps: [inverter(), scaler()],
};

export const overrideExecution: Execution<Decimal> = {
  appliesOnAdjustments: true,
  createsFact: true,
  expectedInputs: valueInputs("The location's new total."),
  inputParser: parseInput(),
  inputRetriever: scalarInputRetriever(),
  inputConverter: scalarInputConverter(),
  sourceTaggers: [inverseTagging(), userInputSourceTagging()],
  steps: [inverter(), inputReplacer()],
};

export const BUILT_IN_KINDS: Readonly<Record<string, AdjustmentExecutor>> = {
  'add-on': execution(addOnExecution),
  scaling: execution(scalingExecution),
  override: execution(overrideExecution),
  'roll-over': rollOver(inverseTagging(), rollOverTagging()),
};
