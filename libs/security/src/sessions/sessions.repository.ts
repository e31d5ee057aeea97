import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { MoreThan } from 'typeorm';
import { SessionEntity } from './session.entity.js';

@Injectable()
export class SessionsRepository {
  constructor(private readonly unit: UnitOfWork) {}

  findCurrent(digest: Buffer, now: Date): Promise<SessionEntity | null> {
    return this.unit.reader(SessionEntity).findOneBy({ digest, expiresAt: MoreThan(now) });
  }

  /** Stores a session in place of an earlier one, and removes those that have expired. */
  async replace(earlier: Buffer, session: SessionEntity, now: Date): Promise<void> {
    await this.unit.execute(
      `DELETE FROM browser_session WHERE digest IN
         (SELECT digest FROM browser_session WHERE digest = $1 OR expires_at <= $2 FOR UPDATE SKIP LOCKED)`,
      [earlier, now],
    );
    await this.unit.writer(SessionEntity).insert(session);
  }

  async delete(digest: Buffer): Promise<void> {
    await this.unit.writer(SessionEntity).delete({ digest });
  }
}
