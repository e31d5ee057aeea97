import type { Type } from '@nestjs/common';
import { plainToInstance } from 'class-transformer';

const CONVERTER = Symbol('field converter');
const RESERVED_KEYS = new Set(['__proto__', 'constructor']);

type Converter = (value: unknown) => unknown;

export function ConvertedBy(convert: Converter): PropertyDecorator {
  return Reflect.metadata(CONVERTER, convert);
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
    const convert = Reflect.getMetadata(CONVERTER, type.prototype as object, key) as Converter | undefined;
    const result: unknown = convert ? convert(value) : value;
    // An absent field keeps the default that its class gives.
    if (result !== undefined) (convert ? converted : others)[key] = result;
  }
  return Object.assign(plainToInstance(type, others), converted);
}
