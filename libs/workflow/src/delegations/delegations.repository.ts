import { Injectable } from '@nestjs/common';
import {
  type BusinessDate,
  CursorPart,
  type Page,
  pageOf,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import { ArrayOverlap, type FindOptionsWhere, IsNull, LessThanOrEqual, MoreThanOrEqual } from 'typeorm';
import type { DelegationQuery } from './delegation.dto.js';
import { DelegationEntity } from './delegation.entity.js';

type Where = FindOptionsWhere<DelegationEntity>;

@Injectable()
export class DelegationsRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async add(delegation: Omit<DelegationEntity, 'position'>): Promise<DelegationEntity> {
    const writer = this.unit.writer(DelegationEntity);
    await writer.insert(delegation);
    return writer.findOneByOrFail({ id: delegation.id });
  }

  lock(id: string): Promise<DelegationEntity | null> {
    return this.unit.writer(DelegationEntity).findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
  }

  async end(id: string, ending: Pick<DelegationEntity, 'endedBy' | 'endedAt'>): Promise<void> {
    await this.unit.writer(DelegationEntity).update({ id }, ending);
  }

  receivedOn(today: BusinessDate, delegateIdentity: string): Promise<DelegationEntity[]> {
    return this.notOver(today, { delegateIdentity, startDate: LessThanOrEqual(today) });
  }

  lendingOn(today: BusinessDate, groups: readonly string[]): Promise<DelegationEntity[]> {
    return this.notOver(today, { groups: ArrayOverlap([...groups]), startDate: LessThanOrEqual(today) });
  }

  /** Those that are active or scheduled, oldest first. */
  notOver(today: BusinessDate, where: Where = {}): Promise<DelegationEntity[]> {
    return this.unit.reader(DelegationEntity).find({
      where: { ...where, endedAt: IsNull(), endDate: MoreThanOrEqual(today) },
      order: { position: 'ASC' },
    });
  }

  /** Newest first. With `party`, only those that this identity gave or received. */
  async page(
    { current, cursor, pageSize }: DelegationQuery,
    today: BusinessDate,
    party?: string,
  ): Promise<Page<DelegationEntity>> {
    const [before] = readCursor(cursor, CursorPart.number);
    const query = this.unit.reader(DelegationEntity).createQueryBuilder('given');
    if (party !== undefined)
      query.andWhere(':party IN (given.giverIdentity, given.delegateIdentity)', { party });
    if (before !== undefined) query.andWhere('given.position < CAST(:before AS bigint)', { before });
    if (current !== undefined)
      query.andWhere('(given.endedAt IS NULL AND given.endDate >= :today) = :current', { today, current });
    const rows = await query
      .orderBy('given.position', 'DESC')
      .limit(pageSize + 1)
      .getMany();
    return pageOf(rows, pageSize, ({ position }) => [String(position)]);
  }
}
