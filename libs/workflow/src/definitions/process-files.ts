import { readdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import {
  codeOf,
  type Configuration,
  messageOf,
  shippedPath,
  StartupError,
} from 'countersign/platform/internal';
import { WorkflowSettings } from '../workflow-settings.js';
import { type Definition, statusElements } from './definition.js';
import { readBpmn } from './read-bpmn.js';

export interface ProcessFile {
  readonly path: string;
  readonly xml: string;
  readonly isShipped: boolean;
  readonly definition: Definition;
}

/** The statuses of each process, by its id, for a library's own check. Faulty files throw a `StartupError`. */
export async function readProcesses(
  configuration: Configuration,
): Promise<Map<string, { readonly statuses: readonly string[] }>> {
  const files = await readProcessFiles(configuration.get(WorkflowSettings).processes);
  return new Map(files.map(({ definition }) => [definition.id, { statuses: statusesOf(definition) }]));
}

export function statusesOf(definition: Definition): string[] {
  return [...new Set(statusElements(definition).map(({ status }) => status))];
}

/** The shipped processes and those of the given folders. One with the id of a shipped process takes its place. */
export async function readProcessFiles(folders: readonly string[]): Promise<ProcessFile[]> {
  const shipped = shippedPath('processes');
  const byId = new Map<string, ProcessFile>();
  const faults: string[] = [];
  for (const folder of new Set([shipped, ...folders.map((path) => resolve(path))])) {
    for (const path of await listBpmnFiles(folder, faults)) {
      const xml = await readXml(path, faults);
      const file = xml === undefined ? undefined : await readBpmn(xml);
      if (xml === undefined || !file) continue;
      faults.push(...file.faults.map((fault) => `${path}: ${fault}`));
      for (const definition of file.definitions) {
        const isShipped = folder === shipped;
        const earlier = byId.get(definition.id);
        if (earlier?.isShipped === isShipped)
          faults.push(`${path}: The process "${definition.id}" is in ${earlier.path} too.`);
        byId.set(definition.id, { path, xml, isShipped, definition });
      }
    }
  }
  if (faults.length > 0) throw new StartupError(faults);
  return [...byId.values()];
}

async function listBpmnFiles(folder: string, faults: string[]): Promise<string[]> {
  try {
    const names = (await readdir(folder)).filter((name) => /^[^.].*\.bpmn(20\.xml)?$/i.test(name));
    return names.sort().map((name) => join(folder, name));
  } catch (error) {
    faults.push(
      `workflow.processes: The folder ${folder} cannot be read (${codeOf(error) ?? messageOf(error)}).`,
    );
    return [];
  }
}

/** A group's name that is decoded wrongly would match no role, so the declared encoding is followed strictly. */
async function readXml(path: string, faults: string[]): Promise<string | undefined> {
  try {
    const bytes = await readFile(path);
    const declaration = /^(<\?xml[^>]*encoding=["'])([\w-]+)/;
    const encoding = declaration.exec(bytes.toString('latin1', 0, 200))?.[2] ?? 'utf-8';
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(declaration, '$1UTF-8');
  } catch (error) {
    faults.push(`${path}: It cannot be read: ${messageOf(error)}`);
    return undefined;
  }
}
