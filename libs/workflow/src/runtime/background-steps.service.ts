import { Injectable, Logger } from '@nestjs/common';
import {
  Clock,
  groupBy,
  HandlesJob,
  type JobContext,
  JobsService,
  messageOf,
  UnitOfWork,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import type { ProcessVersion } from '../definitions/process-catalog.service.js';
import { SubjectTypes } from '../extensions/subject-types.js';
import type { Instance } from '../instances/instance.js';
import { type InstanceKey, InstancesRepository } from '../instances/instances.repository.js';
import { earliestTimer } from '../stepper/state.js';
import type { StepEvent } from '../stepper/step.js';
import { WorkflowSettings } from '../workflow-settings.js';
import { CommandRunnerService } from './command-runner.service.js';
import type { Command } from './command.js';
import { BROADCAST_SIGNAL, FIRE_TIMERS, type SignalBroadcast } from './step-effects.service.js';

const MAX_SIGNAL_HOPS = 20;

interface Sending extends Pick<Command, 'cause' | 'signalHops'> {
  readonly eventFor: (instance: Instance) => StepEvent | undefined;
  failed(key: InstanceKey): Promise<void>;
}

/** The jobs that fire timers, and that deliver the signals that one instance throws to others. */
@Injectable()
export class BackgroundStepsService {
  private readonly logger = new Logger('Workflow');

  constructor(
    private readonly runner: CommandRunnerService,
    private readonly instances: InstancesRepository,
    private readonly subjectTypes: SubjectTypes,
    private readonly jobs: JobsService,
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
    private readonly settings: WorkflowSettings,
  ) {}

  /** Each timer has a job. The schedule catches one whose job was cancelled, or ran out of attempts. */
  @HandlesJob(FIRE_TIMERS, { concurrency: 1, schedule: '43 * * * *' })
  async fireTimers(_payload: unknown, { signal: stop }: JobContext): Promise<void> {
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

  @HandlesJob(BROADCAST_SIGNAL, { transactional: true })
  async broadcast({ signal, hops, throwers }: SignalBroadcast): Promise<void> {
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
    const { cause, signalHops, eventFor } = sending;
    try {
      const command = { type, subject: this.subjectTypes.get(type), cause, signalHops, proposes: false };
      await this.unit.attempt(() => this.runner.send(command, ids, eventFor));
    } catch (error) {
      if (ids.length > 1) {
        await this.sendApart(type, ids.slice(0, ids.length >> 1), sending);
        return this.sendApart(type, ids.slice(ids.length >> 1), sending);
      }
      const id = ids[0] as string;
      this.logger.error(`${cause.action} failed for the ${type} "${id}": ${messageOf(error)}`);
      await sending.failed({ type, id });
    }
  }
}

function catches({ definition }: ProcessVersion, signal: string): boolean {
  return [...definition.elements.values()].some(
    (element) => 'trigger' in element && element.trigger.kind === 'signal' && element.trigger.name === signal,
  );
}
