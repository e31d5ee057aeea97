import { Injectable, Module } from '@nestjs/common';
import { ClosedDatesService, PeriodsModule } from 'countersign/calendar/internal';
import { type DatedLimitChange, LimitDateGuard } from 'countersign/limits/internal';
import type { Library } from 'countersign/platform/internal';

/** A change need not be backdated to reach a closed date: the as-of date itself may be closed. */
@Injectable()
@LimitDateGuard('period-close')
class ClosedLimitsGuard implements LimitDateGuard {
  constructor(private readonly closedDates: ClosedDatesService) {}

  closedThrough(): Promise<string | undefined> {
    return this.closedDates.closedThrough();
  }

  check(changes: readonly DatedLimitChange[]): Promise<void> {
    const limitOn = (date: string): string | undefined =>
      changes.find(({ effectiveDate }) => effectiveDate === date)?.limitId;
    return this.closedDates.demandOpen(
      changes.map(({ effectiveDate }) => effectiveDate),
      (date) => `The limit ${limitOn(date)} cannot take effect or change on ${date}`,
      'Give it a later effectiveDate, or have two people open that period again.',
    );
  }
}

@Module({ imports: [PeriodsModule], providers: [ClosedLimitsGuard] })
class ClosedLimitsModule {}

/** Keeps the limits of closed dates as they were. */
export const closedLimitsLibrary: Library = { name: 'closed-limits', module: ClosedLimitsModule };
