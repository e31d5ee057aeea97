import type { AdjustmentExecutor, TaggedRows } from './adjustment-executors.js';
import {
  type ExpectedInput,
  type InputConverter,
  type InputParser,
  locationFault,
  parseInput,
} from './adjustment-input.js';
import type { AdjustmentStep } from './adjustment-steps.js';
import type { InputRetriever } from './input-retrievers.js';
import type { SourceTagger } from './source-tagging.js';
import { spreadAmount } from './spread-amount.js';

/** A kind of adjustment that moves one field, composed of parts. The supported type names the field. */
export interface Execution<Input> {
  /** Whether the steps see values with earlier adjustments, or as they were loaded. */
  readonly appliesOnAdjustments: boolean;
  /** Whether a location with no facts gets a new row. Otherwise it is refused. */
  readonly createsFact: boolean;
  readonly expectedInputs: readonly ExpectedInput[];
  readonly inputParser: InputParser;
  readonly inputRetriever: InputRetriever;
  readonly inputConverter: InputConverter<Input>;
  /** One for each step. */
  readonly sourceTaggers: readonly SourceTagger[];
  readonly steps: readonly AdjustmentStep<Input>[];
}

/** The executor of an execution. */
export function execution<Input>(parts: Execution<Input>): AdjustmentExecutor {
  const { expectedInputs, inputParser, sourceTaggers, steps } = parts;
  if (steps.length === 0 || steps.length !== sourceTaggers.length) {
    throw new Error('An execution needs at least one step, and one source tagger for each.');
  }
  return {
    expectedInputs,
    inputParser,
    replacesFacts: false,
    async execute(location, inputs) {
      const field = await location.valueField();
      const scenarios = parts.inputRetriever(field, inputs);
      const input = parts.inputConverter(inputs, expectedInputs);
      const facts = await location.read(scenarios);
      const isEmpty = facts.ids.length === 0;
      if (isEmpty && !parts.createsFact) {
        throw locationFault(
          'No fact of the task matches the location.',
          'Correct the location, or use an add-on.',
        );
      }
      const byScenario: bigint[][][] = [];
      for (const [at, loaded] of facts.loaded.entries()) {
        const values = parts.appliesOnAdjustments ? (facts.net[at] ?? []) : loaded;
        const spread = isEmpty ? { field, loaded: [0n], values: [0n] } : { field, loaded, values };
        byScenario.push(await spreadAmount(spread, steps, input));
      }
      const rows = sourceTaggers.map(({ inputType }, step): TaggedRows => ({
        inputType,
        amounts: byScenario.map((each) => each[step] ?? []),
      }));
      return location.append(facts, scenarios, rows);
    },
  };
}

/** The executor that replaces a location's facts with those approved on the date `input.asOfDate`. */
export function rollOver(inverseTagger: SourceTagger, rollOverTagger: SourceTagger): AdjustmentExecutor {
  return {
    expectedInputs: [
      { name: 'asOfDate', type: 'date', description: 'The date whose approved figures are taken.' },
    ],
    inputParser: parseInput(),
    replacesFacts: true,
    execute: (location, { asOfDate }) => location.rollOver(String(asOfDate), inverseTagger, rollOverTagger),
  };
}
