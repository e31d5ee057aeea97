import { type Configuration, suggestNearest } from 'countersign/platform/internal';
import { readProcesses } from 'countersign/workflow/internal';
import { DEFINITION_PROCESS } from './definitions/definition.js';
import { SignOffSettings } from './sign-off-settings.js';

/** Each workflow type names a process, and the definitions' process has the step that says who may create one. */
export async function checkProcesses(configuration: Configuration): Promise<string[]> {
  const processes = await readProcesses(configuration);
  const faults = Object.entries(configuration.get(SignOffSettings).workflowTypes)
    .filter(([, process]) => !processes.has(process))
    .map(
      ([type, process]) =>
        `sign-off.workflow-types.${type}: There is no process "${process}".${suggestNearest(process, processes.keys())}`,
    );
  const statuses = [...(processes.get(DEFINITION_PROCESS)?.statuses ?? [])];
  if (statuses.includes('SAVED')) return faults;
  return [
    ...faults,
    `The process ${DEFINITION_PROCESS} needs a user task named SAVED, whose candidates may create definitions.`,
  ];
}
