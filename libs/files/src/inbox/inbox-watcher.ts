import { setTimeout as pause } from 'node:timers/promises';
import { Logger } from '@nestjs/common';
import { messageOf, StartupError } from 'countersign/platform/internal';
import type { InboxFolder } from './inbox-folder.js';

/** Looks at an inbox again and again. It polls, because change events do not cross network shares. */
export class InboxWatcher {
  private readonly logger = new Logger('Inbox');
  private readonly stopping = new AbortController();
  private watching?: Promise<void>;

  /** `setting` names the folder, for a start that fails. */
  constructor(
    private readonly setting: string,
    private readonly interval: number,
  ) {}

  /** The signal fires when the server stops. */
  async start(folder: InboxFolder, look: (signal: AbortSignal) => Promise<void>): Promise<void> {
    await folder.open().catch((error: unknown) => {
      throw new StartupError([`${this.setting}: The folder cannot be used. ${messageOf(error)}`]);
    });
    this.watching = this.watch(look);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.watching;
  }

  private async watch(look: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      await look(signal).catch((error: unknown) =>
        this.logger.error('The inbox will be tried again.', error),
      );
      await pause(this.interval, undefined, { signal }).catch(() => undefined);
    }
  }
}
