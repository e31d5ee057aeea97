import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { IsNull } from 'typeorm';
import { ApiTokenEntity } from './api-token.entity.js';

@Injectable()
export class ApiTokensRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** Plain SQL, because it runs for every request that brings an issued token. */
  async find(id: string): Promise<ApiTokenEntity | undefined> {
    const [row] = await this.unit.query<ApiTokenEntity>(
      `SELECT id, name, roles, digest, identity, sponsor, known_as AS "knownAs", has_reused_name AS "hasReusedName",
         key_space AS "keySpace", issued_by AS "issuedBy", issued_at AS "issuedAt", expires_at AS "expiresAt",
         revoked_at AS "revokedAt", rotated_by AS "rotatedBy", rotated_at AS "rotatedAt",
         previous_digest AS "previousDigest", previous_sponsor AS "previousSponsor", grace_ends_at AS "graceEndsAt",
         ended_at AS "endedAt", end_reason AS "endReason"
       FROM api_token WHERE id = $1`,
      [id],
    );
    return row;
  }

  findUnrevoked(name: string): Promise<ApiTokenEntity | null> {
    return this.unit.reader(ApiTokenEntity).findOneBy({ name, revokedAt: IsNull() });
  }

  hasHadName(name: string): Promise<boolean> {
    return this.unit.reader(ApiTokenEntity).existsBy({ name });
  }

  list(limit?: number, after?: readonly unknown[]): Promise<ApiTokenEntity[]> {
    const query = this.unit.reader(ApiTokenEntity).createQueryBuilder('token');
    if (after) query.where('(token.name, token.id) > (:...after)', { after });
    return query.orderBy('token.name').addOrderBy('token.id').limit(limit).getMany();
  }

  lock(id: string): Promise<ApiTokenEntity | null> {
    return this.unit.writer(ApiTokenEntity).findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
  }

  /** False if a token that is not revoked has the name. */
  async insert(token: ApiTokenEntity): Promise<boolean> {
    const insert = this.unit.writer(ApiTokenEntity).createQueryBuilder().insert().values(token);
    return ((await insert.orIgnore().returning('id').execute()).raw as unknown[]).length > 0;
  }

  async update(id: string, changes: Partial<ApiTokenEntity>): Promise<void> {
    await this.unit.writer(ApiTokenEntity).update({ id }, changes);
  }

  /** False if it has ended already, or has been rotated since it was read. */
  async end({ id, digest }: ApiTokenEntity, endedAt: Date, endReason: string): Promise<boolean> {
    const { affected } = await this.unit
      .writer(ApiTokenEntity)
      .update({ id, digest, endedAt: IsNull() }, { endedAt, endReason });
    return affected === 1;
  }
}
