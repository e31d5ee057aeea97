import type { FactQuery, Field } from 'countersign/cube/internal';
import { at, pathTo, refuse } from '../orders/invalid-order.js';
import { isObject } from '../orders/json-shapes.js';
import type { Placeholders } from '../orders/placeholders.js';
import { nameOf } from './fact-rows.js';
import { compares, type Comparison, type FieldTest, isOneOf, operandOf } from './field-tests.js';

/** SQL that is never NULL, so that an empty field satisfies the `$not` of any test. */
export type Condition = NonNullable<FactQuery['condition']>;

const MAX_TESTS = 1000;
const MAX_LISTED = 100_000;
const MAX_PATTERN_LENGTH = 1000;
const COMPARISONS = new Map<string, Comparison>([
  ['$lt', '<'],
  ['$lte', '<='],
  ['$gt', '>'],
  ['$gte', '>='],
]);

/** Reads the `condition` of a search for facts. */
export class ConditionReader {
  /** By path, the regular expressions met, which only the engine can check. */
  readonly patterns = new Map<string, string>();
  private tests = 0;
  private listed = 0;

  constructor(
    private readonly fieldNamed: (name: string) => Field,
    private readonly placeholders: Placeholders,
  ) {}

  read(given: unknown, path: string): Condition {
    if (!isObject(given)) refuse(path, 'Expected an object of fields and operators.');
    const parts = Object.entries(given).map(([key, value]) => this.entry(key, value, pathTo(path, key)));
    return joined('AND', parts);
  }

  private entry(key: string, value: unknown, path: string): Condition {
    this.count(path);
    if (key === '$not') return not(this.read(value, path));
    if (key === '$and' || key === '$or') {
      if (!Array.isArray(value)) refuse(path, 'Expected a list of conditions.');
      const parts = value.map((each, index) => this.read(each, pathTo(path, index)));
      return joined(key === '$or' ? 'OR' : 'AND', parts);
    }
    if (key.startsWith('$')) refuse(path, 'Expected a field, $and, $or or $not.');
    return this.onField(
      at(path, () => this.fieldNamed(key)),
      value,
      path,
    );
  }

  private onField(field: Field, given: unknown, path: string): Condition {
    if (Array.isArray(given)) refuse(path, 'Expected one value. A list needs {"$in": […]}.');
    if (!isObject(given)) return this.among(field, [given], () => path);
    if (Object.keys(given).length === 0) refuse(path, 'Expected a value or an operator.');
    const parts = Object.entries(given).map(([key, value]) =>
      this.operator(field, key, value, pathTo(path, key)),
    );
    return joined('AND', parts);
  }

  private operator(field: Field, key: string, given: unknown, path: string): Condition {
    this.count(path);
    const comparison = COMPARISONS.get(key);
    if (comparison) return holds(field, compares(field.type, comparison, this.operand(field, given, path)));
    if (key === '$not') return not(this.onField(field, given, path));
    if (key === '$like') return this.like(field, given, path);
    if (key !== '$in') refuse(path, 'Expected one of $lt, $lte, $gt, $gte, $in, $like, $not.');
    if (!Array.isArray(given)) refuse(path, 'Expected a list of values.');
    return this.among(field, given, (index) => pathTo(path, index));
  }

  private among(field: Field, values: readonly unknown[], pathOf: (index: number) => string): Condition {
    this.listed += values.length;
    if (this.listed > MAX_LISTED) refuse(pathOf(0), `A condition may list ${MAX_LISTED} values.`);
    const operands = values.flatMap((value, index) =>
      value === null ? [] : this.operand(field, value, pathOf(index)),
    );
    const isListed = holds(field, isOneOf(field.type, operands));
    return values.includes(null) ? joined('OR', [isListed, not(holds(field, () => 'TRUE'))]) : isListed;
  }

  private like(field: Field, given: unknown, path: string): Condition {
    if (typeof given !== 'string' || given.length > MAX_PATTERN_LENGTH)
      refuse(path, `Expected a regular expression of at most ${MAX_PATTERN_LENGTH} characters.`);
    const pattern = at(path, () =>
      this.placeholders.fill(given, (value) => value.replace(/[!-/:-@[-^`{-~]/g, '\\$&')),
    );
    this.patterns.set(path, pattern);
    return holds(field, (dialect, value) => dialect.matches(dialect.text(value, field.type), pattern));
  }

  private operand({ type }: Field, given: unknown, path: string): string {
    return at(path, () => operandOf(type, typeof given === 'string' ? this.placeholders.fill(given) : given));
  }

  private count(path: string): void {
    if (++this.tests > MAX_TESTS)
      refuse(path, `A condition may have ${MAX_TESTS} fields and operators.`, 'Use $in for lists.');
  }
}

function holds(field: Field, test: FieldTest): Condition {
  return (dialect, fieldOf) => {
    const value = dialect.name(fieldOf(nameOf(field)).column);
    return `(${value} IS NOT NULL AND ${test(dialect, value)})`;
  };
}

function not(condition: Condition): Condition {
  return (dialect, fieldOf) => `(NOT ${condition(dialect, fieldOf)})`;
}

function joined(operator: 'AND' | 'OR', parts: readonly Condition[]): Condition {
  if (parts.length <= 1) return parts[0] ?? (() => (operator === 'AND' ? 'TRUE' : 'FALSE'));
  return (dialect, fieldOf) => `(${parts.map((part) => part(dialect, fieldOf)).join(` ${operator} `)})`;
}
