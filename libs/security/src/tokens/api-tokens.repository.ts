import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { ApiTokenEntity } from './api-token.entity.js';
import type { IssuedToken } from './api-tokens.dto.js';

type Holder = Pick<ApiTokenEntity, 'name' | 'roles' | 'identity' | 'digest'>;

@Injectable()
export class ApiTokensRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** Plain SQL, because it runs for every request that brings an issued token. */
  async findCurrent(id: string, now: Date): Promise<Holder | undefined> {
    const [row] = await this.unit.query<Holder>(
      `SELECT name, roles, identity, digest FROM api_token
       WHERE id = $1 AND revoked_at IS NULL AND (expires_at IS NULL OR expires_at > $2)`,
      [id, now],
    );
    return row;
  }

  list(limit: number, after?: readonly unknown[]): Promise<IssuedToken[]> {
    const query = this.unit.reader(ApiTokenEntity).createQueryBuilder('token');
    if (after) query.where('(token.name, token.id) > (:...after)', { after });
    return query.orderBy('token.name').addOrderBy('token.id').limit(limit).getMany();
  }

  lock(id: string): Promise<IssuedToken | null> {
    return this.unit.writer(ApiTokenEntity).findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
  }

  /** False if a token that is not revoked has the name. */
  async insert(token: ApiTokenEntity): Promise<boolean> {
    const insert = this.unit.writer(ApiTokenEntity).createQueryBuilder().insert().values(token);
    return ((await insert.orIgnore().returning('id').execute()).raw as unknown[]).length > 0;
  }

  async revoke(id: string, revokedAt: Date): Promise<void> {
    await this.unit.writer(ApiTokenEntity).update({ id }, { revokedAt });
  }
}
