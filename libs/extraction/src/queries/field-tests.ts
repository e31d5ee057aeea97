import { type FieldType, printFieldType, type SqlDialect } from 'countersign/cube/internal';
import { Decimal, InvalidProblem, isBusinessDate, parseAmount } from 'countersign/platform/internal';
import { isoDate } from './iso-date.js';

export type Comparison = '<' | '<=' | '>' | '>=';

/** SQL on a value that is not NULL. */
export type FieldTest = (dialect: SqlDialect, value: string) => string;

const INTEGER_BOUND = new Decimal(2).pow(63);

/** A condition's value as the text of its field's type. */
export function operandOf(type: FieldType, given: unknown): string {
  const isScalar = typeof given === 'string' || typeof given === 'number' || typeof given === 'boolean';
  const operand = isScalar ? converted(type, String(given)) : undefined;
  if (operand !== undefined) return operand;
  throw new InvalidProblem({
    reason: `${JSON.stringify(given).slice(0, 100)} cannot be compared with a field of the type ${printFieldType(type)}.`,
    action: 'Write numbers plainly, dates as YYYY-MM-DD, and booleans as true or false.',
  });
}

export function isOneOf(type: FieldType, operands: readonly string[]): FieldTest {
  const held = operands.filter((operand) => {
    const grid = gridOf(type);
    return (
      !grid ||
      (new Decimal(operand).decimalPlaces() <= grid.places &&
        grid.bound.greaterThan(new Decimal(operand).abs()))
    );
  });
  if (held.length === 0) return () => 'FALSE';
  return (dialect, value) => `${value} IN (${held.map((each) => dialect.literal(each, type)).join(', ')})`;
}

/** An engine would round `< 10.4` on whole numbers to `< 10`. So the bound is moved here, to where no answer changes. */
export function compares(type: FieldType, comparison: Comparison, operand: string): FieldTest {
  const grid = gridOf(type);
  const rounding = comparison === '<' || comparison === '>=' ? Decimal.ROUND_CEIL : Decimal.ROUND_FLOOR;
  const moved = grid && new Decimal(operand).toDecimalPlaces(grid.places, rounding);
  if (grid && moved?.abs().greaterThanOrEqualTo(grid.bound))
    return () => (moved.isPositive() === comparison.startsWith('<') ? 'TRUE' : 'FALSE');
  return (dialect, value) => `${value} ${comparison} ${dialect.literal(moved?.toFixed() ?? operand, type)}`;
}

/** The values that an exact numeric type can hold. */
function gridOf(type: FieldType): { places: number; bound: Decimal } | undefined {
  if (type.kind === 'integer') return { places: 0, bound: INTEGER_BOUND };
  if (type.kind !== 'decimal') return undefined;
  return { places: type.scale, bound: new Decimal(10).pow(type.precision - type.scale) };
}

function converted(type: FieldType, text: string): string | undefined {
  switch (type.kind) {
    case 'string':
      return text;
    case 'date':
      return isBusinessDate(isoDate(text)) ? isoDate(text) : undefined;
    case 'boolean':
      return /^(true|false)$/i.test(text) ? text.toLowerCase() : undefined;
    case 'vector':
      return undefined;
    default:
      return parseAmount(text);
  }
}
