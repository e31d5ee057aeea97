import { Injectable } from '@nestjs/common';
import { type EntryDecorator, entryDecorator, Registry } from 'countersign/platform/internal';

export interface ProcessEvent {
  readonly subjectType: string;
  readonly subjectId: string;
  readonly process: string;
  /** The object's status after the step. */
  readonly status: string;
  /** Who caused the step, and by which action. */
  readonly user: string;
  readonly action: string;
}

export interface TaskEvent extends ProcessEvent {
  readonly taskId: string;
  readonly taskName: string;
  readonly candidateGroups: readonly string[];
  readonly candidateUsers: readonly string[];
}

/** Each method gets a command's events together, after the commit. A failure is logged and undoes nothing. */
export interface WorkflowListener {
  taskCreated?(events: readonly TaskEvent[]): unknown;
  taskCompleted?(events: readonly TaskEvent[]): unknown;
  processEnded?(events: readonly ProcessEvent[]): unknown;
}

/** @example listeners.register('chat', { taskCreated: (tasks) => chat.post(`${tasks.length} new tasks`) }); */
@Injectable()
export class WorkflowListeners extends Registry<WorkflowListener> {
  constructor() {
    super('workflow listener');
  }
}

/** Registers a provider to hear of tasks and processes. */
export function WorkflowListener(key: string): EntryDecorator<WorkflowListener> {
  return entryDecorator(WorkflowListeners, (registry, entry: WorkflowListener) =>
    registry.register(key, entry),
  );
}
