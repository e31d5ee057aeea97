import { InvalidProblem } from 'countersign/platform/internal';
import { type ExpectedInput, inputFault, type ParsedInputs } from './adjustment-input.js';

/** The field that an adjustment moves. */
export interface ValueField {
  readonly name: string;
  readonly digits: number;
  readonly places: number;
  /** How many scenarios a vector has on this date. Absent for a single amount. */
  readonly scenarios?: number;
}

/** Chooses the values to adjust in each fact, by position. A single amount stands at position 0. */
export type InputRetriever = (field: ValueField, inputs: ParsedInputs) => readonly number[];

/** List it among the expected inputs of a kind that can adjust vectors. Other fields are not offered it. */
export const SCENARIO_INPUT: ExpectedInput = {
  name: 'scenario',
  type: 'integer',
  optional: true,
  description: 'The one scenario to adjust, counted from 0.',
};

/** Retrieves one value: the amount, or the scenario of a vector that `input.scenario` names. */
export function scalarInputRetriever(): InputRetriever {
  return ({ name, scenarios }, { scenario }) => {
    if (scenarios === undefined) return [0];
    if (typeof scenario === 'number' && scenario >= 0 && scenario < scenarios) return [scenario];
    throw new InvalidProblem(
      inputFault(
        'scenario',
        `${name} is a vector: input.scenario must name a scenario from 0 to ${scenarios - 1}.`,
      ),
    );
  };
}

/** Like `scalarInputRetriever`, but with no `input.scenario` it retrieves every scenario of a vector. */
export function vectorInputRetriever(): InputRetriever {
  return (field, inputs) =>
    field.scenarios !== undefined && inputs.scenario === undefined
      ? Array.from({ length: field.scenarios }, (_, scenario) => scenario)
      : scalarInputRetriever()(field, inputs);
}
