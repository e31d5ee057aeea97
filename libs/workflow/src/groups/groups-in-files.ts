import type { Configuration } from 'countersign/platform/internal';
import { readProcessFiles } from '../definitions/process-files.js';
import { WorkflowSettings } from '../workflow-settings.js';
import { possibleGroups } from './possible-groups.js';

/** The groups that the BPMN files themselves name, for a check that opens no database. */
export async function groupsInFiles(configuration: Configuration): Promise<string[]> {
  const files = await readProcessFiles(configuration.get(WorkflowSettings).processes);
  return possibleGroups(
    files.map(({ definition }) => definition),
    [{}],
  );
}
