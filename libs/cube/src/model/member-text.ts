import { Decimal, isBusinessDate, parseAmount } from 'countersign/platform/internal';
import type { FieldType } from './field-type.js';
import { NO_MEMBER } from './model.js';

const INTEGER_BOUND = new Decimal(2).pow(63);

/** A member as queries give it (`2` for `02`), or nothing if a field of this type cannot hold it. */
export function canonicalMember(type: FieldType, member: string): string | undefined {
  if (member === NO_MEMBER) return member;
  switch (type.kind) {
    case 'string':
      return member;
    case 'date':
      return isBusinessDate(member) ? member : undefined;
    case 'boolean':
      return /^(true|false)$/i.test(member) ? member.toLowerCase() : undefined;
    case 'vector':
      return undefined;
    default: {
      const amount = parseAmount(member);
      return amount !== undefined && holdsExactly(type, new Decimal(amount)) ? amount : undefined;
    }
  }
}

/** Whether a numeric type holds a value with no rounding and no overflow. */
export function holdsExactly(type: FieldType, value: Decimal): boolean {
  if (type.kind === 'integer') return value.isInteger() && value.abs().lessThan(INTEGER_BOUND);
  if (!('scale' in type)) return true;
  return value.decimalPlaces() <= type.scale && (value.isZero() || value.e < type.precision - type.scale);
}
