import type { Caller } from 'countersign/security/internal';
import type { Variables } from '../expressions/variables.js';

/** One object that a command is for. */
export interface Target {
  readonly id: string;
  /** Set by the object's owner, so they need no declaring. Never pass a caller's input here. */
  readonly variables?: Variables;
  /** The version that the caller saw. Another one gives 409. */
  readonly version?: number;
  /** Shown in this step's history entry, such as the fields that an edit changed. */
  readonly details?: Variables;
}

export interface StartTarget extends Target {
  /** The id of the process. Its newest version is taken. */
  readonly process: string;
  /** Starts at the wait state or end event with this status, running nothing on the way: for a bypass. */
  readonly at?: string;
}

export interface SignalTarget extends Target {
  readonly signal: string;
}

export interface StepOptions {
  readonly caller: Caller;
  /** What the history calls the step. By default `CREATED`, `EDIT` or the name of the signal. */
  readonly action?: string;
  readonly comment?: string;
  /** The step makes or changes a proposal, so the caller becomes one of its makers and approvals so far are void. */
  readonly proposes?: boolean;
}

/** The press of a button. */
export interface Decision {
  readonly action: string;
  readonly comment?: string;
  /** The caller's input. Each must be a form property of the task. */
  readonly variables?: Readonly<Record<string, unknown>>;
  readonly version?: number;
  /** For many objects: the version of each, by id. */
  readonly versions?: Readonly<Record<string, unknown>>;
}

/** Where an object stands in its process. */
export interface Standing {
  readonly id: string;
  readonly status: string;
  /** From 1. It rises with each entry in the history. */
  readonly version: number;
  readonly process: string;
  readonly ended: boolean;
  /** The process has a newer version than the one that this object runs on. */
  readonly outdated: boolean;
  /** The task at which it waits has `editable` set. */
  readonly editable: boolean;
  readonly variables: Variables;
  /** The identities of those who made the waiting proposal. */
  readonly makers: readonly string[];
}

/** Where an object stands after a command. */
export interface Outcome extends Standing {
  readonly previousStatus: string | null;
  /** False when nothing caught a signal. The version and the history are then as before. */
  readonly moved: boolean;
}

/** What caused a step. */
export interface Cause {
  readonly kind: 'start' | 'button' | 'edit' | 'signal' | 'timer' | 'note';
  /** The button's key, the signal's name (`SIGNAL` for a mix), `TIMER`, or the action that the owner named. */
  readonly action: string;
  readonly caller: Caller;
  readonly comment?: string;
}
