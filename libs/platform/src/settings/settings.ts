import type { z } from 'zod';

/** A class that stands for one part of the configuration. It is both the type and the injection token. */
export interface SettingsClass<Values = object> {
  new (): Readonly<Values>;
  /** Where the part stands, such as `limits` or `limits.evaluation`. */
  readonly key: string;
  readonly schema: z.ZodType<Values>;
  /** Keys within the part that hold paths, which are relative to their file. `*` stands for any name. */
  readonly paths: readonly string[];
}

/**
 * Declares a part of the configuration. List the class in a library's `settings`, and inject it anywhere.
 *
 * @example
 * class FeedSettings extends Settings('feed', section({ folder: z.string() }), ['folder']) {}
 */
export function Settings<Values extends object>(
  key: string,
  schema: z.ZodType<Values>,
  paths: readonly string[] = [],
): SettingsClass<Values> {
  return class {
    static readonly key = key;
    static readonly schema = schema;
    static readonly paths = paths;
  } as unknown as SettingsClass<Values>;
}
