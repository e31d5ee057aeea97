import { Cron } from 'croner';
import { z } from 'zod';
import { suggestNearest } from '../problems/nearest-name.js';
import { isTimeZone } from '../values/time-zone.js';

// YAML is read as text, so that `007` and `no` stay what was typed. These types turn that text into values.

type Section<Shape extends z.ZodRawShape> = z.ZodType<z.output<z.ZodObject<Shape>>>;

const readSections = new WeakSet<object>();

/**
 * A map of known keys, declared in camelCase and written in kebab-case. Left out or empty, it takes its defaults.
 *
 * @example section({ maxRows: wholeNumber().default(1000) }) // reads `max-rows: 50`
 */
export function section<Shape extends z.ZodRawShape>(shape: Shape): Section<Shape> {
  const names = new Map(Object.keys(shape).map((name) => [kebabCase(name), name]));
  const written = Object.fromEntries([...names].map(([key, name]) => [key, shape[name]]));
  const strict = z.strictObject(written, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => `"${key}" is not a setting.${suggestNearest(key, names.keys())}`).join(' ')
        : undefined,
  });
  const renamed = strict.transform((values) => {
    const read = Object.fromEntries(
      Object.entries(values).map(([key, value]) => [names.get(key) ?? key, value]),
    );
    readSections.add(read);
    return read;
  });
  return z.preprocess((value) => value ?? {}, renamed).prefault({}) as unknown as Section<Shape>;
}

/** Whether `section` gave this value, so that its keys are settings and not names that the operator chose. */
export function isSection(value: object): boolean {
  return readSections.has(value);
}

/** A map from names that the operator chooses. Left out, it is empty. */
export function namedEntries<Entry>(entry: z.ZodType<Entry>): z.ZodType<Record<string, Entry>> {
  return z.preprocess((value) => value ?? {}, z.record(z.string().min(1), entry)).prefault({});
}

/** A list, which may be written as its one item. */
export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(item));
}

/** Text that may be absent. Empty text, as `${NAME:}` gives, is absent too. */
export function optionalText(): z.ZodOptional<z.ZodType<string | undefined>> {
  return z
    .string()
    .nullable()
    .transform((value) => value || undefined)
    .optional();
}

export function wholeNumber(least = 0, most = Number.MAX_SAFE_INTEGER): z.ZodType<number> {
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  return converted(`a whole number ${range}`, (text) => {
    const value = /^-?\d[\d_]*$/.test(text) ? Number(text.replaceAll('_', '')) : NaN;
    return value >= least && value <= most ? value : undefined;
  });
}

export function flag(): z.ZodType<boolean> {
  return converted('true or false', (text) => {
    if (/^(true|yes|on)$/i.test(text)) return true;
    return /^(false|no|off)$/i.test(text) ? false : undefined;
  });
}

const MILLISECONDS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const BYTES = { '': 1, b: 1, kb: 2 ** 10, mb: 2 ** 20, gb: 2 ** 30, tb: 2 ** 40 };

/** A length of time such as `30s` or `90d`, as milliseconds. Give its default with `.prefault('30s')`. */
export function duration(): z.ZodType<number, unknown> {
  return converted('a length of time such as 500ms, 30s, 5m, 12h or 90d', (text) =>
    scaled(text, MILLISECONDS),
  );
}

/** A size such as `16MB`, as bytes. Give its default with `.prefault('16MB')`. */
export function byteSize(): z.ZodType<number, unknown> {
  return converted('a size such as 64kB, 16MB or 5GB', (text) => scaled(text, BYTES));
}

export function cronPattern(): z.ZodType<string> {
  return converted('a cron pattern such as "*/5 * * * *"', (text) => {
    try {
      return new Cron(text).nextRun() ? text : undefined;
    } catch {
      return undefined;
    }
  });
}

export function timeZone(): z.ZodType<string> {
  return z.string().refine(isTimeZone, 'Expected a time zone such as Europe/London.');
}

function scaled(text: string, units: Record<string, number>): number | undefined {
  const [, count, unit = ''] = /^(\d+(?:\.\d+)?) ?([a-z]*)$/.exec(text.toLowerCase()) ?? [];
  const factor = Object.hasOwn(units, unit) ? units[unit] : undefined;
  return count === undefined || factor === undefined ? undefined : Math.round(Number(count) * factor);
}

function converted<Value>(expected: string, convert: (text: string) => Value | undefined): z.ZodType<Value> {
  return z.unknown().transform((given, context) => {
    const isScalar = typeof given === 'string' || typeof given === 'number' || typeof given === 'boolean';
    const value = isScalar ? convert(String(given).trim()) : undefined;
    if (value !== undefined) return value;
    context.addIssue({
      code: 'custom',
      message: `Expected ${expected}${isScalar ? `, not "${given}"` : ''}.`,
    });
    return z.NEVER;
  });
}

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
