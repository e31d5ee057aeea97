import { distance } from 'fastest-levenshtein';
import { parse } from 'yaml';
import { z } from 'zod';
import { StartupError } from '../problems/startup-error.js';
import { type ConfigurationTree, isTree, mergeTrees } from './configuration-tree.js';
import type { SettingsClass } from './settings.js';

const PREFIX = 'COUNTERSIGN_';

type Shape = z.core.JSONSchema.JSONSchema;

export interface EnvironmentSettings {
  readonly tree: ConfigurationTree;
  /** The variables that begin like a part of the settings, or nearly so, and name none of its keys. */
  readonly unknown: readonly string[];
}

/**
 * Reads `COUNTERSIGN_HTTP_MAX_JSON_SIZE` as `http.max-json-size`. An underscore stands for both the dot and the dash,
 * so a name is matched against the declared keys, and against the entries that the configuration has `written`.
 */
export function readEnvironment(
  environment: NodeJS.ProcessEnv,
  declared: readonly SettingsClass[],
  written: ConfigurationTree,
): EnvironmentSettings {
  let tree: ConfigurationTree = {};
  const unknown: string[] = [];
  // A map comes before its keys, so that they win.
  for (const variable of Object.keys(environment).sort()) {
    const text = environment[variable];
    if (!text || !variable.startsWith(PREFIX)) continue;
    const known = mergeTrees(written, tree);
    const found = declared.flatMap(({ key, schema }) => {
      const rest = after(key, variable.slice(PREFIX.length));
      if (rest === undefined) return [];
      const path = key.split('.');
      const shape = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
      return [keysNamed(rest, shape, path.reduce(branchOf, known), path)];
    });
    const [key, other] = found.flat();
    if (other && key) {
      throw new StartupError(
        `${variable} could mean ${key.path.join('.')} or ${other.path.join('.')}. Write it in a file, as \${${variable}}.`,
      );
    }
    if (key) {
      const value = valueOf(variable, text, key.shape);
      const branch = key.path.reduceRight((inner, name) => ({ [name]: inner }), value);
      tree = mergeTrees(tree, branch as ConfigurationTree);
    } else if (found.length > 0 || isNearSection(variable, declared)) unknown.push(variable);
  }
  return { tree, unknown };
}

/** Others, such as `COUNTERSIGN_TOKEN`, are no settings at all, so only a slip of a letter or two counts. */
function isNearSection(variable: string, declared: readonly SettingsClass[]): boolean {
  const [word = ''] = variable.slice(PREFIX.length).toLowerCase().split('_');
  const slipsOf = ({ key }: SettingsClass): number => distance(word, key.split(/[.-]/)[0] ?? '');
  return declared.some((part) => slipsOf(part) > 0 && slipsOf(part) <= (word.length > 5 ? 2 : 1));
}

/** What is left of a variable's name after a key, or nothing if it does not begin with that key. */
function after(key: string, name: string): string | undefined {
  const start = key.toUpperCase().replace(/[^A-Z0-9]/g, '_');
  if (name === start) return '';
  return name.startsWith(`${start}_`) ? name.slice(start.length + 1) : undefined;
}

function keysNamed(
  name: string,
  shape: Shape,
  written: unknown,
  path: readonly string[],
): { path: readonly string[]; shape: Shape }[] {
  if (name === '') return [{ path, shape }];
  const keys = new Map<string, unknown>();
  for (const { properties = {}, additionalProperties } of alternativesOf(shape)) {
    if (additionalProperties && isTree(written))
      for (const entry of Object.keys(written)) keys.set(entry, additionalProperties);
    for (const [key, inner] of Object.entries(properties)) keys.set(key, inner);
  }
  return [...keys].flatMap(([key, inner]) => {
    const rest = after(key, name);
    return rest === undefined ? [] : keysNamed(rest, inner as Shape, branchOf(written, key), [...path, key]);
  });
}

function alternativesOf(shape: Shape): Shape[] {
  return (shape.anyOf ?? shape.oneOf)?.flatMap(alternativesOf) ?? [shape];
}

function branchOf(tree: unknown, key: string): unknown {
  return isTree(tree) ? tree[key] : undefined;
}

/** A list or a map is written in YAML's brackets. Anything else is text, even a password that begins with one. */
function valueOf(variable: string, text: string, shape: Shape): unknown {
  const isCollection = alternativesOf(shape).some(({ type }) => type === 'array' || type === 'object');
  if (!isCollection || !/^\s*[[{]/.test(text)) return text;
  try {
    return parse(text, { schema: 'failsafe', customTags: ['null'], logLevel: 'error' });
  } catch {
    // The parser's own message would quote the value, which may hold a password.
    throw new StartupError(
      `${variable} cannot be read. Write a list as [a, b], and a map as { key: value }.`,
    );
  }
}
