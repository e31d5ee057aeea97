import { Injectable } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import type { Waiver } from './feed-status.js';
import { FeedWaiverEntity } from './feed-waiver.entity.js';

@Injectable()
export class WaiversRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async on(server: string, asOfDate: BusinessDate): Promise<Waiver[]> {
    const rows = await this.unit.reader(FeedWaiverEntity).findBy({ server, asOfDate });
    return rows.map(({ store, feed, waivedBy, waivedAt, reason }) => ({
      store,
      feed,
      waivedBy,
      waivedAt: waivedAt.toISOString(),
      reason,
    }));
  }

  async insert(waiver: FeedWaiverEntity): Promise<void> {
    await this.unit.writer(FeedWaiverEntity).insert(waiver);
  }
}
