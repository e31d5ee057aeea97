import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import iconv from 'iconv-lite';
import { LineCounter, parseDocument } from 'yaml';
import { codeOf, messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';
import { type ConfigurationTree, expandDottedKeys, isTree, mapTexts } from './configuration-tree.js';

const PLACEHOLDER = /\$\{([A-Za-z_]\w*)(?::([^}]*))?\}/g;

/** Reads one YAML file, with the environment filled in and the keys in `pathKeys` made absolute. */
export function readConfigurationFile(
  file: string,
  pathKeys: readonly string[],
  variableOf: (name: string) => string | undefined,
): ConfigurationTree {
  const faults: string[] = [];
  const tree = mapTexts(expandDottedKeys(parseYaml(file)), (written, path) => {
    const text = written.replace(PLACEHOLDER, (_whole, name: string, fallback?: string) => {
      const value = variableOf(name) ?? fallback;
      if (value === undefined) {
        faults.push(`${file}: ${path.join('.')} needs the environment variable ${name}, which is not set.`);
      }
      return value ?? '';
    });
    const isPath = text !== '' && pathKeys.some((pattern) => matches(pattern.split('.'), path));
    return isPath ? resolve(dirname(file), text) : text;
  });
  if (faults.length > 0) throw new StartupError(faults);
  return tree as ConfigurationTree;
}

function matches(pattern: readonly string[], path: readonly string[]): boolean {
  return pattern.length === path.length && pattern.every((name, at) => name === '*' || name === path[at]);
}

function parseYaml(file: string): ConfigurationTree {
  const lineCounter = new LineCounter();
  // Pretty errors are off because they quote the line, which may hold a password.
  const document = parseDocument(readText(file), {
    schema: 'failsafe',
    customTags: ['null'],
    merge: true,
    prettyErrors: false,
    lineCounter,
  });
  const [fault] = document.errors;
  if (fault) {
    const { line, col } = lineCounter.linePos(fault.pos[0]);
    throw new StartupError(`${file}, line ${line}, column ${col}: ${fault.message}.`);
  }
  let content: unknown;
  try {
    content = document.toJS() ?? {};
  } catch (error) {
    throw new StartupError(`${file}: ${messageOf(error)}.`);
  }
  if (!isTree(content)) throw new StartupError(`${file}: expected settings, written as "key: value".`);
  return content;
}

function readText(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    const cause = codeOf(error) === 'ENOENT' ? 'it does not exist' : messageOf(error);
    throw new StartupError(`The configuration file ${file} cannot be read: ${cause}.`);
  }
  return decode(bytes).replace(/\r\n?/g, '\n');
}

function decode(bytes: Buffer): string {
  if (bytes.subarray(0, 4).includes(0)) return iconv.decode(bytes, 'utf-16');
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return iconv.decode(bytes, 'windows-1252');
  }
}
