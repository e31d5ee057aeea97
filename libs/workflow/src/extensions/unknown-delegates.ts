import { suggestNearest } from 'countersign/platform/internal';
import type { ProcessFile } from '../definitions/process-files.js';
import type { WorkflowDelegates } from './workflow-delegates.js';

/** The service tasks that would fail for want of a delegate. A shipped process may be for a library that is left out. */
export function unknownDelegates(files: readonly ProcessFile[], delegates: WorkflowDelegates): string[] {
  return files
    .filter(({ isShipped }) => !isShipped)
    .flatMap(({ path, definition }) =>
      [...definition.elements.values()].flatMap((element) => {
        if (element.kind !== 'service' || element.delegate === undefined || element.expression) return [];
        if (delegates.find(element.delegate)?.run) return [];
        const hint = suggestNearest(element.delegate, delegates.keys());
        return `${path}: serviceTask "${element.id}": No delegate is registered as "${element.delegate}".${hint}`;
      }),
    );
}
