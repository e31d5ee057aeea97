import type { z } from 'zod';
import { suggestNearest } from '../problems/nearest-name.js';
import { StartupError } from '../problems/startup-error.js';
import { readConfigurationFile } from './configuration-file.js';
import { type ConfigurationTree, expandDottedKeys, mergeTrees, takeBranch } from './configuration-tree.js';
import { readEnvironment } from './environment.js';
import type { SettingsClass } from './settings.js';

/** The path of a YAML file, or what such a file would hold. */
export type ConfigurationSource = string | ConfigurationTree;

/** The whole configuration, merged and validated. */
export class Configuration {
  private constructor(
    readonly parts: ReadonlyMap<string, object>,
    /** What looks like a mistake, and is no reason to stop. */
    readonly notices: readonly string[],
  ) {}

  /**
   * Later sources merge over earlier ones. The environment comes after the last file, so that the command line's
   * flags and a test's own database still win. Every fault is reported at once.
   */
  static read(
    sources: readonly ConfigurationSource[],
    declared: readonly SettingsClass[],
    environment: NodeJS.ProcessEnv = process.env,
  ): Configuration {
    const pathKeys = declared.flatMap(({ key, paths }) => paths.map((path) => `${key}.${path}`));
    // A variable that a file places itself, perhaps as a part of a value, means nothing more.
    const unplaced = { ...environment };
    const variableOf = (name: string): string | undefined => {
      delete unplaced[name];
      return environment[name];
    };
    const trees = sources.map((source) =>
      typeof source === 'string'
        ? readConfigurationFile(source, pathKeys, variableOf)
        : expandDottedKeys(source),
    );
    const fromEnvironment = readEnvironment(unplaced, declared, trees.reduce(mergeTrees, {}));
    const afterFiles = sources.findLastIndex((source) => typeof source === 'string') + 1;
    const tree = trees.toSpliced(afterFiles, 0, fromEnvironment.tree).reduce(mergeTrees, {});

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
    const notices = fromEnvironment.unknown.map(
      (variable) => `The environment variable ${variable} names no setting, and is ignored.`,
    );
    return new Configuration(parts, notices);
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
