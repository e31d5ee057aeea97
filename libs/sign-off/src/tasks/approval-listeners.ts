import { Injectable } from '@nestjs/common';
import { Registry } from 'countersign/platform';
import type { SignOffTask } from './task.js';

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
