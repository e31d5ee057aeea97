import { Injectable } from '@nestjs/common';
import { isUUID } from 'class-validator';
import {
  type BusinessDate,
  CursorPart,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import { Any, LessThan } from 'typeorm';
import { PERIOD_CLOSE, PeriodCloseEntity } from './period-close.entity.js';

@Injectable()
export class PeriodClosesRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** Whoever writes to a date shares this lock, and whoever moves a close holds it alone. */
  lock(mode: 'shared' | 'exclusive'): Promise<void> {
    return this.unit.lock(PERIOD_CLOSE, mode);
  }

  /** Of those in force, the one that reaches furthest. */
  latestInForce(): Promise<PeriodCloseEntity | null> {
    return this.unit
      .reader(PeriodCloseEntity)
      .findOne({ where: { closed: true }, order: { through: 'DESC' } });
  }

  findWaiting(through: BusinessDate): Promise<PeriodCloseEntity | null> {
    return this.unit.reader(PeriodCloseEntity).findOneBy({ through, closed: false, ended: false });
  }

  /** In the order of the ids, without those that are missing. */
  async byIds(ids: readonly string[]): Promise<PeriodCloseEntity[]> {
    const found = await this.unit
      .reader(PeriodCloseEntity)
      .findBy({ id: Any(ids.filter((id) => isUUID(id))) });
    const byId = new Map(found.map((close) => [close.id, close]));
    return ids.flatMap((id) => byId.get(id) ?? []);
  }

  /** Newest first. */
  async list({ cursor, pageSize }: PageQuery): Promise<Page<PeriodCloseEntity>> {
    const [before] = readCursor(cursor, CursorPart.number);
    const rows = await this.unit.reader(PeriodCloseEntity).find({
      where: before === undefined ? {} : { position: LessThan(before) },
      order: { position: 'DESC' },
      take: pageSize + 1,
    });
    return pageOf(rows, pageSize, ({ position }) => [position]);
  }

  async insert(close: Omit<PeriodCloseEntity, 'position'>): Promise<void> {
    await this.unit.writer(PeriodCloseEntity).insert(close);
  }

  async update(id: string, change: Partial<PeriodCloseEntity>): Promise<void> {
    await this.unit.writer(PeriodCloseEntity).update({ id }, change);
  }
}
