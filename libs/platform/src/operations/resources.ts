import { Logger, type OnApplicationShutdown } from '@nestjs/common';
import { messageOf } from '../problems/error-text.js';

/** Whatever must be closed, both at a stop and after a failed start. What was opened last is closed first. */
export class Resources implements OnApplicationShutdown {
  private readonly open: { name: string; close: () => unknown }[] = [];

  add(name: string, close: () => unknown): void {
    this.open.push({ name, close });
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
