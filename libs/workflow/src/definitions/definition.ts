import type { Template } from '../expressions/syntax.js';

/** A process, checked and ready to step. */
export interface Definition {
  readonly id: string;
  readonly name: string;
  readonly start: StartEvent;
  /** By id, in the order of the file, those inside subprocesses included. */
  readonly elements: ReadonlyMap<string, Element>;
}

export type Element =
  | StartEvent
  | EndEvent
  | UserTask
  | ServiceTask
  | MailTask
  | SubProcess
  | CatchEvent
  | BoundaryEvent
  | (ElementBase & { readonly kind: 'throw'; readonly signal?: Signal })
  | (ElementBase & { readonly kind: 'plain' | 'exclusive' | 'parallel' });

export interface ElementBase {
  readonly id: string;
  /** Its name, or else its id. */
  readonly status: string;
  /** The id of the subprocess around it. */
  readonly parent?: string;
  readonly incoming: readonly string[];
  readonly outgoing: readonly Flow[];
  /** The ids of the boundary events on it. */
  readonly boundaries: readonly string[];
}

export interface Flow {
  readonly id: string;
  readonly target: string;
  readonly condition?: Template;
  readonly isDefault: boolean;
}

export interface Signal {
  readonly kind: 'signal';
  readonly name: string;
  /** When thrown, it reaches other instances too. */
  readonly isGlobal: boolean;
}

export interface Timer {
  readonly kind: 'timer';
  readonly form: 'duration' | 'date' | 'cycle';
  readonly when: Template;
}

export interface BpmnError {
  readonly kind: 'error';
  /** A boundary event without a code catches every error. */
  readonly code?: string;
}

export type Trigger = Signal | Timer | BpmnError;

export interface StartEvent extends ElementBase {
  readonly kind: 'start';
  /** The variable that gets the name of whoever starts the process. */
  readonly initiator?: string;
}

export interface EndEvent extends ElementBase {
  readonly kind: 'end';
  readonly throws?: Signal | BpmnError;
}

export interface CatchEvent extends ElementBase {
  readonly kind: 'catch';
  readonly trigger: Signal | Timer;
}

export interface BoundaryEvent extends ElementBase {
  readonly kind: 'boundary';
  readonly trigger: Trigger;
  readonly interrupts: boolean;
}

export interface SubProcess extends ElementBase {
  readonly kind: 'subprocess';
  readonly start: string;
}

export interface ServiceTask extends ElementBase {
  readonly kind: 'service';
  /** The delegate that it runs, if one is registered under this key. */
  readonly delegate?: string;
  readonly method?: string;
  readonly arguments?: readonly Template[];
  /** What it evaluates if it names no such delegate. */
  readonly expression?: Template;
  readonly resultVariable?: string;
  readonly fields: ReadonlyMap<string, Template>;
}

export interface MailTask extends ElementBase {
  readonly kind: 'mail';
  readonly fields: ReadonlyMap<string, Template>;
}

export interface UserTask extends ElementBase, Form {
  readonly kind: 'user';
  readonly groups: readonly Template[];
  readonly users: readonly Template[];
  /** If these name anyone, the task is theirs alone. */
  readonly assignees: readonly Template[];
}

export interface Form {
  readonly buttons: readonly Button[];
  /** What a caller may set. */
  readonly properties: readonly FormProperty[];
  readonly editable: boolean;
  readonly notifies: boolean;
}

export type Presser = 'candidates' | 'people' | 'makers' | 'anyone';

export interface Button {
  readonly key: string;
  readonly name: string;
  readonly style: Readonly<Record<string, string>>;
  readonly requires: readonly string[];
  readonly who: readonly Presser[];
  readonly when?: Template;
  /** In place of the task's candidates. */
  readonly groups?: Template;
}

export interface FormProperty {
  readonly id: string;
  readonly name: string;
  readonly variable: string;
  readonly type: string;
  readonly required: boolean;
  readonly values: readonly { readonly id: string; readonly name: string }[];
  readonly default?: Template;
}

export function isWaitState(element: Element): element is UserTask | CatchEvent {
  return element.kind === 'user' || element.kind === 'catch';
}

export function elementOf(definition: Definition, id: string): Element {
  const element = definition.elements.get(id);
  if (!element) throw new Error(`The process "${definition.id}" has no element "${id}".`);
  return element;
}

/** The wait states and end events that can give an object its status. */
export function statusElements(definition: Definition): Element[] {
  return [...definition.elements.values()].filter(
    (element) => isWaitState(element) || (element.kind === 'end' && element.parent === undefined),
  );
}
