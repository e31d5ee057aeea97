import { Injectable } from '@nestjs/common';
import { type EntryDecorator, entryDecorator, Registry } from 'countersign/platform/internal';
import type { Cause } from '../contract/commands.js';
import type { Variables, VariableValue } from '../expressions/variables.js';

/** One object's arrival at a service task. */
export interface DelegateCall {
  /** The id of the object. */
  readonly id: string;
  readonly elementId: string;
  readonly variables: Variables;
  /** The task's `activiti:field`s, evaluated. */
  readonly fields: Variables;
  /** From `activiti:expression="${key.method(arguments)}"`. */
  readonly method?: string;
  readonly arguments?: readonly VariableValue[];
}

export interface DelegateResult {
  /** Set before the process goes on, so the next gateway can read them. */
  readonly variables?: Variables;
  /** Stored in the task's `activiti:resultVariable`. */
  readonly value?: VariableValue;
  /** Raises the BPMN error with this code, for a boundary event to catch. */
  readonly error?: string;
}

export interface WorkflowDelegate {
  /**
   * Runs in the command's transaction, once for all the objects that have reached it. It may answer with results by
   * id. If it throws, the whole command is undone. It must not send a workflow command to the same objects.
   */
  run?(
    calls: readonly DelegateCall[],
    cause: Cause & { readonly subjectType: string },
  ): Promise<ReadonlyMap<string, DelegateResult> | void>;
  /**
   * Its part in four eyes.
   * - `applies` puts the proposal in force. A button that leads here is an approval if a proposal was waiting.
   * - `discards` drops the waiting proposal. After either, the next proposal starts with no makers.
   * - `approves` makes every button that leads here an approval. The makers stay barred if the object is reopened.
   */
  readonly fourEyes?: 'applies' | 'discards' | 'approves';
  /** Pure functions that any expression may call, as `${key.name(arguments)}`. */
  readonly functions?: Readonly<Record<string, (...values: VariableValue[]) => VariableValue>>;
}

/**
 * The code behind service tasks, by the name in `delegateExpression="${name}"`, `expression` or `class`.
 *
 * @example
 * delegates.register('payExpense', { fourEyes: 'applies', run: (calls) => ledger.pay(calls.map(({ id }) => id)) });
 */
@Injectable()
export class WorkflowDelegates extends Registry<WorkflowDelegate> {
  constructor() {
    super('workflow delegate');
  }
}

/** Registers a provider as the delegate that a process calls by this name. */
export function WorkflowDelegate(key: string): EntryDecorator<WorkflowDelegate> {
  return entryDecorator(WorkflowDelegates, (registry, entry: WorkflowDelegate) =>
    registry.register(key, entry),
  );
}
