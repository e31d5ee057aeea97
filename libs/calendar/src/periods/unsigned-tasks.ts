import { Injectable } from '@nestjs/common';
import type { BusinessDate } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { PeriodCloseDetail } from './period-close.dto.js';

export type Unsigned = Pick<PeriodCloseDetail, 'unsignedTasks' | 'unsignedTaskCount'>;
type Source = (through: BusinessDate, caller: Caller, most: number) => Promise<Unsigned>;

const MAX_LISTED = 1000;

/** Sign-off tells a close which tasks are not signed. Without sign-off there are none. */
@Injectable()
export class UnsignedTasks {
  private source?: Source;

  readFrom(source: Source): void {
    this.source = source;
  }

  async through(date: BusinessDate, caller: Caller): Promise<Unsigned> {
    return (await this.source?.(date, caller, MAX_LISTED)) ?? { unsignedTasks: [], unsignedTaskCount: 0 };
  }
}
