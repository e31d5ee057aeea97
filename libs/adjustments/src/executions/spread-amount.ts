import { forEachYielding } from 'countersign/platform/internal';
import type { AdjustmentStep, StepFact } from './adjustment-steps.js';
import type { ValueField } from './input-retrievers.js';
import { decimalOfUnits, divideRounded, magnitude, unitsOf } from './units.js';

/** The matched facts at one scenario, in the order of their keys. There is at least one. */
export interface Spread {
  readonly field: ValueField;
  readonly loaded: readonly bigint[];
  readonly values: readonly bigint[];
}

/**
 * Each step's row for each fact. A step's rows add up to exactly its total, because what rounding leaves over goes to
 * the fact with the largest absolute loaded value, and to the first of several such.
 */
export async function spreadAmount<Input>(
  { field, loaded, values }: Spread,
  steps: readonly AdjustmentStep<Input>[],
  input: Input,
): Promise<bigint[][]> {
  let [total, allWeight, largest, largestWeight] = [0n, 0n, 0, -1n];
  await forEachYielding(loaded, (units, at) => {
    const weight = magnitude(units);
    total += values[at] ?? 0n;
    allWeight += weight;
    if (weight > largestWeight) [largest, largestWeight] = [at, weight];
  });
  const factAt = (at: number): StepFact => ({
    value: values[at] ?? 0n,
    shareOf: (units) =>
      allWeight === 0n
        ? divideRounded(units, BigInt(loaded.length))
        : divideRounded(units * magnitude(loaded[at] ?? 0n), allWeight),
  });

  const location = { field, total: decimalOfUnits(total, field.places), facts: loaded.length };
  const rowsByStep: bigint[][] = [];
  for (const step of steps) {
    const planned = step(location, input);
    const rows: bigint[] = [];
    let remainder = unitsOf(planned.total, field.places);
    await forEachYielding(loaded, (_, at) => {
      const row = planned.rowOf(factAt(at));
      rows.push(row);
      remainder -= row;
    });
    // Rounding moves each row by less than one unit. More than that is a step whose rows contradict its total.
    if (magnitude(remainder) > BigInt(rows.length)) {
      throw new Error(`A step's rows do not add up to its total of ${planned.total.toFixed()}.`);
    }
    rows[largest] = (rows[largest] ?? 0n) + remainder;
    rowsByStep.push(rows);
  }
  return rowsByStep;
}
