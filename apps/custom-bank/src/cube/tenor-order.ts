import { Injectable } from '@nestjs/common';
import { MemberComparator } from 'countersign/cube';

const DAYS: Readonly<Record<string, number>> = { D: 1, W: 7, M: 365 / 12, Y: 365 };

@Injectable()
export class TenorOrder {
  /** `ON`, `1W`, `18M`, `2Y`: by length, and whatever is no tenor last. Equal lengths keep their natural order. */
  @MemberComparator('TenorOrder')
  compare(one: string, other: string): number {
    return daysOf(one) - daysOf(other);
  }
}

function daysOf(tenor: string): number {
  if (tenor === 'ON') return 0;
  const [, count, unit = ''] = /^(\d+)([DWMY])$/.exec(tenor) ?? [];
  const days = DAYS[unit];
  return days === undefined ? Number.MAX_SAFE_INTEGER : Number(count) * days;
}
