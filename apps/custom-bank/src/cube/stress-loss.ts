import { Injectable } from '@nestjs/common';
import { CompositeKey, PostProcessor, type PostProcessorContext } from 'countersign/cube';
import type { Decimal } from 'countersign/platform';

const SHOCKS = new Map([
  ['EUR', '0'],
  ['USD', '0.1'],
  ['TRY', '0.4'],
]);

/** The share of its value that a currency loses under stress. A real bank would ask its scenario service. */
@Injectable()
export class CurrencyShocks {
  find(currency: string): Promise<string | undefined> {
    return Promise.resolve(SHOCKS.get(currency));
  }
}

@Injectable()
export class StressLoss {
  constructor(private readonly shocks: CurrencyShocks) {}

  /** What a position loses if its currency moves against it. Each shock is looked up once in a query. */
  @PostProcessor('STRESS_LOSS')
  async compute(
    [value]: readonly (Decimal | null)[],
    { location, cache }: PostProcessorContext,
  ): Promise<Decimal | undefined> {
    const currency = location.Currency;
    if (currency === undefined) throw new Error('It needs one currency. Group or filter by Currency.');
    const shock = await cache.getOrComputeNeverEmpty(CompositeKey.of('SHOCK', currency), () =>
      this.shocks.find(currency),
    );
    return value?.abs().times(shock).negated();
  }
}
