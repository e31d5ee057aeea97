import { Injectable } from '@nestjs/common';
import {
  ConflictProblem,
  forEachInTurns,
  InvalidProblem,
  TooLargeProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { ProcessCatalog } from '../definitions/process-catalog.js';
import { SubjectTypes } from '../extensions/subject-types.js';
import { ApprovalGuard } from '../four-eyes/approval-guard.js';
import { openTasks, statusOf } from '../stepper/state.js';
import { InstanceStore } from '../storage/instance-store.js';
import type { Instance } from '../storage/instance.js';
import { WorkflowSettings } from '../workflow-settings.js';
import { Buttons, NotACandidate } from './buttons.js';
import { CommandRunner, instanceOf } from './command-runner.js';
import type { Cause, Decision, Outcome, SignalTarget, StartTarget, StepOptions, Target } from './commands.js';
import { demandVisible } from './demand-visible.js';
import { tasksStillOpen } from './parallel-tasks.js';
import { type Command, nameOf, type Run } from './run.js';
import { Stepping } from './stepping.js';

/** The first step of each kind of command. `Workflows` describes them. */
@Injectable()
export class WorkflowCommands {
  constructor(
    private readonly subjectTypes: SubjectTypes,
    private readonly catalog: ProcessCatalog,
    private readonly instances: InstanceStore,
    private readonly runner: CommandRunner,
    private readonly stepping: Stepping,
    private readonly buttons: Buttons,
    private readonly guard: ApprovalGuard,
    private readonly unit: UnitOfWork,
    private readonly settings: WorkflowSettings,
  ) {}

  start(type: string, targets: readonly StartTarget[], options: StepOptions): Promise<Outcome[]> {
    const command = this.command(type, 'start', 'CREATED', options);
    return this.forTargets(command, targets, ({ id, process: processId, variables = {}, at }, instances) => {
      const process = this.catalog.newest(processId);
      const { initiator } = process.definition.start;
      const given = initiator === undefined ? variables : { ...variables, [initiator]: options.caller.name };
      const earlier = instances.get(id);
      const isBypass = at !== undefined && !command.proposes;
      const round = earlier?.round && !isBypass ? { ...earlier.round, approvals: [] } : undefined;
      const state = { tokens: [], variables: given };
      return {
        instance: {
          id,
          process,
          version: earlier?.version ?? 0,
          state,
          round,
          withdrawn: earlier?.withdrawn,
          parameters: Object.keys(given),
        },
        previousStatus: earlier ? statusOf(earlier.process.definition, earlier.state) : null,
        passage: this.stepping.start(process, given, at),
        marks: [],
      };
    });
  }

  edit(type: string, targets: readonly Target[], options: StepOptions): Promise<Outcome[]> {
    const command = this.command(type, 'edit', 'EDIT', { ...options, proposes: true });
    return this.forTargets(command, targets, ({ id, variables, version }, instances) => {
      const instance = this.stepping.renewed(instanceOf(instances, command.subject, id), command);
      const run = this.stepping.begin(instance, { ...variables, action: 'EDIT' });
      const open = openTasks(instance.process.definition, instance.state).find(({ task }) => task.editable);
      if (!open)
        throw new ConflictProblem(
          `${nameOf(command.subject, id)} cannot be edited while it is ${run.previousStatus}.`,
        );
      run.passage.send({ kind: 'complete', token: open.token });
      return Object.assign(run, { taskId: open.task.id, namesVersion: version !== undefined });
    });
  }

  signal(type: string, targets: readonly SignalTarget[], options: StepOptions): Promise<Outcome[]> {
    const command = this.command(type, 'signal', commonSignal(targets), options);
    return this.forTargets(command, targets, ({ id, variables, signal }, instances) => {
      const run = this.stepping.begin(
        this.stepping.renewed(instanceOf(instances, command.subject, id), command),
        variables,
      );
      run.passage.send({ kind: 'signal', name: signal });
      return Object.assign(run, { action: options.action ?? signal });
    });
  }

  note(type: string, targets: readonly Target[], options: StepOptions): Promise<Outcome[]> {
    const command = this.command(type, 'note', 'CHANGED', options);
    return this.forTargets(command, targets, ({ id, variables }, instances) =>
      this.stepping.begin(instanceOf(instances, command.subject, id), variables),
    );
  }

  /** Ends the instances with the status `CANCELLED`, whatever their processes say. */
  cancel(type: string, targets: readonly Target[], options: StepOptions): Promise<Outcome[]> {
    const command = this.command(type, 'note', 'CANCELLED', options);
    return this.forTargets(command, targets, ({ id }, instances) => {
      const run = this.stepping.begin(instanceOf(instances, command.subject, id));
      run.passage.cancel();
      return run;
    });
  }

  async act(type: string, ids: readonly string[], decision: Decision, caller: Caller): Promise<Outcome[]> {
    const { action, comment } = decision;
    const proposes = this.subjectTypes.get(type).fourEyes?.proposes(action);
    const command = this.command(type, 'button', action, { caller, comment, proposes });
    if (ids.length > this.settings.maxBulkObjects) {
      throw new TooLargeProblem(
        `One action may name ${this.settings.maxBulkObjects} objects.`,
        'workflow.max-bulk-objects',
      );
    }
    if (ids.length === 0) return [];
    refuseRepeats(ids);
    return this.unit.run(async () => {
      await demandVisible(command.subject, ids, caller);
      const { instances, stillOpen } = await this.lockUnchanged(command, ids, decision);
      const runs: Run[] = [];
      try {
        await forEachInTurns(ids, (id) => {
          const instance = this.stepping.renewed(instanceOf(instances, command.subject, id), command);
          const namesVersion = versionFor(id, decision) !== undefined;
          runs.push(
            this.buttons.press(command, instance, decision, { namesVersion, tokens: stillOpen.get(id) }),
          );
        });
      } catch (error) {
        if (error instanceof NotACandidate && error.isApproval)
          await this.guard.refuse(command, error.objectId, error);
        throw error;
      }
      return this.runner.finish(command, runs);
    });
  }

  /**
   * Whoever had to wait for another's step loses, even if the task that it led to offers the same button. Only a step
   * on a parallel task takes nothing from them: `stillOpen` then has the tokens of the tasks that they may complete.
   */
  private async lockUnchanged(
    command: Command,
    ids: readonly string[],
    decision: Decision,
  ): Promise<{ instances: Map<string, Instance>; stillOpen: Map<string, number[]> }> {
    const { type, subject, cause } = command;
    const seen = await this.instances.versions(type, ids);
    const locked = await this.runner.lock(command, ids);
    const stillOpen = new Map<string, number[]>();
    await forEachInTurns(locked.values(), (instance) => {
      const { id, version } = instance;
      const [arrivedAt, named] = [seen.get(id) ?? version, versionFor(id, decision)];
      const older = [arrivedAt, named].find((each) => each !== undefined && each !== version);
      if (older === undefined) return;
      const tokens = tasksStillOpen(instance, { identity: cause.caller.identity, arrivedAt, named });
      if (this.buttons.isOffered(instance, cause, tokens)) stillOpen.set(id, tokens);
      else demandVersion(command, instance, older);
    });
    if (!subject.beforeAction) return { instances: locked, stillOpen };
    await subject.beforeAction(ids, decision, cause.caller);
    return { instances: await this.instances.read(type, ids, 'lock'), stillOpen };
  }

  private async forTargets<Aim extends Target>(
    command: Command,
    targets: readonly Aim[],
    begin: (target: Aim, instances: ReadonlyMap<string, Instance>) => Run,
  ): Promise<Outcome[]> {
    if (targets.length === 0) return [];
    const ids = targets.map(({ id }) => id);
    refuseRepeats(ids);
    return this.unit.run(async () => {
      const instances = await this.runner.lock(command, ids);
      const runs: Run[] = [];
      await forEachInTurns(targets, (target) => {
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

function demandVersion({ subject }: Command, { id, version }: Instance, expected: number | undefined): void {
  if (expected === undefined || expected === version) return;
  throw new ConflictProblem(
    `${nameOf(subject, id)} has changed: it is at version ${version}, not ${expected}. Look at it again.`,
  );
}

function versionFor(id: string, { version, versions }: Decision): number | undefined {
  if (!versions || !Object.hasOwn(versions, id)) return version;
  if (Number.isInteger(versions[id])) return versions[id] as number;
  throw new InvalidProblem({
    fieldName: `versions.${id}`,
    reason: 'A version is a whole number.',
    action: 'Give the version that you saw.',
  });
}

function refuseRepeats(ids: readonly string[]): void {
  if (new Set(ids).size < ids.length) throw new Error('A workflow command may name each object only once.');
}
