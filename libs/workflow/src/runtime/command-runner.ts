import { Injectable } from '@nestjs/common';
import {
  type AuditEntry,
  AuditTrail,
  changesBetween,
  Clock,
  forEachInTurns,
  groupBy,
  MissingProblem,
} from 'countersign/platform/internal';
import type { SubjectType } from '../extensions/subject-types.js';
import { type DelegateCall, WorkflowDelegates } from '../extensions/workflow-delegates.js';
import { ApprovalGuard } from '../four-eyes/approval-guard.js';
import { afterProposals, approvalLeftStanding, type Move } from '../four-eyes/four-eyes.js';
import { StepFailure } from '../stepper/step-failure.js';
import type { PendingCall } from '../stepper/step.js';
import { HistoryStore, type RecordedStep } from '../storage/history-store.js';
import { InstanceStore } from '../storage/instance-store.js';
import type { Instance } from '../storage/instance.js';
import type { Outcome } from './commands.js';
import { bystandersAfter } from './parallel-tasks.js';
import { type Command, nameOf, type Run } from './run.js';
import { StepEffects } from './step-effects.js';
import { Stepping } from './stepping.js';

/** What every command does around its first step: lock, run the delegates, store, and tell the owner. */
@Injectable()
export class CommandRunner {
  constructor(
    private readonly instances: InstanceStore,
    private readonly history: HistoryStore,
    private readonly stepping: Stepping,
    private readonly delegates: WorkflowDelegates,
    private readonly guard: ApprovalGuard,
    private readonly effects: StepEffects,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  async lock({ type, subject }: Command, ids: readonly string[]): Promise<Map<string, Instance>> {
    await subject.lock?.(ids);
    return this.instances.read(type, ids, 'lock');
  }

  async finish(command: Command, runs: readonly Run[]): Promise<Outcome[]> {
    await this.guard.check(command, runs);
    await this.runDelegates(command, runs);
    const added: Instance[] = [];
    const changed: Instance[] = [];
    const steps: (RecordedStep & Run)[] = [];
    const outcomes: Outcome[] = [];
    await forEachInTurns(runs, (run) => {
      const { instance, passage, previousStatus } = run;
      const moved = passage.moved || command.cause.kind === 'note';
      const after = moved ? afterMove(command, run) : { ...instance, state: passage.state };
      if (instance.version === 0) added.push(after);
      else if (moved || after.state.variables !== instance.state.variables) changed.push(after);
      const outcome = Object.assign(this.stepping.standingOf(after), { previousStatus, moved });
      outcomes.push(outcome);
      if (moved) steps.push(Object.assign(run, { outcome }));
    });
    await this.instances.insert(command.type, added);
    await this.instances.update(command.type, changed);
    if (steps.length > 0) await this.record(command, steps);
    return outcomes;
  }

  /** In rounds, so that each delegate runs once for all the objects that have reached it. */
  private async runDelegates(command: Command, runs: readonly Run[]): Promise<void> {
    const cause = { ...command.cause, subjectType: command.type };
    const callOf = (run: Run): PendingCall => run.passage.nextCall as PendingCall;
    for (let waiting = runs; (waiting = waiting.filter(({ passage }) => passage.nextCall)).length > 0;) {
      for (const [key, group] of groupBy(waiting, (run) => callOf(run).delegate)) {
        const delegate = this.delegates.get(key);
        const calls: DelegateCall[] = [];
        await forEachInTurns(group, (run) => {
          const { elementId, fields, method, arguments: values } = callOf(run);
          calls.push({
            id: run.instance.id,
            elementId,
            variables: run.passage.state.variables,
            fields,
            method,
            arguments: values,
          });
          if (delegate.fourEyes) run.marks.push(delegate.fourEyes);
        });
        if (delegate.fourEyes) await this.guard.check(command, group);
        const results = await delegate.run?.(calls, cause);
        // A delegate written in haste may answer with whatever its last statement gave.
        const byId: Exclude<typeof results, void> | undefined = results instanceof Map ? results : undefined;
        await forEachInTurns(group, ({ passage, instance }) => passage.answer(byId?.get(instance.id)));
      }
    }
  }

  private async record(command: Command, steps: readonly (RecordedStep & Run)[]): Promise<void> {
    const { type, subject, cause } = command;
    await this.history.append(type, steps, cause, this.clock.now());
    if (cause.kind === 'button' || cause.kind === 'timer' || command.signalHops) {
      const entries: AuditEntry[] = [];
      await forEachInTurns(steps, ({ outcome, input }) => {
        const changes = changesBetween(
          { status: outcome.previousStatus },
          { ...input, status: outcome.status },
        );
        const { action, caller, comment } = cause;
        entries.push({ objectType: type, objectId: outcome.id, action, user: caller.name, changes, comment });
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

export function instanceOf(
  instances: ReadonlyMap<string, Instance>,
  subject: SubjectType,
  id: string,
): Instance {
  const instance = instances.get(id);
  if (!instance) throw new MissingProblem(`${nameOf(subject, id)} has no workflow.`);
  return instance;
}

function afterMove(command: Command, run: Run): Instance {
  const { cause, proposes } = command;
  const { instance, passage, marks, isApproved, taskId } = run;
  const entered: string[] = [];
  for (const effect of passage.effects) if (effect.kind === 'task-created') entered.push(effect.task.id);
  const move: Move = {
    identity: cause.caller.identity,
    action: cause.action,
    proposes,
    approvedAt: isApproved ? taskId : undefined,
    marks,
    entered,
  };
  const standing = approvalLeftStanding(instance.round, move);
  if (standing !== undefined) {
    throw new StepFailure(
      passage.definition,
      standing,
      'A change voids the approval given there, so it must lead back there.',
    );
  }
  return {
    ...instance,
    version: instance.version + 1,
    state: passage.state,
    bystanders: bystandersAfter(command, run),
    ...afterProposals(instance, move),
  };
}
