import { type BeforeApplicationShutdown, Injectable, Logger } from '@nestjs/common';
import { Clock } from 'countersign/platform/internal';
import { TokenUsesRepository } from './token-uses.repository.js';

const SAVE_INTERVAL_MS = 60_000;

/**
 * Remembers when each token was last used. No request waits for it. The first use that a server sees is saved at once,
 * and later ones each minute and at a stop.
 */
@Injectable()
export class TokenUsesService implements BeforeApplicationShutdown {
  private readonly logger = new Logger('Tokens');
  private readonly seen = new Map<string, Date>();
  private readonly unsaved = new Map<string, Date>();
  private saving = Promise.resolve();
  private timer?: NodeJS.Timeout;
  private isStopping = false;

  constructor(
    private readonly repository: TokenUsesRepository,
    private readonly clock: Clock,
  ) {}

  /** `token` is an issued token's id, or a configured token's `key`. */
  note(token: string): void {
    const isFirst = !this.seen.has(token);
    const now = this.clock.now();
    this.seen.set(token, now);
    this.unsaved.set(token, now);
    if (isFirst) void this.save();
    else this.saveLater();
  }

  async lastUses(tokens: readonly string[]): Promise<Map<string, Date>> {
    const uses = await this.repository.find(tokens);
    for (const token of tokens) {
      const [here, saved] = [this.seen.get(token), uses.get(token)];
      if (here && (!saved || here > saved)) uses.set(token, here);
    }
    return uses;
  }

  beforeApplicationShutdown(): Promise<void> {
    this.isStopping = true;
    clearTimeout(this.timer);
    return this.save();
  }

  private saveLater(): void {
    if (this.isStopping) return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      void this.save();
    }, SAVE_INTERVAL_MS).unref();
  }

  private save(): Promise<void> {
    return (this.saving = this.saving.then(async () => {
      const uses = new Map(this.unsaved);
      if (uses.size === 0) return;
      try {
        await this.repository.save(uses);
        for (const [token, at] of uses) if (this.unsaved.get(token) === at) this.unsaved.delete(token);
      } catch (error) {
        this.logger.warn('The last use of API tokens was not saved.', error);
        this.saveLater();
      }
    }));
  }
}
