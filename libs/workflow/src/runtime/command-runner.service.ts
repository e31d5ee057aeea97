import { Injectable } from '@nestjs/common';
import {
  type AuditEntry,
  AuditTrail,
  changesBetween,
  Clock,
  forEachYielding,
  groupBy,
} from 'countersign/platform/internal';
import type { Outcome } from '../contract/commands.js';
import { countingAs } from '../delegations/delegation.js';
import { type DelegateCall, WorkflowDelegates } from '../extensions/workflow-delegates.js';
import { afterProposals, approvalLeftStanding, type Move } from '../instances/four-eyes.js';
import type { Instance } from '../instances/instance.js';
import { InstancesRepository, type RecordedStep } from '../instances/instances.repository.js';
import { StepFailure } from '../stepper/step-failure.js';
import type { PendingCall, StepEvent } from '../stepper/step.js';
import { type Command, type Run } from './command.js';
import { FourEyesService } from './four-eyes.service.js';
import { bystandersAfter } from './parallel-tasks.js';
import { StepEffectsService } from './step-effects.service.js';
import { StepperService } from './stepper.service.js';

/** What every command does around its first step: lock, run the delegates, store, and tell the owner. */
@Injectable()
export class CommandRunnerService {
  constructor(
    private readonly instances: InstancesRepository,
    private readonly stepper: StepperService,
    private readonly delegates: WorkflowDelegates,
    private readonly fourEyes: FourEyesService,
    private readonly effects: StepEffectsService,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  async lock({ type, subject }: Command, ids: readonly string[]): Promise<Map<string, Instance>> {
    await subject.lock?.(ids);
    return this.instances.read(type, ids, 'lock');
  }

  /** Sends each object the event that `eventFor` picks for it, if any. */
  async send(
    command: Command,
    ids: readonly string[],
    eventFor: (instance: Instance) => StepEvent | undefined,
  ): Promise<void> {
    const runs: Run[] = [];
    await forEachYielding((await this.lock(command, ids)).values(), (instance) => {
      const event = eventFor(instance);
      if (!event) return;
      const run = this.stepper.begin(instance);
      run.transition.send(event);
      runs.push(run);
    });
    await this.finish(command, runs);
  }

  async finish(command: Command, runs: readonly Run[]): Promise<Outcome[]> {
    await this.fourEyes.check(command, runs);
    await this.runDelegates(command, runs);
    const added: Instance[] = [];
    const changed: Instance[] = [];
    const steps: (RecordedStep & Run)[] = [];
    const outcomes: Outcome[] = [];
    await forEachYielding(runs, (run) => {
      const { instance, transition, previousStatus } = run;
      const moved = transition.moved || command.cause.kind === 'note';
      const after = moved ? afterMove(command, run) : { ...instance, state: transition.state };
      if (instance.version === 0) added.push(after);
      else if (moved || after.state.variables !== instance.state.variables) changed.push(after);
      const outcome = Object.assign(this.stepper.standingOf(after), { previousStatus, moved });
      outcomes.push(outcome);
      const onBehalfOf = run.under?.delegation.giver.name ?? command.cause.caller.onBehalfOf;
      if (moved) steps.push(Object.assign(run, { outcome, onBehalfOf }));
    });
    await this.instances.insert(command.type, added);
    await this.instances.update(command.type, changed);
    if (steps.length > 0) await this.record(command, steps);
    return outcomes;
  }

  /** Runs the delegates in batches, so that each delegate runs once for all the objects that have reached it. */
  private async runDelegates(command: Command, runs: readonly Run[]): Promise<void> {
    const cause = { ...command.cause, subjectType: command.type };
    const callOf = (run: Run): PendingCall => run.transition.nextCall as PendingCall;
    for (
      let waiting = runs;
      (waiting = waiting.filter(({ transition }) => transition.nextCall)).length > 0;
    ) {
      for (const [key, group] of groupBy(waiting, (run) => callOf(run).delegate)) {
        const delegate = this.delegates.get(key);
        const calls: DelegateCall[] = [];
        await forEachYielding(group, (run) => {
          const { elementId, fields, method, arguments: values } = callOf(run);
          calls.push({
            id: run.instance.id,
            elementId,
            variables: run.transition.state.variables,
            fields,
            method,
            arguments: values,
          });
          if (delegate.fourEyes) run.marks.push(delegate.fourEyes);
        });
        if (delegate.fourEyes) await this.fourEyes.check(command, group);
        const results = await delegate.run?.(calls, cause);
        // Ignore any answer that is not a map, because an arrow function may return a value by accident.
        const byId: Exclude<typeof results, void> | undefined = results instanceof Map ? results : undefined;
        await forEachYielding(group, ({ transition, instance }) => transition.answer(byId?.get(instance.id)));
      }
    }
  }

  private async record(command: Command, steps: readonly (RecordedStep & Run)[]): Promise<void> {
    const { type, subject, cause } = command;
    await this.instances.appendHistory(type, steps, cause, this.clock.now());
    if (cause.kind === 'button' || cause.kind === 'timer' || command.signalHops) {
      const entries: AuditEntry[] = [];
      await forEachYielding(steps, ({ outcome, input, onBehalfOf }) => {
        const changes = changesBetween(
          { status: outcome.previousStatus },
          { ...input, status: outcome.status },
        );
        const { action, caller, comment } = cause;
        entries.push({
          objectType: type,
          objectId: outcome.id,
          action,
          user: caller.name,
          onBehalfOf,
          changes,
          comment,
        });
      });
      this.audit.record(entries);
    }
    await this.effects.apply(command, steps);
    await subject.changed(
      steps.map(({ outcome }) => outcome),
      cause,
    );
  }
}

function afterMove(command: Command, run: Run): Instance {
  const { cause, proposes } = command;
  const { instance, transition, marks, isApproved, taskId, countsFor, under } = run;
  const entered: string[] = [];
  for (const effect of transition.effects) if (effect.kind === 'task-created') entered.push(effect.task.id);
  const move: Move = {
    identity: cause.caller.identity,
    knownAs: countingAs(cause.caller, countsFor ?? (under ? [under.delegation] : [])).knownAs,
    action: cause.action,
    proposes,
    approvedAt: isApproved ? taskId : undefined,
    marks,
    entered,
  };
  const standing = approvalLeftStanding(instance.round, move);
  if (standing !== undefined) {
    throw new StepFailure(
      transition.definition,
      standing,
      'A change voids the approval given there, so it must lead back there.',
    );
  }
  return {
    ...instance,
    version: instance.version + 1,
    state: transition.state,
    bystanders: bystandersAfter(command, run),
    ...afterProposals(instance, move),
  };
}
