import type { ProcessVersion } from '../definitions/process-catalog.js';
import type { Round } from '../four-eyes/four-eyes.js';
import type { State } from '../stepper/state.js';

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
}
