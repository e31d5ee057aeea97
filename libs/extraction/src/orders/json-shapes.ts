import { suggestNearest } from 'countersign/platform/internal';
import { z } from 'zod';
import { InvalidOrder, pathTo } from './invalid-order.js';
import { asSpelt } from './spellings.js';

const MAX_FAULTS = 100;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object that refuses unknown properties, naming the nearest known one. */
export function closed<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const unknown = (key: string): string =>
    `"${key}" is not a property.${suggestNearest(key, Object.keys(shape))}`;
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? issue.keys.map(unknown).join(' ') : undefined),
  });
}

export interface Spellings {
  /** Other names of properties. */
  readonly keys?: Readonly<Record<string, string>>;
  /** Other names of the `@type`. */
  readonly types?: Readonly<Record<string, string>>;
  readonly defaultType?: string;
}

/** Reads other spellings, and a null property as an absent one, since Java's clients write those out. */
export function lenient<Schema extends z.ZodType>(
  schema: Schema,
  { keys = {}, types = {}, defaultType }: Spellings = {},
): z.ZodPreprocess<Schema> {
  return z.preprocess((given, context) => {
    if (!isObject(given)) return given;
    const present = new Map(Object.entries(given).filter(([, value]) => value !== null));
    for (const [other, key] of Object.entries(keys)) {
      if (!present.has(other)) continue;
      if (present.has(key)) {
        const message = `"${other}" is another name of "${key}". Give it once, under one name.`;
        context.addIssue({ code: 'custom', path: [other], message });
      }
      present.set(key, present.get(other)).delete(other);
    }
    const type = present.get('@type') ?? defaultType;
    if (typeof type === 'string') present.set('@type', Object.hasOwn(types, type) ? types[type] : type);
    return Object.fromEntries(present);
  }, schema);
}

/** Checks a value's shape, and refuses it with the path of each fault. */
export function readShape<Value>(schema: z.ZodType<Value>, given: unknown, path = '$'): Value {
  const parsed = schema.safeParse(given, { error: describeIssue });
  if (parsed.success) return parsed.data;
  const refusal = new InvalidOrder(
    parsed.error.issues.slice(0, MAX_FAULTS).map((issue) => ({
      fieldName: pathTo(
        path,
        ...issue.path,
        ...(issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : []),
      ),
      reason: /[.?]$/.test(issue.message) ? issue.message : `${issue.message}.`,
      action: 'Correct the order.',
    })),
  );
  throw asSpelt(refusal, given, path);
}

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_union' && Array.isArray(issue.options))
    return `Expected one of ${issue.options.join(', ')}.`;
  if (issue.code === 'invalid_value') return `Expected one of ${issue.values.join(', ')}.`;
  if (issue.code !== 'invalid_type') return undefined;
  if (issue.input === undefined) return 'It is required.';
  const words: Record<string, string> = {
    string: 'text',
    object: 'an object',
    record: 'an object',
    array: 'a list',
    int: 'a whole number',
    number: 'a number',
    boolean: 'true or false',
  };
  return `Expected ${words[issue.expected] ?? issue.expected}.`;
}
