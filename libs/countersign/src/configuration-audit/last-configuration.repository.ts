import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import type { Snapshot } from './configuration-snapshot.js';
import { LastConfigurationEntity } from './last-configuration.entity.js';

@Injectable()
export class LastConfigurationRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** Other servers that are starting wait until the transaction ends. */
  async lock(): Promise<Snapshot | undefined> {
    await this.unit.lock('last-configuration');
    const last = await this.unit.reader(LastConfigurationEntity).findOneBy({ onlyRow: true });
    return last?.snapshot as Snapshot | undefined;
  }

  async store(snapshot: Snapshot): Promise<void> {
    await this.unit.writer(LastConfigurationEntity).upsert({ onlyRow: true, snapshot }, ['onlyRow']);
  }
}
