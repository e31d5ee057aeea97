import { Injectable } from '@nestjs/common';
import { LIVE_SERVERS, UnitOfWork } from 'countersign/platform/internal';
import { IsNull } from 'typeorm';
import { IdempotencyKeyEntity } from './idempotency-key.entity.js';

type Attempt = Pick<IdempotencyKeyEntity, 'id' | 'attempt'>;
type HeldKey = Omit<IdempotencyKeyEntity, 'id' | 'expiresAt'> & { isServerLive: boolean | null };

/** Other servers must see each change at once, so all but `markCommitted` commit by themselves. */
@Injectable()
export class IdempotencyKeysRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** False if the key is held. It also removes the expired keys, so one of those is free at the next try. */
  insert(key: Omit<IdempotencyKeyEntity, 'committed' | 'answer'>, now: Date): Promise<boolean> {
    return this.unit.run(async () => {
      const inserted = await this.unit.execute(
        `INSERT INTO idempotency_key (id, fingerprint, attempt, server_id, expires_at)
         VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING RETURNING attempt`,
        [key.id, key.fingerprint, key.attempt, key.serverId, key.expiresAt],
      );
      // This comes second because it never waits. An insert that waited while holding these rows could deadlock.
      await this.unit.execute(
        `DELETE FROM idempotency_key WHERE id IN
           (SELECT id FROM idempotency_key WHERE expires_at <= $1 AND attempt <> $2 FOR UPDATE SKIP LOCKED)`,
        [now, key.attempt],
      );
      return inserted.length > 0;
    });
  }

  async find(id: Buffer): Promise<HeldKey | undefined> {
    const [row] = await this.unit.query<HeldKey>(
      `SELECT fingerprint, attempt, committed, answer, server_id AS "serverId",
              server_id IN (${LIVE_SERVERS}) AS "isServerLive"
       FROM idempotency_key WHERE id = $1`,
      [id],
    );
    return row;
  }

  async hasTransactionWritten(): Promise<boolean> {
    const [state] = await this.unit.query<{ wrote: boolean }>(
      'SELECT pg_current_xact_id_if_assigned() IS NOT NULL AS wrote',
    );
    return state?.wrote ?? false;
  }

  /** False if the key has passed to another attempt. */
  async markCommitted({ id, attempt }: Attempt): Promise<boolean> {
    const keys = this.unit.writer(IdempotencyKeyEntity);
    return (await keys.update({ id, attempt }, { committed: true })).affected === 1;
  }

  async keepAnswer({ id, attempt }: Attempt, answer: Buffer | null): Promise<void> {
    await this.unit.run(() =>
      this.unit.writer(IdempotencyKeyEntity).update({ id, attempt }, { serverId: null, answer }),
    );
  }

  async release({ id, attempt }: Attempt): Promise<void> {
    await this.unit.run(() => this.unit.writer(IdempotencyKeyEntity).delete({ id, attempt }));
  }

  async releaseUnlessCommitted({ id, attempt }: Attempt): Promise<void> {
    const unused = { id, attempt, committed: false, answer: IsNull() };
    await this.unit.run(() => this.unit.writer(IdempotencyKeyEntity).delete(unused));
  }
}
