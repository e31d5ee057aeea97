import type { Page, PageQuery } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type {
  Decision,
  Outcome,
  SignalTarget,
  Standing,
  StartTarget,
  StepOptions,
  Target,
} from './commands.js';
import type { HistoryEntry, WorkflowDiagram, WorkflowStatus } from './workflow.dto.js';

/**
 * Runs the processes of objects. `type` is a key of `SubjectTypes`, and each object has one instance and one history.
 *
 * A command joins the caller's transaction, locks its objects, and is all or nothing. It answers in the order asked,
 * and takes the same few statements for one object as for thousands. Button presses and timers are audited here. The
 * owner audits the other steps, since it knows which fields they changed.
 */
export abstract class Workflows {
  /**
   * Starts a process for each object. One that has an instance starts afresh with only the variables given, and keeps
   * its history and its count of versions. With `proposes`, the makers of a proposal that still waits stay makers.
   */
  abstract start(type: string, targets: readonly StartTarget[], options: StepOptions): Promise<Outcome[]>;

  /**
   * Presses a button as the caller, after every check: visibility (404), the button and the version (409), candidates
   * and four eyes (403), the comment and the variables (400).
   */
  abstract act(type: string, ids: readonly string[], decision: Decision, caller: Caller): Promise<Outcome[]>;

  /** Completes the editable task with `action` set to `EDIT`, as a proposal. Without such a task it gives 409. */
  abstract edit(type: string, targets: readonly Target[], options: StepOptions): Promise<Outcome[]>;

  /** Sends each object its signal. The variables are stored even if nothing catches it. */
  abstract signal(type: string, targets: readonly SignalTarget[], options: StepOptions): Promise<Outcome[]>;

  /** Records a change that moves nothing, such as an adjustment: a new version, a history entry and variables. */
  abstract note(
    type: string,
    targets: readonly Target[],
    options: StepOptions & { readonly action: string },
  ): Promise<Outcome[]>;

  /** By id, leaving out objects that have no instance. It takes no lock. */
  abstract find(type: string, ids: readonly string[]): Promise<Map<string, Standing>>;

  /** The buttons that this caller may press. This and the next two give 404 for a hidden object. */
  abstract status(type: string, id: string, caller: Caller): Promise<WorkflowStatus>;

  /** By id, what `status` gives, for objects that the caller is known to see. It takes a fixed number of statements. */
  abstract statuses(
    type: string,
    ids: readonly string[],
    caller: Caller,
  ): Promise<Map<string, WorkflowStatus>>;

  /** Whether a new instance with no variables would offer the caller a button at this status, in their own right. */
  abstract isCandidate(process: string, status: string, caller: Caller): boolean;

  /** Oldest first. */
  abstract history(type: string, id: string, page: PageQuery, caller: Caller): Promise<Page<HistoryEntry>>;

  abstract diagram(type: string, id: string, caller: Caller): Promise<WorkflowDiagram>;

  /** For the owner's own use, such as evidence: nobody's permissions are checked. */
  abstract wholeHistory(type: string, id: string): Promise<HistoryEntry[]>;

  /** Removes instances and their histories, for objects that are themselves removed. */
  abstract remove(type: string, ids: readonly string[]): Promise<void>;
}
