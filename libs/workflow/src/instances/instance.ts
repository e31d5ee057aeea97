import type { ProcessVersion } from '../definitions/process-catalog.service.js';
import type { State } from '../stepper/state.js';
import type { Round } from './four-eyes.js';

/** One object's run of a process. */
export interface Instance {
  readonly id: string;
  readonly process: ProcessVersion;
  readonly version: number;
  readonly state: State;
  readonly round?: Round;
  /** The last proposal was taken back, and no other has been made since. */
  readonly withdrawn?: true;
  /** The names of the variables that it was started with. No caller may set one. */
  readonly parameters: readonly string[];
  readonly bystanders?: readonly Bystander[];
}

/** A user task that has waited while people completed parallel ones. */
export interface Bystander {
  readonly token: number;
  /** The version before the first of their steps. */
  readonly since: number;
  /** The version since which none of their steps has run a delegate, which may have changed the object. */
  readonly unchangedSince: number;
  /** Their identities. */
  readonly passedBy: readonly string[];
}
