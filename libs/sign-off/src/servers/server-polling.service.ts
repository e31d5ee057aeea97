import { Injectable, Logger, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Catalogue, FactEngines } from 'countersign/cube/internal';
import { Clock, messageOf, Resources } from 'countersign/platform/internal';
import { ApprovalsService } from '../evidence/approvals.service.js';
import { SignOffSettings } from '../sign-off-settings.js';
import { ServerSignalsService } from './server-signals.service.js';
import type { ServerStatus } from './server.dto.js';

interface Watch {
  readonly shown: ServerStatus;
  failures: number;
  /** Whether the engine has been seen to hold every task's rows since it last failed to answer. */
  isComplete: boolean;
  /** The next poll waits for this one. */
  lastPoll: Promise<void>;
  timer?: NodeJS.Timeout;
}

/** Asks each server whether it is there, and whether it still holds what tasks have frozen and adjusted. */
@Injectable()
export class ServerPollingService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly logger = new Logger('SignOff');
  private readonly watches: readonly Watch[];
  private isStopped = false;

  constructor(
    catalogue: Catalogue,
    private readonly engines: FactEngines,
    private readonly signals: ServerSignalsService,
    private readonly approvals: ApprovalsService,
    private readonly resources: Resources,
    private readonly clock: Clock,
    private readonly settings: SignOffSettings,
  ) {
    this.watches = catalogue.servers.map(({ name }) => ({
      shown: { name, status: 'UP', since: clock.now() },
      failures: 0,
      isComplete: false,
      lastPoll: Promise.resolve(),
    }));
  }

  get statuses(): ServerStatus[] {
    return this.watches.map(({ shown }) => ({ ...shown }));
  }

  onApplicationBootstrap(): void {
    this.resources.add('server polling', () => this.onModuleDestroy());
    for (const watch of this.watches) this.keepPolling(watch);
  }

  async onModuleDestroy(): Promise<void> {
    this.isStopped = true;
    for (const { timer } of this.watches) clearTimeout(timer);
    await Promise.all(this.watches.map(({ lastPoll }) => lastPoll));
  }

  /** Polls every server now, without waiting for the interval. */
  async poll(): Promise<void> {
    await Promise.all(this.watches.map((watch) => this.queuePoll(watch)));
  }

  private keepPolling(watch: Watch): void {
    void this.queuePoll(watch).then(() => {
      if (!this.isStopped)
        watch.timer = setTimeout(() => this.keepPolling(watch), this.settings.serverPolling.interval);
    });
  }

  private queuePoll(watch: Watch): Promise<void> {
    watch.lastPoll = watch.lastPoll
      .then(() => this.pollOne(watch))
      .catch((error: unknown) => this.logger.warn(`Polling ${watch.shown.name} failed: ${messageOf(error)}`));
    return watch.lastPoll;
  }

  private async pollOne(watch: Watch): Promise<void> {
    const { name } = watch.shown;
    if (await this.answers(name)) {
      watch.failures = 0;
      this.show(watch, 'UP');
      await this.recover(watch);
      return this.approvals.resumeStalled(name);
    }
    watch.isComplete = false;
    watch.failures += 1;
    if (watch.failures < this.settings.serverPolling.failuresBeforeDown) return;
    this.show(watch, 'DOWN');
    await this.signals.down(name);
  }

  private async recover(watch: Watch): Promise<void> {
    const { name } = watch.shown;
    // An engine can restart between two polls. Whatever it loses then, the latest date's rows are the likeliest.
    if (watch.isComplete) watch.isComplete = (await this.signals.lacking(name, 'recent')).length === 0;
    const lacking = watch.isComplete ? [] : await this.signals.lacking(name, 'all');
    if (lacking.length > 0) await this.signals.down(name, lacking);
    const restored = [await this.signals.up(name), await this.signals.restoreSilently(lacking)];
    watch.isComplete = restored.every(Boolean);
  }

  private answers(server: string): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, this.settings.serverPolling.timeout, false);
      this.engines
        .ping(server)
        .then(resolve, () => resolve(false))
        .finally(() => clearTimeout(timer));
    });
  }

  private show({ shown }: Watch, status: ServerStatus['status']): void {
    if (shown.status === status) return;
    shown.status = status;
    shown.since = this.clock.now();
    this.logger.warn(`The server ${shown.name} is ${status === 'UP' ? 'up again' : 'down'}.`);
  }
}
