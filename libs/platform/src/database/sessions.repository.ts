import { Injectable } from '@nestjs/common';
import { UnitOfWork } from './unit-of-work.js';

/** The first half of the advisory lock that each server holds for as long as it lives. */
export const PRESENCE_LOCK = 3090;

/** SQL for the ids of the servers that are alive. Ids are random, so those of other schemas among them do no harm. */
export const LIVE_SERVERS = heldLocks(PRESENCE_LOCK);

/** What the sessions on this database hold, and tell one another. */
@Injectable()
export class SessionsRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** The second halves of the advisory locks that are held with this first half. */
  async lockedValues(kind: number): Promise<number[]> {
    return (await this.unit.query<{ objid: number }>(heldLocks(kind))).map(({ objid }) => objid);
  }

  /** It stores nothing, so it needs no transaction. Inside one it waits for the commit. */
  async notify(channel: string, payload: string): Promise<void> {
    await this.unit.query('SELECT pg_notify($1, $2)', [channel, payload]);
  }

  /** It reads a table, since a database that has come back empty answers too. */
  async ping(): Promise<void> {
    await this.unit.onSidePool(() => this.unit.query('SELECT FROM data_format'));
  }
}

function heldLocks(kind: number): string {
  return `
    SELECT objid::int FROM pg_locks
    WHERE locktype = 'advisory' AND classid = ${kind} AND objsubid = 2 AND granted
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
}
