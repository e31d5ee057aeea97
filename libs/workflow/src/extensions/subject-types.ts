import { Injectable } from '@nestjs/common';
import { type EntryDecorator, entryDecorator, Registry } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Cause, Decision, Outcome } from '../contract/commands.js';
import type { FormField } from '../contract/workflow.dto.js';
import type { Variables } from '../expressions/variables.js';

/** One object's approval, before it counts. */
export interface GivenApproval {
  readonly id: string;
  /** The approver said which version they saw. */
  readonly namesVersion: boolean;
  /** The variables that they set. */
  readonly input: Variables;
}

/** What a button needs beyond what its BPMN file says: `comment`, `version`, or the ids of `confirmations`. */
export type Requirements = (
  id: string,
  button: { readonly action: string; readonly approves: boolean },
) => readonly string[];

/** How four eyes applies to a kind of object. */
export interface FourEyesRules {
  /** Whether pressing this button makes or submits a proposal, as `DELETE` and `REQUEST_APPROVAL` do. */
  proposes(action: string): boolean;
  /** By id, the identities of makers whom the process did not see, such as those who adjusted a task. */
  otherMakers?(ids: readonly string[]): Promise<ReadonlyMap<string, readonly string[]>>;
  /** By id, why this caller may not approve, where the owner has a reason of its own. It is asked of a giver too. */
  bars?(ids: readonly string[], caller: Caller): Promise<ReadonlyMap<string, string>>;
  /**
   * Runs once four eyes has allowed an approval. A `Problem` that it throws is audited as a refusal. What it answers
   * goes into the `details` of the step's history entry.
   */
  checkApproval?(approval: GivenApproval, cause: Cause): Promise<Variables | undefined>;
  /** Lets makers approve. An earlier approver and a token still cannot. */
  readonly makersMayApprove?: boolean;
  /** Before a new proposal, an object moves to the same status in the newest version of its process. */
  readonly proposalsTakeNewest?: boolean;
}

/** What the owner of a kind of object tells the engine. Every method runs in the command's transaction. */
export interface SubjectType {
  /** In lower case, for messages and mail: `limit`. */
  readonly noun: string;
  /** Those of the ids that exist and that the caller may see. An id is any text that a caller sent. */
  visible(ids: readonly string[], caller: Caller): Promise<readonly string[]>;
  /** The objects as the API shows them, in the order of the ids. It is the answer to an action. */
  present(ids: readonly string[], caller: Caller): Promise<readonly object[]>;
  /** Takes the owner's locks. It is called before the engine takes its own, by timers too, so neither deadlocks. */
  lock?(ids: readonly string[]): Promise<unknown>;
  /** Runs under the owner's locks before a button is pressed. It may refuse, or start instances. */
  beforeAction?(ids: readonly string[], decision: Decision, caller: Caller): Promise<unknown>;
  /**
   * By id, why this person may press no button but `APPROVED`, and may not edit. They and their delegates are offered
   * no other button, and get no mail. To tell them why, refuse in `beforeAction`.
   */
  barsFromActing?(ids: readonly string[], caller: Caller): Promise<ReadonlyMap<string, string>>;
  /** The last version of an object whose steps are hidden from a caller who sees it now. Its history starts after that. */
  lastHiddenVersion?(id: string, caller: Caller): Promise<number>;
  /** Gets every step that moved, whatever caused it, after its delegates: copy `status` and `version` here. */
  changed(outcomes: readonly Outcome[], cause: Cause): Promise<unknown>;
  /** By id, variables that describe the object as it is now. Every step and button sees these, and not older values. */
  variables?(ids: readonly string[]): Promise<ReadonlyMap<string, Variables>>;
  /** Tells forms what the owner will ask for. It only describes: the owner enforces it. */
  requirements?(ids: readonly string[], caller: Caller): Promise<Requirements>;
  /** Flags that a caller may set with any button of any process. They reach the history, and not the process. */
  readonly confirmations?: readonly Pick<FormField, 'id' | 'name'>[];
  /** Narrows `editable` for a caller, who by default needs only the permission to work. The owner enforces it. */
  mayEdit?(
    caller: Caller,
    step: {
      readonly isCandidate: boolean;
      readonly variables: Variables;
      /** Use it in place of the caller's roles, and a delegate may edit what their giver may. */
      readonly isInGroup?: (group: string) => boolean;
    },
  ): boolean;
  readonly fourEyes?: FourEyesRules;
  /** False turns off the mail to a new task's candidates. Each is told only of what `visible` lets them see. */
  readonly mailsCandidates?: boolean;
  /** By id, what mail calls the objects. Their ids by default. */
  titles?(ids: readonly string[]): Promise<ReadonlyMap<string, string>>;
}

/** The kinds of object that have workflows. The key is also the `objectType` of their audit entries. */
@Injectable()
export class SubjectTypes extends Registry<SubjectType> {
  constructor() {
    super('kind of workflow subject');
  }
}

/** Registers a provider as the type of subject with this name. */
export function SubjectType(key: string): EntryDecorator<SubjectType> {
  return entryDecorator(SubjectTypes, (registry, entry: SubjectType) => registry.register(key, entry));
}

/** What `mayEdit` is told. */
export type EditedStep = Parameters<NonNullable<SubjectType['mayEdit']>>[1];
