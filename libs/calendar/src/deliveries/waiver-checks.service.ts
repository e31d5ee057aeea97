import { Injectable } from '@nestjs/common';
import type { Feed, Store } from 'countersign/cube/internal';
import { addDays, type BusinessDate, InvalidProblem, NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { CurrentDayService } from '../current-day/current-day.service.js';
import { ClosedDatesService } from '../periods/closed-dates.service.js';
import { FeedAccessService } from './feed-access.service.js';

/** A waiver cannot be withdrawn, so a mistyped year must not lie in wait. */
const MAX_DAYS_AHEAD = 7;

/** Who may waive a feed, and for which dates. */
@Injectable()
export class WaiverChecksService {
  constructor(
    private readonly access: FeedAccessService,
    private readonly currentDay: CurrentDayService,
    private readonly closedDates: ClosedDatesService,
  ) {}

  demandRight(caller: Caller, store: Store, feed: Feed): void {
    const refusal = this.access.whyMayNotWaive(caller, { store, feed });
    if (refusal) throw new NotAllowedProblem(refusal);
  }

  async demandDate(store: Store, feed: Feed, date: BusinessDate): Promise<void> {
    const last = addDays(await this.currentDay.lastBegun(), MAX_DAYS_AHEAD);
    if (date > last) {
      throw new InvalidProblem({
        fieldName: 'asOfDate',
        reason: `A feed can be waived up to ${MAX_DAYS_AHEAD} days ahead, which is ${last}.`,
        action: 'Correct the date, or waive it nearer the time.',
      });
    }
    await this.closedDates.demandOpen(
      [date],
      () => `The feed ${feed.name} of ${store.name} cannot be waived for ${date}`,
    );
  }
}
