import type { Mail } from 'countersign/notifications/internal';
import type { Definition, UserTask } from '../definitions/definition.js';
import type { FindFunction } from '../expressions/evaluate.js';
import type { Variables } from '../expressions/variables.js';
import type { DelegateCall, DelegateResult } from '../extensions/workflow-delegates.js';
import { Execution } from './execution.js';
import type { State } from './state.js';

export type StepEvent =
  /** With `at`, the instance is put at that element, and nothing before it runs. */
  | { readonly kind: 'start'; readonly at?: string }
  | { readonly kind: 'complete'; readonly token: number }
  | { readonly kind: 'signal'; readonly name: string }
  | { readonly kind: 'timer'; readonly token: number; readonly event: string }
  | { readonly kind: 'returned'; readonly token: number; readonly result?: DelegateResult };

/** A token rests at its service task until the event `returned` brings the delegate's result. */
export interface PendingCall extends Omit<DelegateCall, 'id' | 'variables'> {
  readonly kind: 'call';
  readonly token: number;
  readonly delegate: string;
}

export type Effect =
  | PendingCall
  | { readonly kind: 'task-created' | 'task-completed'; readonly token: number; readonly task: UserTask }
  | { readonly kind: 'mail'; readonly mail: Mail }
  | { readonly kind: 'broadcast'; readonly signal: string }
  | { readonly kind: 'ended' };

export interface StepEnvironment {
  readonly now: number;
  /** The most elements that one step may pass. */
  readonly maxElements: number;
  readonly findFunction: FindFunction;
  /** Whether a delegate with code to run is registered under the key. */
  canRun(delegate: string): boolean;
}

export interface Step {
  readonly state: State;
  readonly effects: readonly Effect[];
  /** False if nothing was waiting for the event. */
  readonly moved: boolean;
}

/** Takes an instance from one wait state to the next. It is pure: the caller stores the state and applies the effects. */
export function step(
  definition: Definition,
  state: State,
  event: StepEvent,
  environment: StepEnvironment,
): Step {
  return new Execution(definition, state, environment).handle(event);
}

export function withVariables(state: State, variables: Variables | undefined): State {
  return variables ? { ...state, variables: Object.assign({}, state.variables, variables) } : state;
}
