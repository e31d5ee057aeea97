import { BUILT_IN_WORKFLOW_TYPES, DEFAULT_EXCEPTION_WORKFLOW } from '../../settings/limits-settings.js';

const { [DEFAULT_EXCEPTION_WORKFLOW]: EXCEPTION_PROCESS, ...LIMIT_PROCESSES } = BUILT_IN_WORKFLOW_TYPES;

/** One setting lists both kinds of workflow. A built-in process serves only its own kind; a customer's may be either. */
export function workflowTypesFor(
  kind: 'limit' | 'incident',
  processByType: Readonly<Record<string, string>>,
): string[] {
  const others = kind === 'limit' ? [EXCEPTION_PROCESS] : Object.values(LIMIT_PROCESSES);
  const otherTypes = kind === 'limit' ? [DEFAULT_EXCEPTION_WORKFLOW] : Object.keys(LIMIT_PROCESSES);
  return Object.entries(processByType)
    .filter(([type, process]) => !otherTypes.includes(type) && !others.includes(process))
    .map(([type]) => type);
}
