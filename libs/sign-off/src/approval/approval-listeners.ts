import { Injectable } from '@nestjs/common';
import { type EntryMethodDecorator, entryMethodDecorator, Registry } from 'countersign/platform/internal';
import type { SignOffTask } from '../task-core/task.dto.js';

/** Runs in the transaction that approves or reopens the tasks. If it throws, that is undone. */
export type ApprovalListener = (
  tasks: readonly SignOffTask[],
  change: 'approved' | 'reopened',
) => Promise<void>;

/**
 * Whoever must hear that the approved view has changed.
 *
 * @example listeners.register('ledger', async (tasks) => void (await jobs.enqueue({ kind: 'post', payload: tasks })));
 */
@Injectable()
export class ApprovalListeners extends Registry<ApprovalListener> {
  constructor() {
    super('approval listener');
  }
}

/** Registers a method to hear of tasks that are approved or reopened. */
export function ApprovalListener(key: string): EntryMethodDecorator<ApprovalListener> {
  return entryMethodDecorator(ApprovalListeners, (registry, entry: ApprovalListener) =>
    registry.register(key, entry),
  );
}
