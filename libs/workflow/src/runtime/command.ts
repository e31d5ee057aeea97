import type { Caller } from 'countersign/security/internal';
import type { Cause } from '../contract/commands.js';
import type { ActiveDelegation } from '../delegations/delegation.js';
import type { Variables } from '../expressions/variables.js';
import type { SubjectType } from '../extensions/subject-types.js';
import type { Mark } from '../instances/four-eyes.js';
import type { Instance } from '../instances/instance.js';
import type { Transition } from '../stepper/transition.js';

/** What all the objects of one command share. */
export interface Command {
  readonly type: string;
  readonly subject: SubjectType;
  readonly cause: Cause;
  readonly proposes: boolean;
  /** How many thrown signals in a row have led to it. */
  readonly signalHops?: number;
  /** For a press: the caller as they signed in, and the delegations by which their buttons were chosen. */
  readonly pressedBy?: { readonly caller: Caller; readonly delegations: readonly ActiveDelegation[] };
}

/** The delegation without which the caller could not take a step. */
export interface UsedDelegation {
  readonly delegation: ActiveDelegation;
  /** Why the object's owner would refuse the giver an approval, if it would. */
  readonly giversBar?: string;
}

/** One object's part in a command. */
export interface Run {
  /** As it was before, with version 0 if it is new. */
  readonly instance: Instance;
  readonly previousStatus: string | null;
  readonly transition: Transition;
  /** The task that the caller completes. */
  readonly taskId?: string;
  /** The caller said which version they saw. */
  readonly namesVersion?: boolean;
  /** What its history calls the step, if not the action of the whole command. */
  readonly action?: string;
  readonly input?: Variables;
  details?: Variables;
  /** The four-eyes marks of the delegates that it has reached so far. */
  readonly marks: Mark[];
  /** The step has been found to be an approval, and allowed. */
  isApproved?: boolean;
  /** For an approval: all of the caller's delegations, since it counts as each giver's too. */
  countsFor?: readonly ActiveDelegation[];
  readonly under?: UsedDelegation;
}

/** Such as `The limit "L1"`. */
export function nameOf({ noun }: SubjectType, id: string): string {
  return `The ${noun} "${id}"`;
}
