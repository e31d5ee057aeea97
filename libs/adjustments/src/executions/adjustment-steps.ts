import { type Decimal, InvalidProblem } from 'countersign/platform/internal';
import { inputFault } from './adjustment-input.js';
import type { ValueField } from './input-retrievers.js';
import { divideRounded, unitsOf, unitsOfText } from './units.js';

/** The facts that an adjustment matched, at one scenario. */
export interface StepLocation {
  readonly field: ValueField;
  /** The sum of the facts' values. */
  readonly total: Decimal;
  readonly facts: number;
}

/** One fact, in whole units of the field's last place: 12.5 in a field of four places is `125000n`. */
export interface StepFact {
  /** With earlier adjustments if the execution applies on them, and otherwise as loaded. */
  readonly value: bigint;
  /** Its part of an amount, in proportion to its absolute loaded value, or an even part if all are zero. */
  shareOf(units: bigint): bigint;
}

export interface StepRows {
  /** What the rows must add up to. What rounding leaves over goes to the largest fact. */
  readonly total: Decimal;
  rowOf(fact: StepFact): bigint;
}

/** Writes one row for each fact. A step runs once for each scenario that is adjusted. */
export type AdjustmentStep<Input> = (location: StepLocation, input: Input) => StepRows;

/** Rows that cancel each fact's value. */
export function inverter(): AdjustmentStep<unknown> {
  return ({ total }) => ({ total: total.negated(), rowOf: ({ value }) => -value });
}

/** Rows of each fact's value times the input. */
export function scaler(): AdjustmentStep<Decimal> {
  return ({ total }, factor) => {
    const places = factor.decimalPlaces();
    const numerator = unitsOfText(factor.toFixed(), places);
    const denominator = 10n ** BigInt(places);
    return {
      total: total.times(factor),
      rowOf: ({ value }) => divideRounded(value * numerator, denominator),
    };
  };
}

/** Rows that add up to the input, spread over the facts. */
export function inputSpreader(): AdjustmentStep<Decimal> {
  return ({ field }, input) => {
    const units = unitsOf(exactIn(field, input), field.places);
    return { total: input, rowOf: (fact) => fact.shareOf(units) };
  };
}

/**
 * Rows that add up to a new total: each fact's value, and its share of the change. It follows an `inverter`.
 *
 * @example totalReplacer<Decimal>(({ total }, cap) => Decimal.min(total, cap))
 */
export function totalReplacer<Input>(
  totalOf: (location: StepLocation, input: Input) => Decimal,
): AdjustmentStep<Input> {
  return (location, input) => {
    const total = totalOf(location, input);
    const { places } = location.field;
    const change = unitsOf(total, places) - unitsOf(location.total, places);
    return { total, rowOf: (fact) => fact.value + fact.shareOf(change) };
  };
}

/** Rows that add up to the input. It follows an `inverter`. */
export function inputReplacer(): AdjustmentStep<Decimal> {
  return totalReplacer(({ field }, input) => exactIn(field, input));
}

function exactIn({ name, places }: ValueField, amount: Decimal): Decimal {
  if (amount.decimalPlaces() <= places) return amount;
  throw new InvalidProblem(
    inputFault(
      'value',
      `${amount.toFixed()} has more decimal places than the ${places} that ${name} holds.`,
      `Round it to ${places} places.`,
    ),
  );
}
