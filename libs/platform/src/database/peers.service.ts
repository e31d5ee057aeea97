import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { BroadcastService } from './broadcast.service.js';
import { Database } from './database.js';
import { lockNumber } from './lock-number.js';
import { SessionsRepository } from './sessions.repository.js';

/** PostgreSQL takes a moment to notice that a server has died. */
const PATIENCE_MS = 2000;

/** The other servers that run on the same tables. */
@Injectable()
export class PeersService {
  constructor(
    private readonly database: Database,
    private readonly broadcast: BroadcastService,
    private readonly sessions: SessionsRepository,
  ) {}

  /** States a value for as long as this server lives, and says whether all who state one on the topic state the same. */
  async agreeOn(topic: string, value: string): Promise<boolean> {
    const [kind, own] = [lockNumber(topic) ^ this.database.lockSpace, lockNumber(value)];
    await this.broadcast.hold(kind, own);
    const deadline = performance.now() + PATIENCE_MS;
    while ((await this.sessions.lockedValues(kind)).some((held) => held !== own)) {
      if (performance.now() > deadline) return false;
      await sleep(100);
    }
    return true;
  }
}
