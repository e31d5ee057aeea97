import { applyDecorators, type Type } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { ValidateBy, ValidateIf, ValidateNested } from 'class-validator';
import { parseAmount } from '../values/amount.js';
import { isBusinessDate } from '../values/business-date.js';
import { FIELD_RULE, inputInstance } from './input-instance.js';

// Each decorator here declares one field of a request or an answer, for class-validator and for OpenAPI at once.

export interface FieldOptions {
  readonly description?: string;
  readonly optional?: boolean;
  /** `null` is a value, such as the one that clears a field. Otherwise it stands for an absent optional field. */
  readonly nullable?: boolean;
  /** A list of at most this many. In a query, one value is a list of one. */
  readonly maxItems?: number;
}

interface FieldKind {
  readonly expected: string;
  readonly schema: object;
  /** Converts the forms that are accepted, such as the text of a query, and leaves any other as it is. */
  convert?(value: unknown): unknown;
  accepts(value: unknown): boolean;
}

/** Text of at most `maxLength` characters, 255 by default. It is not blank, unless `allowEmpty` is set. */
export function TextField(
  options: FieldOptions & { maxLength?: number; allowEmpty?: boolean } = {},
): PropertyDecorator {
  const { maxLength = 255, allowEmpty = false } = options;
  return field(options, {
    expected: `text of ${allowEmpty ? 'at most' : '1 to'} ${maxLength} characters`,
    schema: { type: String, maxLength },
    accepts: (value) =>
      typeof value === 'string' && value.length <= maxLength && (allowEmpty || /\S/.test(value)),
  });
}

export function DateField(options: FieldOptions = {}): PropertyDecorator {
  return field(options, {
    expected: 'a date that exists, written as YYYY-MM-DD',
    schema: { type: String, format: 'date' },
    accepts: isBusinessDate,
  });
}

/** A decimal, sent as a string or a number. It arrives as plain decimal text. */
export function AmountField(options: FieldOptions = {}): PropertyDecorator {
  return field(options, {
    expected: 'a decimal number such as "1250.75", with at most 38 digits on either side of the point',
    schema: { type: String, format: 'decimal' },
    convert: (value) => parseAmount(value) ?? value,
    accepts: (value) => parseAmount(value) !== undefined,
  });
}

export function WholeNumberField(
  options: FieldOptions & { min?: number; max?: number } = {},
): PropertyDecorator {
  const { min = 0, max = 2 ** 31 - 1 } = options;
  return field(options, {
    expected: `a whole number from ${min} to ${max}`,
    schema: { type: 'integer', minimum: min, maximum: max },
    convert: (value) => (typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value),
    accepts: (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
  });
}

export function FlagField(options: FieldOptions = {}): PropertyDecorator {
  return field(options, {
    expected: 'true or false',
    schema: { type: Boolean },
    convert: (value) => (value === 'true' || value === 'false' ? value === 'true' : value),
    accepts: (value) => typeof value === 'boolean',
  });
}

export function ChoiceField(choices: readonly string[], options: FieldOptions = {}): PropertyDecorator {
  return field(options, {
    expected: `one of ${choices.join(', ')}`,
    schema: { type: String, enum: choices },
    accepts: (value) => choices.includes(value as string),
  });
}

/** An object whose keys the caller chooses. */
export function MapField(options: FieldOptions & { valueSchema?: object } = {}): PropertyDecorator {
  const map = { type: 'object', additionalProperties: options.valueSchema ?? true };
  return field(options, {
    expected: 'an object',
    // In a list, Swagger would leave `additionalProperties` on the list and not on its items.
    schema: options.maxItems === undefined ? { ...map, type: Object } : { type: 'array', items: map },
    accepts: isObject,
  });
}

/** An object with declared fields of its own. */
export function NestedField(type: () => Type<object>, options: FieldOptions = {}): PropertyDecorator {
  const own = field(options, {
    expected: 'an object',
    // Swagger knows a lazy type by its function being named `type`.
    schema: { type: () => type() },
    convert: (value) => (isObject(value) ? inputInstance(type(), value) : value),
    accepts: isObject,
  });
  return applyDecorators(own, ValidateNested());
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function field(options: FieldOptions, kind: FieldKind): PropertyDecorator {
  const { description, optional = false, nullable = false, maxItems } = options;
  const isList = maxItems !== undefined;
  const convertOne = (value: unknown): unknown => (kind.convert ? kind.convert(value) : value);
  const convert = (value: unknown): unknown => {
    if (value === null || value === undefined) return nullable ? value : undefined;
    if (!isList) return convertOne(value);
    if (Array.isArray(value)) return value.map(convertOne);
    return typeof value === 'string' ? [convertOne(value)] : value;
  };
  const validate = (value: unknown): boolean =>
    isList
      ? Array.isArray(value) && value.length <= maxItems && value.every((item) => kind.accepts(item))
      : kind.accepts(value);
  const expected = isList ? `a list of at most ${maxItems} items, each ${kind.expected}` : kind.expected;
  const schema = { ...kind.schema, description, required: !optional, nullable: nullable || undefined };
  return applyDecorators(
    ApiProperty({ ...schema, isArray: isList && !('items' in schema), maxItems }),
    ValidateIf((_input, value) => !(optional && value === undefined) && !(nullable && value === null)),
    ValidateBy({
      name: FIELD_RULE,
      constraints: [convert],
      validator: {
        validate,
        defaultMessage: (failure) =>
          failure?.value === undefined
            ? `$property is required: ${expected}`
            : `$property must be ${expected}`,
      },
    }),
  );
}
