import { Injectable } from '@nestjs/common';
import { ConflictProblem, forEachYielding, NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Decision } from '../contract/commands.js';
import type { DecisionButton, FormField, WorkflowStatus } from '../contract/workflow.dto.js';
import { type Button, type FormProperty, statusElements, type UserTask } from '../definitions/definition.js';
import { ProcessCatalogService } from '../definitions/process-catalog.service.js';
import type { Requirements, SubjectType } from '../extensions/subject-types.js';
import { describePressers, mayPress } from '../forms/candidates.js';
import { readInput } from '../forms/read-input.js';
import { isApproval, needsVersion } from '../instances/four-eyes.js';
import type { Instance } from '../instances/instance.js';
import { type Command, nameOf, type Run } from '../runtime/command.js';
import { type BarOf, FourEyesService } from '../runtime/four-eyes.service.js';
import { StepperService } from '../runtime/stepper.service.js';
import { statusOf } from '../stepper/state.js';
import { evaluatingAt } from '../stepper/step-failure.js';
import { type Capacities, CapacitiesService, type Capacity } from './capacities.service.js';
import { instanceOf, versionFor } from './checks.js';
import { editorAmong, type Offer, offersOf } from './offers.js';

export interface LockedInstances {
  readonly instances: ReadonlyMap<string, Instance>;
  readonly stillOpen: ReadonlyMap<string, readonly number[]>;
  readonly capacities: Capacities;
}

/** One caller, with what the objects' owner says of them. */
interface Viewer {
  readonly subject: SubjectType;
  readonly capacities: Capacities;
  readonly barOf: BarOf;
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
    private readonly capacities: CapacitiesService,
  ) {}

  capacitiesFor({ subject, cause }: Command, ids: readonly string[]): Promise<Capacities> {
    return this.capacities.of(subject, ids, cause.caller);
  }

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
    const approvals = this.offers(instance, viewer.capacities).filter(({ token, button }) =>
      this.approves(instance, token, button),
    );
    const offer = approvals.find(({ isForCaller }) => isForCaller) ?? approvals[0];
    const reason =
      offer?.isForCaller === false
        ? `The approval is for ${describePressers(offer.task, offer.button, this.stepper.context(instance.state))}.`
        : offer && viewer.barOf(instance, offer.under);
    return { ...this.showOne(viewer, instance), cannotApprove: reason ?? null };
  }

  private async viewer(
    subject: SubjectType,
    instances: readonly Instance[],
    caller: Caller,
  ): Promise<Viewer> {
    const ids = instances.map(({ id }) => id);
    const capacities = await this.capacities.of(subject, ids, caller);
    const barOf = await this.fourEyes.bars(subject, ids, caller, capacities.delegations);
    return { subject, capacities, barOf, requirements: await subject.requirements?.(ids, caller) };
  }

  private showOne({ subject, capacities, barOf, requirements }: Viewer, instance: Instance): WorkflowStatus {
    const buttons = new Map<string, DecisionButton>();
    const fields = new Map<string, FormField>();
    const offers = this.offers(instance, capacities);
    for (const { button, task, token, isForCaller, under } of offers) {
      if (!isForCaller || buttons.has(button.key)) continue;
      const approves = this.approves(instance, token, button);
      if (approves && barOf(instance, under) !== undefined) continue;
      const requires = [
        ...new Set([
          ...button.requires,
          ...(approves && needsVersion(instance.round) ? ['version'] : []),
          ...(requirements?.(instance.id, { action: button.key, approves }) ?? []),
        ]),
      ];
      buttons.set(button.key, {
        name: button.name,
        workflowKey: button.key,
        style: button.style,
        requires,
        ...(under && { onBehalfOf: under.delegation.giver.name }),
      });
      const asked = confirmationsOf(subject).filter(({ id }) => requires.includes(id));
      for (const { id, name, type, required, values } of [...settable(task, instance), ...asked]) {
        fields.set(id, { id, name, type, required, values });
      }
    }
    const { status, version, editable } = this.stepper.standingOf(instance);
    return {
      status,
      version,
      editable: editable && editorAmong(capacities.on(instance.id), subject, offers, instance) !== undefined,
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
    { instances, stillOpen, capacities }: LockedInstances,
  ): Promise<Run[]> {
    const runs: Run[] = [];
    try {
      await forEachYielding(ids, (id) => {
        const instance = this.stepper.renewed(instanceOf(instances, command.subject, id), command);
        runs.push(this.pressOne(command, capacities, instance, decision, stillOpen.get(id)));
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
    capacities: Capacities,
    instance: Instance,
    decision: Decision,
    tokens?: readonly number[],
  ): Run {
    const namesVersion = versionFor(instance.id, decision) !== undefined;
    const { token, task, button, under } = this.choose(command, capacities, instance, tokens);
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
    return Object.assign(run, { taskId: task.id, namesVersion, input, under });
  }

  /** Whether one of these tasks has the pressed button, and has it for the caller. */
  isOffered(instance: Instance, capacities: Capacities, action: string, tokens: readonly number[]): boolean {
    return this.offers(instance, capacities, action).some(
      ({ token, isForCaller }) => isForCaller && tokens.includes(token),
    );
  }

  /** In the caller's own right, unless another capacity is given. */
  isCandidate(
    process: string,
    status: string,
    caller: Caller,
    presser = this.capacities.own(caller),
  ): boolean {
    const context = this.stepper.context({ tokens: [], variables: {} });
    return statusElements(this.catalog.newest(process).definition).some(
      (task) =>
        task.kind === 'user' &&
        task.status === status &&
        task.buttons.some((button) => mayPress(presser, task, button, [], context)),
    );
  }

  /** The capacity in which the caller may edit the object, if it can be edited and they may. */
  editor(subject: SubjectType, instance: Instance, capacities: Capacities): Capacity | undefined {
    if (!this.stepper.standingOf(instance).editable) return undefined;
    return editorAmong(capacities.on(instance.id), subject, this.offers(instance, capacities), instance);
  }

  private choose(
    { subject, cause }: Command,
    capacities: Capacities,
    instance: Instance,
    tokens?: readonly number[],
  ): Offer {
    const { action } = cause;
    const offers = this.offers(instance, capacities, action).filter(
      ({ token }) => tokens?.includes(token) ?? true,
    );
    const offer = offers.find(({ isForCaller }) => isForCaller) ?? offers[0];
    if (offer?.isForCaller) return offer;
    const where = `${nameOf(subject, instance.id)} is ${statusOf(instance.process.definition, instance.state)}`;
    if (!offer) {
      const keys = [...new Set(this.offers(instance, capacities).map(({ button }) => button.key))];
      throw new ConflictProblem(
        `${where}, which does not offer ${action}. It offers ${keys.join(', ') || 'no action'}.`,
      );
    }
    const pressers = describePressers(offer.task, offer.button, this.stepper.context(instance.state));
    const approves = this.approves(instance, offer.token, offer.button);
    throw new NotACandidate(`${where}, where ${action} is for ${pressers}.`, instance.id, approves);
  }

  private offers(instance: Instance, capacities: Capacities, action?: string): Offer[] {
    return offersOf(instance, capacities.on(instance.id), this.stepper.context(instance.state), action);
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
