import { Injectable } from '@nestjs/common';
import { ConflictProblem, forEachYielding, NotAllowedProblem } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import type { Cause, Decision } from '../contract/commands.js';
import type { DecisionButton, FormField, WorkflowStatus } from '../contract/workflow.dto.js';
import { type Button, type FormProperty, statusElements, type UserTask } from '../definitions/definition.js';
import { ProcessCatalogService } from '../definitions/process-catalog.service.js';
import { holds } from '../expressions/evaluate.js';
import type { Requirements, SubjectType } from '../extensions/subject-types.js';
import { describePressers, mayPress, type Presser, presserOf } from '../forms/candidates.js';
import { readInput } from '../forms/read-input.js';
import { isApproval, needsVersion } from '../instances/four-eyes.js';
import type { Instance } from '../instances/instance.js';
import { type Command, nameOf, type Run } from '../runtime/command.js';
import { FourEyesService } from '../runtime/four-eyes.service.js';
import { StepperService } from '../runtime/stepper.service.js';
import { type OpenTask, openTasks, statusOf } from '../stepper/state.js';
import { evaluatingAt } from '../stepper/step-failure.js';
import { instanceOf, versionFor } from './checks.js';

export interface LockedInstances {
  readonly instances: ReadonlyMap<string, Instance>;
  readonly stillOpen: ReadonlyMap<string, readonly number[]>;
}

interface Offer extends OpenTask {
  readonly button: Button;
  readonly isForCaller: boolean;
}

/** One caller, with what the objects' owner says of them. */
interface Viewer {
  readonly subject: SubjectType;
  readonly presser: Presser;
  readonly barOf: (instance: Instance) => string | undefined;
  readonly requirements?: Requirements;
}

/** A press by somebody who is no candidate for it. */
class NotACandidate extends NotAllowedProblem {
  constructor(
    detail: string,
    readonly objectId: string,
    readonly isApproval: boolean,
  ) {
    super(detail);
  }
}

/** Shows buttons and presses them by the same rule, so that the API never allows what a console hides. */
@Injectable()
export class ButtonsService {
  constructor(
    private readonly catalog: ProcessCatalogService,
    private readonly stepper: StepperService,
    private readonly fourEyes: FourEyesService,
    private readonly access: AccessService,
  ) {}

  async show(
    subject: SubjectType,
    instances: readonly Instance[],
    caller: Caller,
  ): Promise<Map<string, WorkflowStatus>> {
    const viewer = await this.viewer(subject, instances, caller);
    const shown = new Map<string, WorkflowStatus>();
    await forEachYielding(instances, (instance) => shown.set(instance.id, this.showOne(viewer, instance)));
    return shown;
  }

  /** Like `show` for one object, and says why the caller is offered no approval. */
  async explain(subject: SubjectType, instance: Instance, caller: Caller): Promise<WorkflowStatus> {
    const viewer = await this.viewer(subject, [instance], caller);
    const approvals = this.offers(instance, viewer.presser).filter(({ token, button }) =>
      this.approves(instance, token, button),
    );
    const offer = approvals.find(({ isForCaller }) => isForCaller) ?? approvals[0];
    const reason =
      offer?.isForCaller === false
        ? `The approval is for ${describePressers(offer.task, offer.button, this.stepper.context(instance.state))}.`
        : offer && viewer.barOf(instance);
    return { ...this.showOne(viewer, instance), cannotApprove: reason ?? null };
  }

  private async viewer(
    subject: SubjectType,
    instances: readonly Instance[],
    caller: Caller,
  ): Promise<Viewer> {
    const ids = instances.map(({ id }) => id);
    const barOf = await this.fourEyes.bars(subject, ids, caller);
    return {
      subject,
      presser: presserOf(caller, this.access),
      barOf,
      requirements: await subject.requirements?.(ids, caller),
    };
  }

  private showOne({ subject, presser, barOf, requirements }: Viewer, instance: Instance): WorkflowStatus {
    const buttons = new Map<string, DecisionButton>();
    const fields = new Map<string, FormField>();
    const offers = this.offers(instance, presser);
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
    const { status, version, editable, variables } = this.stepper.standingOf(instance);
    const isCandidate = offers.some(({ isForCaller }) => isForCaller);
    return {
      status,
      version,
      editable:
        editable &&
        presser.mayWork &&
        (subject.mayEdit?.(presser.caller, { isCandidate, variables }) ?? true),
      decisionButtons: [...buttons.values()],
      fields: [...fields.values()],
    };
  }

  /**
   * The first step of a press, for each object. Four eyes is checked later, once it is known where the step leads.
   * `stillOpen` narrows the tasks of those objects that have moved on since the caller saw them.
   */
  async press(
    command: Command,
    ids: readonly string[],
    decision: Decision,
    { instances, stillOpen }: LockedInstances,
  ): Promise<Run[]> {
    const runs: Run[] = [];
    const presser = presserOf(command.cause.caller, this.access);
    try {
      await forEachYielding(ids, (id) => {
        const instance = this.stepper.renewed(instanceOf(instances, command.subject, id), command);
        runs.push(this.pressOne(command, presser, instance, decision, stillOpen.get(id)));
      });
    } catch (error) {
      if (error instanceof NotACandidate && error.isApproval)
        await this.fourEyes.refuse(command, error.objectId, error);
      throw error;
    }
    return runs;
  }

  private pressOne(
    command: Command,
    presser: Presser,
    instance: Instance,
    decision: Decision,
    tokens?: readonly number[],
  ): Run {
    const namesVersion = versionFor(instance.id, decision) !== undefined;
    const { token, task, button } = this.choose(command, presser, instance, tokens);
    const own = settable(task, instance);
    const confirmations = confirmationsOf(command.subject).filter(
      ({ id }) => !own.some((property) => property.id === id),
    );
    const input = evaluatingAt(instance.process.definition, task.id, () =>
      readInput(decision, button, [...own, ...confirmations], this.stepper.context(instance.state)),
    );
    const variables = Object.assign({}, input, { action: button.key });
    for (const { id } of confirmations) Reflect.deleteProperty(variables, id);
    const run = this.stepper.begin(instance, variables);
    run.transition.send({ kind: 'complete', token });
    return Object.assign(run, { taskId: task.id, namesVersion, input });
  }

  /** Whether one of these tasks has the pressed button, and has it for the caller. */
  isOffered(instance: Instance, { caller, action }: Cause, tokens: readonly number[]): boolean {
    return this.offers(instance, presserOf(caller, this.access), action).some(
      ({ token, isForCaller }) => isForCaller && tokens.includes(token),
    );
  }

  isCandidate(process: string, status: string, caller: Caller): boolean {
    const context = this.stepper.context({ tokens: [], variables: {} });
    return statusElements(this.catalog.newest(process).definition).some(
      (task) =>
        task.kind === 'user' &&
        task.status === status &&
        task.buttons.some((button) => mayPress(presserOf(caller, this.access), task, button, [], context)),
    );
  }

  private choose(
    { subject, cause }: Command,
    presser: Presser,
    instance: Instance,
    tokens?: readonly number[],
  ): Offer {
    const { action } = cause;
    const offers = this.offers(instance, presser, action).filter(
      ({ token }) => tokens?.includes(token) ?? true,
    );
    const offer = offers.find(({ isForCaller }) => isForCaller) ?? offers[0];
    if (offer?.isForCaller) return offer;
    const where = `${nameOf(subject, instance.id)} is ${statusOf(instance.process.definition, instance.state)}`;
    if (!offer) {
      const keys = [...new Set(this.offers(instance, presser).map(({ button }) => button.key))];
      throw new ConflictProblem(
        `${where}, which does not offer ${action}. It offers ${keys.join(', ') || 'no action'}.`,
      );
    }
    const pressers = describePressers(offer.task, offer.button, this.stepper.context(instance.state));
    const approves = this.approves(instance, offer.token, offer.button);
    throw new NotACandidate(`${where}, where ${action} is for ${pressers}.`, instance.id, approves);
  }

  private offers({ process, state, round }: Instance, presser: Presser, action?: string): Offer[] {
    const context = this.stepper.context(state);
    return openTasks(process.definition, state).flatMap(({ token, task }) =>
      evaluatingAt(process.definition, task.id, () =>
        task.buttons
          .filter(({ key, when }) => key === (action ?? key) && (!when || holds(when, context)))
          .map((button) => ({
            token,
            task,
            button,
            isForCaller: mayPress(presser, task, button, round?.makers ?? [], context),
          })),
      ),
    );
  }

  private approves(instance: Instance, token: number, { key }: Button): boolean {
    return isApproval(key, instance.round, this.stepper.foreseeMarks(instance, token, key));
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
