import { Injectable, Logger } from '@nestjs/common';
import { type Mail, OutboxService } from 'countersign/notifications/internal';
import {
  forEachYielding,
  groupBy,
  type JobRequest,
  JobsService,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Outcome } from '../contract/commands.js';
import type { UserTask } from '../definitions/definition.js';
import { type ProcessEvent, type TaskEvent, WorkflowListeners } from '../extensions/workflow-listeners.js';
import { candidatesOf } from '../forms/candidates.js';
import { earliestTimer } from '../stepper/state.js';
import { evaluatingAt } from '../stepper/step-failure.js';
import type { Command, Run } from './command.js';
import { StepperService } from './stepper.service.js';
import { TaskMailService } from './task-mail.service.js';

export const FIRE_TIMERS = 'fire-workflow-timers';
export const BROADCAST_SIGNAL = 'broadcast-workflow-signal';

export interface SignalBroadcast {
  readonly signal: string;
  readonly hops: number;
  /** The instances that threw the signal. They got it in their own step, and are skipped. */
  readonly throwers: { readonly type: string; readonly ids: readonly string[] };
}

class Collected {
  readonly taskCreated: TaskEvent[] = [];
  readonly taskCompleted: TaskEvent[] = [];
  readonly processEnded: ProcessEvent[] = [];
  readonly tasksToMail: TaskEvent[] = [];
  readonly mails: Mail[] = [];
  readonly thrown: { signal: string; id: string }[] = [];
  readonly dueTimes = new Set<number>();
}

/** Queues what a command's steps cause beyond their own instances. None of it happens unless they commit. */
@Injectable()
export class StepEffectsService {
  private readonly logger = new Logger('Workflow');

  constructor(
    private readonly stepper: StepperService,
    private readonly listeners: WorkflowListeners,
    private readonly taskMail: TaskMailService,
    private readonly outbox: OutboxService,
    private readonly jobs: JobsService,
    private readonly unit: UnitOfWork,
  ) {}

  async apply(command: Command, steps: readonly (Run & { outcome: Outcome })[]): Promise<void> {
    const collected = new Collected();
    await forEachYielding(steps, (step) => this.collect(command, step, collected));
    await this.outbox.send(collected.mails);
    await this.jobs.enqueueAll(jobsFor(command, collected));
    this.taskMail.announce(collected.tasksToMail);
    this.unit.afterCommit(() => this.tellListeners(collected));
  }

  private collect(
    command: Command,
    { instance, transition, outcome }: Run & { outcome: Outcome },
    into: Collected,
  ): void {
    const { state, definition } = transition;
    const isHeard = this.listeners.keys().length > 0;
    const event = (): ProcessEvent => ({
      subjectType: command.type,
      subjectId: outcome.id,
      process: outcome.process,
      status: outcome.status,
      user: command.cause.caller.name,
      action: command.cause.action,
    });
    const taskEvent = (task: UserTask): TaskEvent => {
      const { groups, users } = evaluatingAt(definition, task.id, () =>
        candidatesOf(task, this.stepper.context(state)),
      );
      return Object.assign(event(), {
        taskId: task.id,
        taskName: task.status,
        candidateGroups: groups,
        candidateUsers: users,
      });
    };
    for (const effect of transition.effects) {
      if (effect.kind === 'mail') into.mails.push(effect.mail);
      if (effect.kind === 'broadcast') into.thrown.push({ signal: effect.signal, id: instance.id });
      if (effect.kind === 'ended' && isHeard) into.processEnded.push(event());
      if (effect.kind === 'task-completed' && isHeard) into.taskCompleted.push(taskEvent(effect.task));
      if (effect.kind !== 'task-created') continue;
      const created = taskEvent(effect.task);
      if (isHeard) into.taskCreated.push(created);
      const isOpen = state.tokens.some(({ id }) => id === effect.token);
      if (isOpen && effect.task.notifies && command.subject.mailsCandidates !== false)
        into.tasksToMail.push(created);
    }
    const due = earliestTimer(state)?.due;
    if (due !== undefined && due !== earliestTimer(instance.state)?.due) into.dueTimes.add(due);
  }

  private async tellListeners(collected: Collected): Promise<void> {
    for (const key of this.listeners.keys()) {
      const listener = this.listeners.get(key);
      for (const kind of ['taskCompleted', 'taskCreated', 'processEnded'] as const) {
        try {
          if (collected[kind].length > 0) await listener[kind]?.(collected[kind] as TaskEvent[]);
        } catch (error) {
          this.logger.error(`The workflow listener "${key}" failed on ${kind}.`, error);
        }
      }
    }
  }
}

function jobsFor({ type, signalHops = 0 }: Command, { dueTimes, thrown }: Collected): JobRequest[] {
  // One job serves all the timers that fall due within a second: it runs at the last of them.
  const seconds = groupBy(dueTimes, (due) => Math.ceil(due / 1000));
  const timers = [...seconds.values()].map((times) => ({
    kind: FIRE_TIMERS,
    runAt: new Date(Math.max(...times)),
    coalesceKey: 'due',
  }));
  const broadcasts = [...groupBy(thrown, ({ signal }) => signal)].map(
    ([signal, throwers]): JobRequest<SignalBroadcast> => ({
      kind: BROADCAST_SIGNAL,
      payload: { signal, hops: signalHops + 1, throwers: { type, ids: throwers.map(({ id }) => id) } },
    }),
  );
  return [...timers, ...broadcasts];
}
