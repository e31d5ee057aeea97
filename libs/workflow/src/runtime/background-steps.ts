import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import {
  Clock,
  forEachInTurns,
  groupBy,
  Jobs,
  JobSchedules,
  messageOf,
  UnitOfWork,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import type { ProcessVersion } from '../definitions/process-catalog.js';
import { SubjectTypes } from '../extensions/subject-types.js';
import { earliestTimer } from '../stepper/state.js';
import type { StepEvent } from '../stepper/step.js';
import { type InstanceKey, InstanceStore } from '../storage/instance-store.js';
import type { Instance } from '../storage/instance.js';
import { WorkflowSettings } from '../workflow-settings.js';
import { CommandRunner } from './command-runner.js';
import type { Command, Run } from './run.js';
import { BROADCAST_SIGNAL, FIRE_TIMERS, type SignalBroadcast } from './step-effects.js';
import { Stepping } from './stepping.js';

const MAX_SIGNAL_HOPS = 20;

interface Sending extends Pick<Command, 'cause' | 'signalHops'> {
  eventFor(instance: Instance): StepEvent | undefined;
  failed(key: InstanceKey): Promise<void>;
}

/** The steps that nobody asks for: timers, and signals that one instance throws to others. */
@Injectable()
export class BackgroundSteps implements OnModuleInit {
  private readonly logger = new Logger('Workflow');

  constructor(
    private readonly runner: CommandRunner,
    private readonly stepping: Stepping,
    private readonly instances: InstanceStore,
    private readonly subjectTypes: SubjectTypes,
    private readonly jobs: Jobs,
    private readonly schedules: JobSchedules,
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
    private readonly settings: WorkflowSettings,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(FIRE_TIMERS, { run: (_payload, { signal }) => this.fireTimers(signal), concurrency: 1 });
    // Each timer has a job. This catches one whose job was cancelled, or ran out of attempts.
    this.schedules.add(FIRE_TIMERS, '43 * * * *');
    this.jobs.handle<SignalBroadcast>(BROADCAST_SIGNAL, {
      run: (thrown) => this.broadcast(thrown),
      transactional: true,
    });
  }

  private async fireTimers(stop: AbortSignal): Promise<void> {
    for (;;) {
      stop.throwIfAborted();
      const now = this.clock.now();
      const due = await this.instances.due(now);
      if (due.length === 0) return;
      await this.sendAll(due, {
        cause: { kind: 'timer', action: 'TIMER', caller: SYSTEM_CALLER },
        eventFor: ({ state }) => {
          const timer = earliestTimer(state);
          return timer && timer.due <= now.getTime()
            ? { kind: 'timer', token: timer.token, event: timer.event }
            : undefined;
        },
        failed: (key) => this.postpone(key, now),
      });
    }
  }

  private postpone(key: InstanceKey, now: Date): Promise<void> {
    const runAt = new Date(this.clock.now().getTime() + Math.max(this.settings.timerRetry, 1000));
    return this.unit.run(async () => {
      await this.instances.postpone(key, now, runAt);
      await this.jobs.enqueue({ kind: FIRE_TIMERS, runAt, coalesceKey: 'due' });
    });
  }

  private async broadcast({ signal, hops, throwers }: SignalBroadcast): Promise<void> {
    if (hops > MAX_SIGNAL_HOPS) {
      return this.logger.error(
        `The signal "${signal}" is dropped: processes keep throwing signals at each other.`,
      );
    }
    const thrownBy = new Set(throwers.ids);
    const listening = await this.instances.running((process) => catches(process, signal));
    await this.sendAll(
      listening.filter(({ type, id }) => type !== throwers.type || !thrownBy.has(id)),
      {
        cause: { kind: 'signal', action: signal, caller: SYSTEM_CALLER },
        signalHops: hops,
        eventFor: () => ({ kind: 'signal', name: signal }),
        failed: () => Promise.resolve(),
      },
    );
  }

  private async sendAll(keys: readonly InstanceKey[], sending: Sending): Promise<void> {
    for (const [type, group] of groupBy(keys, (key) => key.type)) {
      await this.sendApart(
        type,
        group.map(({ id }) => id),
        sending,
      );
    }
  }

  /** A batch that fails is halved, so that one object whose step fails holds up no other. */
  private async sendApart(type: string, ids: readonly string[], sending: Sending): Promise<void> {
    try {
      await this.unit.attempt(() => this.send(type, ids, sending));
    } catch (error) {
      if (ids.length > 1) {
        await this.sendApart(type, ids.slice(0, ids.length >> 1), sending);
        return this.sendApart(type, ids.slice(ids.length >> 1), sending);
      }
      const id = ids[0] as string;
      this.logger.error(`${sending.cause.action} failed for the ${type} "${id}": ${messageOf(error)}`);
      await sending.failed({ type, id });
    }
  }

  private async send(type: string, ids: readonly string[], sending: Sending): Promise<void> {
    const { cause, signalHops } = sending;
    const command = { type, subject: this.subjectTypes.get(type), cause, signalHops, proposes: false };
    const runs: Run[] = [];
    await forEachInTurns((await this.runner.lock(command, ids)).values(), (instance) => {
      const event = sending.eventFor(instance);
      if (!event) return;
      const run = this.stepping.begin(instance);
      run.passage.send(event);
      runs.push(run);
    });
    await this.runner.finish(command, runs);
  }
}

function catches({ definition }: ProcessVersion, signal: string): boolean {
  return [...definition.elements.values()].some(
    (element) => 'trigger' in element && element.trigger.kind === 'signal' && element.trigger.name === signal,
  );
}
