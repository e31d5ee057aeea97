import { Injectable } from '@nestjs/common';
import { CompositeKey, type PostProcessor } from 'countersign/cube';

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

/** What a position loses if its currency moves against it. Each shock is looked up once in a query. */
export function stressLoss(shocks: CurrencyShocks): PostProcessor {
  return async ([value], { location: { Currency: currency }, cache }) => {
    if (currency === undefined) throw new Error('It needs one currency. Group or filter by Currency.');
    const shock = await cache.getOrComputeNeverEmpty(CompositeKey.of('SHOCK', currency), () =>
      shocks.find(currency),
    );
    return value?.abs().times(shock).negated();
  };
}
