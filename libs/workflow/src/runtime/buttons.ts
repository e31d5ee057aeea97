import { Injectable } from '@nestjs/common';
import { ConflictProblem, forEachInTurns, NotAllowedProblem } from 'countersign/platform/internal';
import { type Caller, may } from 'countersign/security/internal';
import type { Button, FormProperty, UserTask } from '../definitions/definition.js';
import { holds } from '../expressions/evaluate.js';
import type { Requirements, SubjectType } from '../extensions/subject-types.js';
import { describePressers, mayPress } from '../forms/candidates.js';
import { readInput } from '../forms/read-input.js';
import { ApprovalGuard } from '../four-eyes/approval-guard.js';
import { isApproval, needsVersion } from '../four-eyes/four-eyes.js';
import type { DecisionButton, FormField, WorkflowStatus } from '../http/answers.js';
import { type OpenTask, openTasks, statusOf } from '../stepper/state.js';
import { evaluatingAt } from '../stepper/step-failure.js';
import type { Instance } from '../storage/instance.js';
import type { Cause, Decision } from './commands.js';
import { type Command, nameOf, type Run } from './run.js';
import { Stepping } from './stepping.js';

interface Offer extends OpenTask {
  readonly button: Button;
  readonly isForCaller: boolean;
}

/** One caller, with what the objects' owner says of them. */
interface Viewer {
  readonly subject: SubjectType;
  readonly caller: Caller;
  readonly barOf: (instance: Instance) => string | undefined;
  readonly requirements?: Requirements;
}

/** A press by somebody who is no candidate for it. */
export class NotACandidate extends NotAllowedProblem {
  constructor(
    detail: string,
    readonly objectId: string,
    readonly isApproval: boolean,
  ) {
    super(detail);
  }
}

/** Showing a button and pressing it go by the same offers, so that the API never allows what a console hides. */
@Injectable()
export class Buttons {
  constructor(
    private readonly stepping: Stepping,
    private readonly guard: ApprovalGuard,
  ) {}

  async show(
    subject: SubjectType,
    instances: readonly Instance[],
    caller: Caller,
  ): Promise<Map<string, WorkflowStatus>> {
    const viewer = await this.viewer(subject, instances, caller);
    const shown = new Map<string, WorkflowStatus>();
    await forEachInTurns(instances, (instance) => shown.set(instance.id, this.showOne(viewer, instance)));
    return shown;
  }

  /** Like `show` for one object, and says why the caller is offered no approval. */
  async explain(subject: SubjectType, instance: Instance, caller: Caller): Promise<WorkflowStatus> {
    const viewer = await this.viewer(subject, [instance], caller);
    const approvals = this.offers(instance, caller).filter(({ token, button }) =>
      this.approves(instance, token, button),
    );
    const offer = approvals.find(({ isForCaller }) => isForCaller) ?? approvals[0];
    const reason =
      offer?.isForCaller === false
        ? `The approval is for ${describePressers(offer.task, offer.button, this.stepping.context(instance.state))}.`
        : offer && viewer.barOf(instance);
    return { ...this.showOne(viewer, instance), cannotApprove: reason ?? null };
  }

  private async viewer(
    subject: SubjectType,
    instances: readonly Instance[],
    caller: Caller,
  ): Promise<Viewer> {
    const ids = instances.map(({ id }) => id);
    const barOf = await this.guard.bars(subject, ids, caller);
    return { subject, caller, barOf, requirements: await subject.requirements?.(ids, caller) };
  }

  private showOne({ subject, caller, barOf, requirements }: Viewer, instance: Instance): WorkflowStatus {
    const buttons = new Map<string, DecisionButton>();
    const fields = new Map<string, FormField>();
    const offers = this.offers(instance, caller);
    for (const { button, task, token, isForCaller } of offers) {
      if (!isForCaller || buttons.has(button.key)) continue;
      const approves = this.approves(instance, token, button);
      if (approves && barOf(instance) !== undefined) continue;
      const requires = [
        ...new Set([
          ...button.requires,
          ...(approves && needsVersion(instance.round) ? ['version'] : []),
          ...(requirements?.(instance.id, { action: button.key, approves }) ?? []),
        ]),
      ];
      buttons.set(button.key, { name: button.name, workflowKey: button.key, style: button.style, requires });
      const asked = confirmationsOf(subject).filter(({ id }) => requires.includes(id));
      for (const { id, name, type, required, values } of [...settable(task, instance), ...asked]) {
        fields.set(id, { id, name, type, required, values });
      }
    }
    const { status, version, editable, variables } = this.stepping.standingOf(instance);
    const isCandidate = offers.some(({ isForCaller }) => isForCaller);
    return {
      status,
      version,
      editable:
        editable && may(caller, 'work') && (subject.mayEdit?.(caller, { isCandidate, variables }) ?? true),
      decisionButtons: [...buttons.values()],
      fields: [...fields.values()],
    };
  }

  /** The first step of a press. Four eyes is checked later, once it is known where the step leads. */
  press(
    command: Command,
    instance: Instance,
    decision: Decision,
    { namesVersion, tokens }: { namesVersion: boolean; tokens?: readonly number[] },
  ): Run {
    const { token, task, button } = this.choose(command, instance, tokens);
    const own = settable(task, instance);
    const confirmations = confirmationsOf(command.subject).filter(
      ({ id }) => !own.some((property) => property.id === id),
    );
    const input = evaluatingAt(instance.process.definition, task.id, () =>
      readInput(decision, button, [...own, ...confirmations], this.stepping.context(instance.state)),
    );
    const variables = Object.assign({}, input, { action: button.key });
    for (const { id } of confirmations) Reflect.deleteProperty(variables, id);
    const run = this.stepping.begin(instance, variables);
    run.passage.send({ kind: 'complete', token });
    return Object.assign(run, { taskId: task.id, namesVersion, input });
  }

  /** Whether one of these tasks has the pressed button, and has it for the caller. */
  isOffered(instance: Instance, { caller, action }: Cause, tokens: readonly number[]): boolean {
    return this.offers(instance, caller, action).some(
      ({ token, isForCaller }) => isForCaller && tokens.includes(token),
    );
  }

  private choose({ subject, cause }: Command, instance: Instance, tokens?: readonly number[]): Offer {
    const { action } = cause;
    const offers = this.offers(instance, cause.caller, action).filter(
      ({ token }) => tokens?.includes(token) ?? true,
    );
    const offer = offers.find(({ isForCaller }) => isForCaller) ?? offers[0];
    if (offer?.isForCaller) return offer;
    const where = `${nameOf(subject, instance.id)} is ${statusOf(instance.process.definition, instance.state)}`;
    if (!offer) {
      const keys = [...new Set(this.offers(instance, cause.caller).map(({ button }) => button.key))];
      throw new ConflictProblem(
        `${where}, which does not offer ${action}. It offers ${keys.join(', ') || 'no action'}.`,
      );
    }
    const pressers = describePressers(offer.task, offer.button, this.stepping.context(instance.state));
    const approves = this.approves(instance, offer.token, offer.button);
    throw new NotACandidate(`${where}, where ${action} is for ${pressers}.`, instance.id, approves);
  }

  private offers({ process, state, round }: Instance, caller: Caller, action?: string): Offer[] {
    const context = this.stepping.context(state);
    return openTasks(process.definition, state).flatMap(({ token, task }) =>
      evaluatingAt(process.definition, task.id, () =>
        task.buttons
          .filter(({ key, when }) => key === (action ?? key) && (!when || holds(when, context)))
          .map((button) => ({
            token,
            task,
            button,
            isForCaller: mayPress(caller, task, button, round?.makers ?? [], context),
          })),
      ),
    );
  }

  private approves(instance: Instance, token: number, { key }: Button): boolean {
    return isApproval(key, instance.round, this.stepping.foreseeMarks(instance, token, key));
  }
}

function settable({ properties }: UserTask, { parameters }: Instance): FormProperty[] {
  return properties.filter(({ variable }) => !parameters.includes(variable));
}

function confirmationsOf({ confirmations = [] }: SubjectType): FormProperty[] {
  return confirmations.map(({ id, name }) => ({
    id,
    name,
    variable: id,
    type: 'boolean',
    required: false,
    values: [],
  }));
}
