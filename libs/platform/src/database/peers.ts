import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Broadcast, lockHolders } from './broadcast.js';
import { UnitOfWork } from './unit-of-work.js';

/** PostgreSQL takes a moment to notice that a server has died. */
const PATIENCE_MS = 2000;

/** The other servers that run on this database. */
@Injectable()
export class Peers {
  constructor(
    private readonly broadcast: Broadcast,
    private readonly unit: UnitOfWork,
  ) {}

  /** States a value for as long as this server lives, and says whether all who state one on the topic state the same. */
  async agreeOn(topic: string, value: string): Promise<boolean> {
    const [kind, own] = [lockNumber(topic), lockNumber(value)];
    await this.broadcast.hold(kind, own);
    const deadline = performance.now() + PATIENCE_MS;
    while ((await this.unit.query(`${lockHolders(kind)} AND objid <> ${own}`)).length > 0) {
      if (performance.now() > deadline) return false;
      await sleep(100);
    }
    return true;
  }
}

function lockNumber(text: string): number {
  return createHash('sha256').update(text).digest().readUInt32BE() >>> 1;
}
