import { Logger, type OnApplicationShutdown } from '@nestjs/common';
import { messageOf } from '../problems/error-text.js';

/** Whatever must be closed, both at a stop and after a failed start. What was opened last is closed first. */
export class Resources implements OnApplicationShutdown {
  private readonly open: { name: string; close: () => unknown }[] = [];
  private readonly openings = new Set<Promise<unknown>>();
  private state: 'usable' | 'abandoning' | 'abandoned' = 'usable';

  add(name: string, close: () => unknown): void {
    this.open.push({ name, close });
    if (this.state === 'abandoned') void this.closeAll();
  }

  /** Runs work that adds resources. A start that fails elsewhere meanwhile waits for it, and closes them too. */
  async opening<Opened>(work: () => Promise<Opened>): Promise<Opened> {
    if (this.state !== 'usable') throw new Error('Nothing more is opened, because the start has failed.');
    const opening = work();
    this.openings.add(opening);
    try {
      return await opening;
    } finally {
      this.openings.delete(opening);
    }
  }

  /** Closes everything for good. Nest reports the first provider that fails, while the others are still being made. */
  async abandon(): Promise<void> {
    this.state = 'abandoning';
    await Promise.allSettled(this.openings);
    await this.closeAll();
    this.state = 'abandoned';
  }

  async closeAll(): Promise<void> {
    for (let resource = this.open.pop(); resource; resource = this.open.pop()) {
      try {
        await resource.close();
      } catch (error) {
        new Logger('Resources').error(`Closing ${resource.name} failed: ${messageOf(error)}`);
      }
    }
  }

  onApplicationShutdown(): Promise<void> {
    return this.closeAll();
  }
}
