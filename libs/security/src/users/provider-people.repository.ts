import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { ArrayOverlap, In, MoreThan } from 'typeorm';
import { ProviderPersonEntity } from './provider-person.entity.js';

export type PersonLinks = Pick<ProviderPersonEntity, 'accountIds' | 'knownAs'>;

@Injectable()
export class ProviderPeopleRepository {
  constructor(private readonly unit: UnitOfWork) {}

  links(): Promise<PersonLinks[]> {
    return this.unit
      .reader(ProviderPersonEntity)
      .find({ select: { id: true, accountIds: true, knownAs: true } });
  }

  /** The one with the newest token comes first. */
  seenSince(since: Date, identities?: readonly string[]): Promise<ProviderPersonEntity[]> {
    return this.unit.reader(ProviderPersonEntity).find({
      where: { lastSeenAt: MoreThan(since), ...(identities && { identity: In(identities) }) },
      order: { issuedAt: 'DESC', lastSeenAt: 'DESC' },
    });
  }

  /** The one with the newest token comes first. The lock is for the whole table, because there may be no row yet. */
  async lock(accountIds: readonly string[]): Promise<ProviderPersonEntity[]> {
    await this.unit.lock('provider-people');
    return this.unit
      .reader(ProviderPersonEntity)
      .find({ where: { accountIds: ArrayOverlap([...accountIds]) }, order: { issuedAt: 'DESC' } });
  }

  async replace(earlier: readonly ProviderPersonEntity[], person: ProviderPersonEntity): Promise<void> {
    const people = this.unit.writer(ProviderPersonEntity);
    if (earlier.length > 0) await people.delete({ id: In(earlier.map(({ id }) => id)) });
    await people.insert(person);
  }
}
