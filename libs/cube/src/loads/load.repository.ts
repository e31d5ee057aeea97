import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { LessThan, MoreThanOrEqual } from 'typeorm';
import type { Store } from '../model/model.js';
import { LoadEntity } from './load.entity.js';

@Injectable()
export class LoadRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async insert(load: LoadEntity): Promise<void> {
    await this.unit.writer(LoadEntity).insert(load);
  }

  find(id: string): Promise<LoadEntity | null> {
    return this.unit.reader(LoadEntity).findOneBy({ id });
  }

  /** Newest first. */
  list(
    { server, name }: Store,
    { before, feed, loadedBy, since }: { before?: string; feed?: string; loadedBy?: string; since?: string },
    take: number,
  ): Promise<LoadEntity[]> {
    const where = {
      server,
      store: name,
      ...(before !== undefined && { position: LessThan(before) }),
      ...(feed !== undefined && { feed }),
      ...(loadedBy !== undefined && { loadedBy }),
      ...(since && { loadedAt: MoreThanOrEqual(new Date(since)) }),
    };
    return this.unit.reader(LoadEntity).find({ where, order: { position: 'DESC' }, take });
  }
}
