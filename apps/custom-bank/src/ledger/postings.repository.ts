import { Injectable } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform';
import { type Posting, PostingEntity } from './posting.entity.js';

/** The unit of work gives the entity's repository in the current transaction, so postings commit or fail with it. */
@Injectable()
export class PostingsRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async add(posting: Posting): Promise<void> {
    await this.unit.writer(PostingEntity).insert({ ...posting });
  }

  async on(asOfDate: BusinessDate): Promise<Posting[]> {
    const rows = await this.unit
      .reader(PostingEntity)
      .find({ where: { asOfDate }, order: { position: 'ASC' } });
    return rows.map(({ taskId, change }) => ({ taskId, asOfDate, change }));
  }

  hasAny(): Promise<boolean> {
    return this.unit.reader(PostingEntity).exists();
  }
}
