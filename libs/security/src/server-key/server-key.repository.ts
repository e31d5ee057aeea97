import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { ServerKeyEntity } from './server-key.entity.js';

@Injectable()
export class ServerKeyRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** The stored secret. The first server to start stores its own. */
  findOrInsert(secret: string): Promise<string> {
    return this.unit.run(async () => {
      const keys = this.unit.writer(ServerKeyEntity);
      await keys.createQueryBuilder().insert().values({ onlyRow: true, secret }).orIgnore().execute();
      return (await keys.findOneByOrFail({ onlyRow: true })).secret;
    });
  }
}
