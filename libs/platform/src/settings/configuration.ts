import type { z } from 'zod';
import { suggestNearest } from '../problems/nearest-name.js';
import { StartupError } from '../problems/startup-error.js';
import { readConfigurationFile } from './configuration-file.js';
import { type ConfigurationTree, expandDottedKeys, mergeTrees, takeBranch } from './configuration-tree.js';
import type { SettingsClass } from './settings.js';

/** The path of a YAML file, or what such a file would hold. */
export type ConfigurationSource = string | ConfigurationTree;

/** The whole configuration, merged and validated. */
export class Configuration {
  private constructor(readonly parts: ReadonlyMap<string, object>) {}

  /** Later sources merge over earlier ones. Every fault is reported at once. */
  static read(
    sources: readonly ConfigurationSource[],
    declared: readonly SettingsClass[],
    environment: NodeJS.ProcessEnv = process.env,
  ): Configuration {
    const pathKeys = declared.flatMap(({ key, paths }) => paths.map((path) => `${key}.${path}`));
    const tree = sources
      .map((source) =>
        typeof source === 'string'
          ? readConfigurationFile(source, pathKeys, environment)
          : expandDottedKeys(source),
      )
      .reduce(mergeTrees, {});

    const parts = new Map<string, object>();
    const faults: string[] = [];
    // Inner parts go first, so that the part around them does not see their keys.
    for (const { key, schema } of declared.toSorted((one, other) => other.key.length - one.key.length)) {
      const parsed = schema.safeParse(takeBranch(tree, key.split('.')) ?? {}, { error: describeIssue });
      if (parsed.success) parts.set(key, parsed.data);
      else faults.push(...parsed.error.issues.map((issue) => placeIssue(key, issue)));
    }
    const known = declared.map(({ key }) => key);
    for (const key of Object.keys(tree))
      faults.push(`"${key}" is not a setting.${suggestNearest(key, known)}`);
    if (faults.length > 0) throw new StartupError(faults);
    return new Configuration(parts);
  }

  get<Values>(settings: SettingsClass<Values>): Readonly<Values> {
    const part = this.parts.get(settings.key);
    if (!part) throw new Error(`No library declares the settings "${settings.key}".`);
    return part as Values;
  }
}

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'invalid_type') return undefined;
  if (issue.input === undefined || issue.input === null) return 'This setting needs a value.';
  const words: Record<string, string> = { string: 'text', object: 'a map', record: 'a map', array: 'a list' };
  return `Expected ${words[issue.expected] ?? issue.expected}.`;
}

function placeIssue(key: string, issue: z.core.$ZodIssue): string {
  return `${[key, ...issue.path.map(String)].join('.')}: ${issue.message}`;
}
