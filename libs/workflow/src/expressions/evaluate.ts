import { Decimal } from 'countersign/platform/internal';
import {
  areEqual,
  compare,
  isAmountText,
  isEmpty,
  isNull,
  toBoolean,
  toNumber,
  toText,
  toVariable,
  type Value,
} from './coercions.js';
import {
  type BinaryOperator,
  type Expression,
  ExpressionError,
  soleExpression,
  type Template,
} from './syntax.js';
import type { Variables, VariableValue } from './variables.js';

/** Finds a pure function of a registered delegate. */
export type FindFunction = (
  delegate: string,
  name: string,
) => ((...values: VariableValue[]) => VariableValue) | undefined;

/** All that an expression can reach. */
export interface Context {
  readonly variables: Variables;
  readonly findFunction: FindFunction;
}

const OPERATIONS: Record<Exclude<BinaryOperator, '&&' | '||'>, (left: Value, right: Value) => Value> = {
  '==': areEqual,
  '!=': (left, right) => !areEqual(left, right),
  '<': (left, right) => compare(left, right) < 0,
  '>': (left, right) => compare(left, right) > 0,
  '<=': (left, right) => compare(left, right) <= 0,
  '>=': (left, right) => compare(left, right) >= 0,
  '+': (left, right) => toNumber(left).plus(toNumber(right)),
  '-': (left, right) => toNumber(left).minus(toNumber(right)),
  '*': (left, right) => toNumber(left).times(toNumber(right)),
  '/': (left, right) => toNumber(left).dividedBy(divisor(right)),
  '%': (left, right) => toNumber(left).modulo(divisor(right)),
};

const ORDERINGS = new Set<BinaryOperator>(['<', '>', '<=', '>=']);

/** The methods of Java's strings and lists that conditions commonly use. */
const METHODS = new Map<string, (of: Value, other: Value) => Value>([
  ['equals', areEqual],
  ['equalsIgnoreCase', (of, other) => toText(of).toLowerCase() === toText(other).toLowerCase()],
  ['startsWith', (of, other) => toText(of).startsWith(toText(other))],
  ['endsWith', (of, other) => toText(of).endsWith(toText(other))],
  [
    'contains',
    (of, other) =>
      isList(of) ? of.some((item) => areEqual(item, other)) : toText(of).includes(toText(other)),
  ],
  ['isEmpty', isEmpty],
  ['length', (of) => toText(of).length],
  ['size', (of) => Object.keys(of ?? []).length],
]);

/** The value of a sole expression, or else the text. */
export function valueOf(template: Template, context: Context): VariableValue {
  const sole = soleExpression(template);
  return sole ? toVariable(evaluate(sole, context)) : textOf(template, context);
}

/** `escape` is applied to the values, and not to the text around them. */
export function textOf(
  template: Template,
  context: Context,
  escape = (text: string): string => text,
): string {
  return template
    .map((part) => (typeof part === 'string' ? part : escape(toText(evaluate(part, context)))))
    .join('');
}

export function holds(condition: Template, context: Context): boolean {
  return toBoolean(valueOf(condition, context));
}

/** The names in a list, or in text that separates them by commas. */
export function namesOf(template: Template, context: Context): string[] {
  const value = valueOf(template, context);
  return (isList(value) ? value.map(toText) : toText(value).split(','))
    .map((name) => name.trim())
    .filter(Boolean);
}

function evaluate(expression: Expression, context: Context): Value {
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'variable':
      return propertyOf(context.variables, expression.name);
    case 'property':
      return propertyOf(evaluate(expression.of, context), evaluate(expression.key, context));
    case 'call':
      return call(expression, context);
    case 'choice':
      return evaluate(
        toBoolean(evaluate(expression.test, context)) ? expression.yes : expression.no,
        context,
      );
    case 'unary': {
      const value = evaluate(expression.of, context);
      if (expression.operator === 'empty') return isEmpty(value);
      return expression.operator === '!' ? !toBoolean(value) : toNumber(value).negated();
    }
    case 'binary': {
      const { operator, right } = expression;
      const left = evaluate(expression.left, context);
      if (operator === '&&') return toBoolean(left) && toBoolean(evaluate(right, context));
      if (operator === '||') return toBoolean(left) || toBoolean(evaluate(right, context));
      const other = evaluate(right, context);
      const isQuoted = expression.left.kind === 'literal' && right.kind === 'literal';
      // Amounts are kept as text, and in the order of texts a rise from 900 to 1000 would pass for a cut.
      const ordersAmounts = ORDERINGS.has(operator) && !isQuoted && isAmountText(left) && isAmountText(other);
      return OPERATIONS[operator](ordersAmounts ? toNumber(left) : left, other);
    }
  }
}

/** Only a value's own data: never a prototype, a constructor or the insides of a number. */
function propertyOf(of: Value, key: Value): Value {
  if (isNull(of) || isNull(key)) return null;
  if (typeof of !== 'object' || of instanceof Decimal) {
    throw new ExpressionError(`"${toText(of)}" has no property "${toText(key)}".`);
  }
  const name = toText(key);
  return Object.prototype.propertyIsEnumerable.call(of, name) ? (of as Variables)[name] : null;
}

function call({ of, method, values }: Expression & { kind: 'call' }, context: Context): Value {
  const given = values.map((value) => evaluate(value, context));
  const registered = of.kind === 'variable' ? context.findFunction(of.name, method) : undefined;
  if (registered) return registered(...given.map(toVariable));
  const builtIn = METHODS.get(method);
  if (!builtIn) throw new ExpressionError(`No registered delegate has the function "${method}".`);
  const target = evaluate(of, context);
  return isNull(target) ? null : builtIn(target, given[0]);
}

function divisor(value: Value): Decimal {
  const number = toNumber(value);
  if (number.isZero()) throw new ExpressionError('An expression divides by zero.');
  return number;
}

function isList(value: Value): value is readonly VariableValue[] {
  return Array.isArray(value);
}
