import { type BeforeApplicationShutdown, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { InboxFolder, InboxWatcher } from 'countersign/files/internal';
import { HandlesJob, type JobContext, JobsService } from 'countersign/platform/internal';
import { CubeSettings } from '../settings/cube-settings.js';
import { InboxLoadsService } from './inbox-loads.service.js';

const INBOX_JOB = 'load-inbox';
/** How long claimed files wait before another job is queued for them, after an outage for example. */
const RETRY_MS = 30_000;

/** Watches the folder of facts. Every server claims files, and a job, which runs on one at a time, loads them in order. */
@Injectable()
export class FactInboxService implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly folder?: InboxFolder;
  private readonly watcher: InboxWatcher;
  private queued = { names: new Set<string>(), at: 0 };

  constructor(
    settings: CubeSettings,
    private readonly jobs: JobsService,
    private readonly loads: InboxLoadsService,
  ) {
    this.folder = settings.inbox ? new InboxFolder(settings.inbox, settings.inboxQuietTime) : undefined;
    this.watcher = new InboxWatcher('cube.inbox', settings.inboxInterval);
  }

  async onApplicationBootstrap(): Promise<void> {
    const { folder } = this;
    if (folder) await this.watcher.start(folder, () => this.look(folder));
  }

  beforeApplicationShutdown(): Promise<void> {
    return this.watcher.stop();
  }

  @HandlesJob(INBOX_JOB, { inOrder: true, maxAttempts: 1 })
  async loadClaimed(_payload: unknown, { signal }: JobContext): Promise<{ files: number }> {
    const { folder } = this;
    if (!folder) return { files: 0 };
    await folder.open();
    const files = await folder.claimed();
    for (const file of files) await this.loads.take(folder, file, signal);
    return { files: files.length };
  }

  private async look(folder: InboxFolder): Promise<void> {
    await folder.claim((writtenAt) => writtenAt);
    const names = (await folder.claimed()).map(({ name }) => name);
    if (names.length === 0) this.queued.names.clear();
    const isRecent = performance.now() - this.queued.at < RETRY_MS;
    if (names.every((name) => isRecent && this.queued.names.has(name))) return;
    await this.jobs.enqueue({ kind: INBOX_JOB });
    this.queued = { names: new Set(names), at: performance.now() };
  }
}
