import { absolute, compare, type Exact, exact, multiply, subtract } from './exact.js';

/** What the facts at hand come to, whether or not they are all there. */
export const PROVISIONAL_STATUSES = ['PASS', 'WARNING', 'BREACH', 'NO_DATA', 'ERROR'] as const;
export type ProvisionalStatus = (typeof PROVISIONAL_STATUSES)[number];
export const RESULT_STATUSES = [...PROVISIONAL_STATUSES, 'INCOMPLETE'] as const;
export type ResultStatus = (typeof RESULT_STATUSES)[number];

/** What a structure says about judging. */
export interface JudgingRules {
  /** Greater Than. Otherwise the limit is a floor. */
  readonly isCeiling: boolean;
  readonly isAbsolute: boolean;
  /** In percent. */
  readonly warningThreshold: string | null;
}

export interface Verdict {
  readonly value: Exact;
  readonly headroom: Exact;
  readonly status: 'PASS' | 'WARNING' | 'BREACH';
}

/** Gives the function that judges a measure against a limit. Exactly at the limit is no breach. */
export function judgeBy(rules: JudgingRules): (measure: Exact, limit: Exact) => Verdict {
  const { isCeiling, isAbsolute, warningThreshold } = rules;
  const warningBand =
    warningThreshold === null
      ? undefined
      : subtract(exact('1'), multiply(exact(warningThreshold), exact('0.01')));
  return (measure, limit) => {
    const value = isAbsolute ? absolute(measure) : measure;
    const headroom = isCeiling ? subtract(limit, value) : subtract(value, limit);
    if (headroom.units < 0n) return { value, headroom, status: 'BREACH' };
    const isNear = warningBand && compare(headroom, multiply(absolute(limit), warningBand)) <= 0;
    return { value, headroom, status: isNear ? 'WARNING' : 'PASS' };
  };
}
