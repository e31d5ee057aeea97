import type { Type } from '@nestjs/common';
import { plainToInstance } from 'class-transformer';
import { getMetadataStorage } from 'class-validator';

/** The name of the validation rule of our own fields. Its one constraint is the field's converter. */
export const FIELD_RULE = 'field';

const RESERVED_KEYS = new Set(['__proto__', 'constructor']);

type Converter = (value: unknown) => unknown;

const convertersByType = new WeakMap<Type<object>, ReadonlyMap<string, Converter>>();

/** Converters travel with the validation rules, which `IntersectionType`, `PartialType` and `OmitType` copy. */
function convertersOf(type: Type<object>): ReadonlyMap<string, Converter> {
  let converters = convertersByType.get(type);
  if (!converters) {
    const rules = getMetadataStorage().getTargetValidationMetadatas(type, '', true, false);
    const own = rules.filter(({ name }) => name === FIELD_RULE);
    converters = new Map(own.map((rule) => [rule.propertyName, rule.constraints[0] as Converter]));
    convertersByType.set(type, converters);
  }
  return converters;
}

/**
 * An instance of a request's class, ready for validation. Our own fields bypass class-transformer, which copies
 * every map, drops its keys such as `toString` and fails on `constructor`. Any other field goes through it as usual.
 */
export function inputInstance<Input extends object>(type: Type<Input>, plain: object): Input {
  const converted: Record<string, unknown> = {};
  const others: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(plain)) {
    if (RESERVED_KEYS.has(key)) continue;
    const convert = convertersOf(type).get(key);
    const result: unknown = convert ? convert(value) : value;
    // An absent field keeps the default that its class gives.
    if (result !== undefined) (convert ? converted : others)[key] = result;
  }
  return Object.assign(plainToInstance(type, others), converted);
}
