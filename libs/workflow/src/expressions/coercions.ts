import { isDeepStrictEqual } from 'node:util';
import { Decimal, parseAmount } from 'countersign/platform/internal';
import { ExpressionError } from './syntax.js';
import type { VariableValue } from './variables.js';

// The coercions of JUEL, except that every number is an exact decimal.

export type Value = VariableValue | Decimal;

export function isNull(value: Value): value is null | undefined {
  return value === null || value === undefined;
}

function isNumber(value: Value): value is number | Decimal {
  return typeof value === 'number' || value instanceof Decimal;
}

export function isAmountText(value: Value): boolean {
  return typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value);
}

export function toBoolean(value: Value): boolean {
  if (typeof value === 'boolean') return value;
  if (isNull(value)) return false;
  if (typeof value === 'string') return value.toLowerCase() === 'true';
  throw new ExpressionError(`${toText(value)} is neither true nor false.`);
}

export function toNumber(value: Value): Decimal {
  if (isNumber(value)) return new Decimal(value);
  if (isNull(value) || value === '') return new Decimal(0);
  const amount = parseAmount(value);
  if (amount === undefined) throw new ExpressionError(`"${toText(value)}" is not a number.`);
  return new Decimal(amount);
}

export function toText(value: Value): string {
  if (isNull(value)) return '';
  if (isNumber(value)) return new Decimal(value).toFixed();
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** A number that JSON would not hold exactly becomes decimal text. */
export function toVariable(value: Value): VariableValue {
  if (!(value instanceof Decimal)) return value ?? null;
  return value.equals(value.toNumber()) ? value.toNumber() : value.toFixed();
}

export function isEmpty(value: Value): boolean {
  if (isNull(value) || value === '') return true;
  return typeof value === 'object' && !isNumber(value) && Object.keys(value).length === 0;
}

export function areEqual(left: Value, right: Value): boolean {
  if (isNull(left) || isNull(right)) return isNull(left) && isNull(right);
  if (isNumber(left) || isNumber(right)) return toNumber(left).equals(toNumber(right));
  if (typeof left === 'boolean' || typeof right === 'boolean') return toBoolean(left) === toBoolean(right);
  if (typeof left === 'string' || typeof right === 'string') return toText(left) === toText(right);
  return isDeepStrictEqual(left, right);
}

/** Negative, zero or positive. It is NaN, which fails every comparison, if only one side is null. */
export function compare(left: Value, right: Value): number {
  if (isNull(left) || isNull(right)) return isNull(left) && isNull(right) ? 0 : NaN;
  if (isNumber(left) || isNumber(right)) return toNumber(left).comparedTo(toNumber(right));
  if (typeof left === 'object' || typeof right === 'object')
    throw new ExpressionError('Lists and maps have no order.');
  const [one, other] = [toText(left), toText(right)];
  return Number(one > other) - Number(one < other);
}
