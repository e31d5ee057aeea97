import { Injectable } from '@nestjs/common';
import { absolute, divide, exact, type Exact, printExact, subtract } from './exact.js';

const UTILIZATION_PLACES = 10;

/** One judged place. Amounts are decimal text. */
export interface UtilizationInput {
  readonly structureId: string;
  readonly limitId: string;
  /** True for Greater Than, false for Less Than. */
  readonly isCeiling: boolean;
  readonly value: string;
  readonly limitValue: string;
  readonly headroom: string;
}

/**
 * Says how full a limit is. It is called for every result, so keep it quick. It never decides a status: if it throws
 * or gives no decimal, the result has no utilization and the evaluation warns.
 *
 * @example
 * class PercentUtilization extends DefaultUtilizationCalculator {
 *   override utilization(input: UtilizationInput): string | null {
 *     const share = super.utilization(input);
 *     return share && new Decimal(share).times(100).toFixed();
 *   }
 * }
 */
export abstract class UtilizationCalculator {
  abstract utilization(input: UtilizationInput): string | null;
}

/** 1 − headroom / |limit|, to ten places, so that 1 is full for ceilings, floors and stop-losses alike. */
@Injectable()
export class DefaultUtilizationCalculator extends UtilizationCalculator {
  utilization({ limitValue, headroom }: UtilizationInput): string | null {
    return standardUtilization(exact(limitValue), exact(headroom));
  }
}

export function standardUtilization(limit: Exact, headroom: Exact): string | null {
  const size = absolute(limit);
  if (size.units === 0n) return null;
  return printExact(divide(subtract(size, headroom), size, UTILIZATION_PLACES));
}
