import type { OnApplicationBootstrap } from '@nestjs/common';
import { StartupError } from 'countersign/platform/internal';

/**
 * Lets a module call one that lies above it, and which it therefore cannot import. The application does not start
 * without the listener, so its work is never skipped in silence.
 */
export abstract class RequiredListener<Listener> implements OnApplicationBootstrap {
  private registered?: Listener;

  get listener(): Listener {
    if (this.registered) return this.registered;
    throw new StartupError(`${this.constructor.name} has no listener. Import LimitsModule as a whole.`);
  }

  register(listener: Listener): void {
    if (this.registered) throw new StartupError(`${this.constructor.name} has two listeners.`);
    this.registered = listener;
  }

  onApplicationBootstrap(): void {
    void this.listener;
  }
}
