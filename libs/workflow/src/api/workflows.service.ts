import { Injectable } from '@nestjs/common';
import {
  ConflictProblem,
  CursorPart,
  forEachYielding,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type {
  Cause,
  Decision,
  Outcome,
  SignalTarget,
  Standing,
  StartTarget,
  StepOptions,
  Target,
} from '../contract/commands.js';
import type { HistoryEntry, WorkflowDiagram, WorkflowStatus } from '../contract/workflow.dto.js';
import type { Workflows } from '../contract/workflows.js';
import { SubjectTypes } from '../extensions/subject-types.js';
import { approversOf, makersOf } from '../instances/four-eyes.js';
import type { Instance } from '../instances/instance.js';
import { InstancesRepository } from '../instances/instances.repository.js';
import { CommandRunnerService } from '../runtime/command-runner.service.js';
import { type Command, nameOf, type Run } from '../runtime/command.js';
import { StepperService } from '../runtime/stepper.service.js';
import { openTasks } from '../stepper/state.js';
import { ActionsService } from './actions.service.js';
import { ButtonsService } from './buttons.service.js';
import { demandVersion, demandVisible, instanceOf, refuseRepeats } from './checks.js';

/** What the owner of a kind of object asks of the engine. `Workflows` describes the methods. */
@Injectable()
export class WorkflowsService implements Workflows {
  constructor(
    private readonly subjectTypes: SubjectTypes,
    private readonly instances: InstancesRepository,
    private readonly runner: CommandRunnerService,
    private readonly stepper: StepperService,
    private readonly buttons: ButtonsService,
    private readonly actions: ActionsService,
    private readonly unit: UnitOfWork,
  ) {}

  start(type: string, targets: readonly StartTarget[], options: StepOptions): Promise<Outcome[]> {
    const command = this.command(type, 'start', 'CREATED', options);
    return this.forTargets(command, targets, (target, instances) =>
      this.stepper.start(command, target, instances.get(target.id)),
    );
  }

  act(type: string, ids: readonly string[], decision: Decision, caller: Caller): Promise<Outcome[]> {
    return this.actions.act(type, ids, decision, caller);
  }

  edit(type: string, targets: readonly Target[], options: StepOptions): Promise<Outcome[]> {
    const command = this.command(type, 'edit', 'EDIT', { ...options, proposes: true });
    return this.forTargets(command, targets, ({ id, variables, version }, instances) => {
      const instance = this.stepper.renewed(instanceOf(instances, command.subject, id), command);
      const run = this.stepper.begin(instance, { ...variables, action: 'EDIT' });
      const open = openTasks(instance.process.definition, instance.state).find(({ task }) => task.editable);
      if (!open)
        throw new ConflictProblem(
          `${nameOf(command.subject, id)} cannot be edited while it is ${run.previousStatus}.`,
        );
      run.transition.send({ kind: 'complete', token: open.token });
      return Object.assign(run, { taskId: open.task.id, namesVersion: version !== undefined });
    });
  }

  signal(type: string, targets: readonly SignalTarget[], options: StepOptions): Promise<Outcome[]> {
    const command = this.command(type, 'signal', commonSignal(targets), options);
    return this.forTargets(command, targets, ({ id, variables, signal }, instances) => {
      const run = this.stepper.begin(
        this.stepper.renewed(instanceOf(instances, command.subject, id), command),
        variables,
      );
      run.transition.send({ kind: 'signal', name: signal });
      return Object.assign(run, { action: options.action ?? signal });
    });
  }

  note(type: string, targets: readonly Target[], options: StepOptions): Promise<Outcome[]> {
    const command = this.command(type, 'note', 'CHANGED', options);
    return this.forTargets(command, targets, ({ id, variables }, instances) =>
      this.stepper.begin(instanceOf(instances, command.subject, id), variables),
    );
  }

  /** Ends the instances with the status `CANCELLED`, whatever their processes say. */
  cancel(type: string, targets: readonly Target[], options: StepOptions): Promise<Outcome[]> {
    const command = this.command(type, 'note', 'CANCELLED', options);
    return this.forTargets(command, targets, ({ id }, instances) => {
      const run = this.stepper.begin(instanceOf(instances, command.subject, id));
      run.transition.cancel();
      return run;
    });
  }

  async find(type: string, ids: readonly string[]): Promise<Map<string, Standing>> {
    const standings = new Map<string, Standing>();
    const instances = await this.instances.read(type, ids);
    await forEachYielding(instances, ([id, instance]) =>
      standings.set(id, this.stepper.standingOf(instance)),
    );
    return standings;
  }

  /** Every identity that the waiting proposal bars, as a maker's or an approver's. Some are opaque ids: show none. */
  async hands(type: string, id: string): Promise<string[]> {
    const round = (await this.instances.read(type, [id])).get(id)?.round;
    return [...makersOf(round), ...approversOf(round)];
  }

  status(type: string, id: string, caller: Caller): Promise<WorkflowStatus> {
    return this.reading(type, id, caller, (instance) =>
      this.buttons.explain(this.subjectTypes.get(type), instance, caller),
    );
  }

  async statuses(type: string, ids: readonly string[], caller: Caller): Promise<Map<string, WorkflowStatus>> {
    const instances = await this.instances.read(type, ids);
    return this.buttons.show(this.subjectTypes.get(type), [...instances.values()], caller);
  }

  isCandidate(process: string, status: string, caller: Caller): boolean {
    return this.buttons.isCandidate(process, status, caller);
  }

  history(
    type: string,
    id: string,
    { cursor, pageSize }: PageQuery,
    caller: Caller,
  ): Promise<Page<HistoryEntry>> {
    const [seen = '0'] = readCursor(cursor, CursorPart.number);
    return this.reading(type, id, caller, async () => {
      const hidden = (await this.subjectTypes.get(type).lastHiddenVersion?.(id, caller)) ?? 0;
      const entries = await this.instances.history(
        type,
        id,
        hidden > Number(seen) ? String(hidden) : seen,
        pageSize + 1,
      );
      return pageOf(entries, pageSize, ({ version }) => [String(version)]);
    });
  }

  wholeHistory(type: string, id: string): Promise<HistoryEntry[]> {
    return this.instances.history(type, id);
  }

  diagram(type: string, id: string, caller: Caller): Promise<WorkflowDiagram> {
    return this.reading(type, id, caller, ({ process, state: { tokens, end } }) => ({
      process: process.definition.id,
      processVersion: process.version,
      xml: process.xml,
      currentElements:
        tokens.length === 0 && end !== undefined ? [end] : [...new Set(tokens.map(({ at }) => at))],
    }));
  }

  remove(type: string, ids: readonly string[]): Promise<void> {
    return this.unit.run(() => this.instances.remove(type, ids));
  }

  private reading<Answer>(
    type: string,
    id: string,
    caller: Caller,
    answer: (instance: Instance) => Answer | Promise<Answer>,
  ): Promise<Answer> {
    const subject = this.subjectTypes.get(type);
    return this.unit.run(async () => {
      await demandVisible(subject, [id], caller);
      return answer(instanceOf(await this.instances.read(type, [id]), subject, id));
    });
  }

  private async forTargets<Given extends Target>(
    command: Command,
    targets: readonly Given[],
    begin: (target: Given, instances: ReadonlyMap<string, Instance>) => Run,
  ): Promise<Outcome[]> {
    if (targets.length === 0) return [];
    const ids = targets.map(({ id }) => id);
    refuseRepeats(ids);
    return this.unit.run(async () => {
      const instances = await this.runner.lock(command, ids);
      const runs: Run[] = [];
      await forEachYielding(targets, (target) => {
        const instance = instances.get(target.id);
        if (instance) demandVersion(command, instance, target.version);
        runs.push(Object.assign(begin(target, instances), { details: target.details }));
      });
      return this.runner.finish(command, runs);
    });
  }

  private command(type: string, kind: Cause['kind'], defaultAction: string, options: StepOptions): Command {
    const { caller, comment, action = defaultAction, proposes = false } = options;
    return { type, subject: this.subjectTypes.get(type), cause: { kind, action, caller, comment }, proposes };
  }
}

function commonSignal(targets: readonly SignalTarget[]): string {
  const first = targets[0]?.signal;
  return first !== undefined && targets.every(({ signal }) => signal === first) ? first : 'SIGNAL';
}
