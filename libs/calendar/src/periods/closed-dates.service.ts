import { Injectable } from '@nestjs/common';
import { LoadGuard, type PendingLoad } from 'countersign/cube/internal';
import { type BusinessDate, ConflictProblem } from 'countersign/platform/internal';
import { PeriodClosesRepository } from './period-closes.repository.js';

/** Keeps writes away from closed dates. */
@Injectable()
export class ClosedDatesService {
  constructor(private readonly closes: PeriodClosesRepository) {}

  /** The last closed date, if there is one. It takes no lock, so it only informs. */
  async closedThrough(): Promise<BusinessDate | undefined> {
    return (await this.closes.latestInForce())?.through;
  }

  /**
   * Gives 409 if a date is closed. Otherwise no close can be approved until the caller's transaction has ended.
   * `refusal` begins the message: "Trades cannot be loaded for 2020-04-03".
   */
  async demandOpen(
    dates: readonly BusinessDate[],
    refusal: (date: BusinessDate) => string,
    remedy = 'Two people can open that period again.',
  ): Promise<void> {
    if (dates.length === 0) return;
    await this.closes.lock('shared');
    const close = await this.closes.latestInForce();
    const earliest = dates.reduce((one, other) => (other < one ? other : one));
    if (!close || earliest > close.through) return;
    throw new ConflictProblem(
      `${refusal(earliest)}, because the period through ${close.through} is closed (period close ${close.id}). ${remedy}`,
    );
  }

  /** An undated store has no dates, and may be loaded: signed figures keep the reference data of their freeze. */
  @LoadGuard('period-close')
  refuseLoad({ store, dates }: PendingLoad): Promise<void> {
    return this.demandOpen(dates, (date) => `${store.name} cannot be loaded for ${date}`);
  }
}
