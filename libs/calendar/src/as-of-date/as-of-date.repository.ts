import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { AsOfDateEntity, type AsOfDateState } from './as-of-date.entity.js';

const where = { singleton: true };

@Injectable()
export class AsOfDateRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async read(): Promise<AsOfDateState> {
    const { asOfDate, isSet } = await this.unit.reader(AsOfDateEntity).findOneOrFail({ where });
    return { asOfDate, isSet };
  }

  async readForUpdate(): Promise<AsOfDateState> {
    const lock = { mode: 'pessimistic_write' } as const;
    const { asOfDate, isSet } = await this.unit.writer(AsOfDateEntity).findOneOrFail({ where, lock });
    return { asOfDate, isSet };
  }

  async update(state: AsOfDateState): Promise<void> {
    await this.unit.writer(AsOfDateEntity).update(where, state);
  }
}
