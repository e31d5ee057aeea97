import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import type { LoginCount } from './login-pause.js';

/** Past this many rows in a table, the oldest are forgotten, so that made-up names cannot fill the disk. */
const MOST_REMEMBERED = 100_000;
/** Counting the rows is the costly part, so a server does it at one in this many of its writes. */
const TRIM_EVERY = 100;
/** A check whose server has died stops counting after this long. */
const CHECK_LEASE = '30 seconds';

export interface StoredCount extends LoginCount {
  readonly key: string;
  readonly lastSucceededAt: Date | null;
}

/** The counts that all servers share. Call the methods that write inside `exclusively`. */
@Injectable()
export class LoginCountsRepository {
  private readonly writes = { login_failure: 0, login_success: 0 };

  constructor(private readonly unit: UnitOfWork) {}

  /** A short transaction that commits by itself, one at a time among all servers. */
  exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.unit.onSidePool(async () => {
      await this.unit.lock('login-counts');
      return work();
    });
  }

  /** One for each key, in their order. Failures that ended before `since` are forgotten. */
  read(keys: readonly string[], since: Date): Promise<StoredCount[]> {
    return this.unit.query(
      `SELECT asked.key, coalesce(failure.count, 0) AS failures, failure.last_at AS "lastFailedAt",
         (SELECT last_at FROM login_success WHERE key = asked.key) AS "lastSucceededAt",
         (SELECT count(*)::int FROM login_check WHERE key = asked.key AND expires_at > now()) AS running
       FROM unnest($1::text[]) WITH ORDINALITY AS asked (key, position)
       LEFT JOIN login_failure failure ON failure.key = asked.key AND failure.last_at > $2
       ORDER BY position`,
      [keys, since],
    );
  }

  async beginCheck(id: string, keys: readonly string[]): Promise<void> {
    await this.unit.execute(
      'INSERT INTO login_check (key, id, expires_at) SELECT unnest($1::text[]), $2, now() + $3::interval',
      [keys, id, CHECK_LEASE],
    );
  }

  async endCheck(id: string): Promise<void> {
    await this.unit.execute('DELETE FROM login_check WHERE id = $1 OR expires_at <= now()', [id]);
  }

  async countFailure(keys: readonly string[], now: Date, since: Date): Promise<void> {
    await this.unit.execute('DELETE FROM login_failure WHERE last_at <= $1', [since]);
    await this.unit.execute(
      `INSERT INTO login_failure (key, count, last_at) SELECT unnest($1::text[]), 1, $2
       ON CONFLICT (key) DO UPDATE SET count = login_failure.count + 1, last_at = excluded.last_at`,
      [keys, now],
    );
    await this.trim('login_failure');
  }

  async countSuccess(key: string, now: Date): Promise<void> {
    await this.unit.execute(
      `WITH forgiven AS (DELETE FROM login_failure WHERE key = $1)
       INSERT INTO login_success (key, last_at) VALUES ($1, $2)
       ON CONFLICT (key) DO UPDATE SET last_at = excluded.last_at`,
      [key, now],
    );
    await this.trim('login_success');
  }

  private async trim(table: keyof LoginCountsRepository['writes']): Promise<void> {
    if (this.writes[table]++ % TRIM_EVERY !== 0) return;
    await this.unit.execute(
      `DELETE FROM ${table} WHERE key IN (SELECT key FROM ${table} ORDER BY last_at DESC OFFSET $1)`,
      [MOST_REMEMBERED],
    );
  }
}
