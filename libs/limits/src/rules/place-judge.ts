import type { Waiver } from 'countersign/calendar/internal';
import { messageOf } from 'countersign/platform/internal';
import { printExact, readExact } from './exact.js';
import type { RankedLimit } from './governing-limit.js';
import { judgeBy, type JudgingRules, type ProvisionalStatus, type ResultStatus } from './judge-value.js';
import {
  DefaultUtilizationCalculator,
  standardUtilization,
  type UtilizationCalculator,
  type UtilizationInput,
} from './utilization-calculator.js';

/** A feed that has neither arrived nor been waived. */
export interface MissingFeed {
  readonly store: string;
  readonly feed: string;
  readonly status: 'AWAITED' | 'LATE';
}

/** The verdict on one place of a structure. Amounts are decimal text. */
export interface PlaceResult {
  readonly limitId: string;
  /** This and the version of the limit's terms are not known of a result that was stored without them. */
  readonly limitType?: 'OFFICIAL' | 'TEMPORARY' | null;
  readonly limitVersion?: number | null;
  readonly location: string;
  readonly value: string | null;
  readonly limitValue: string;
  readonly headroom: string | null;
  readonly utilization: string | null;
  readonly status: ResultStatus;
  /** Why the status, or the provisional one, is `ERROR`. */
  readonly error: string | null;
  /** This and the missing feeds are set if the status is `INCOMPLETE`. The figures are then those so far. */
  readonly provisionalStatus?: ProvisionalStatus;
  readonly missingFeeds?: readonly MissingFeed[];
  /** Set if the place was judged without some feeds, because they were waived. */
  readonly waivers?: readonly Waiver[];
}

/** A measure at a place that has facts: its decimal text, or why there is none. */
export type Figure = string | { readonly error: string };

const DECIMAL_TEXT = /^-?\d{1,200}(?:\.\d{1,200})?$/;

/** Turns the figures of one structure into results. */
export class PlaceJudge {
  /** What went wrong in a custom `UtilizationCalculator`, if anything did. */
  utilizationFault?: string;
  private readonly verdictOn: ReturnType<typeof judgeBy>;
  /** The default calculator would only read again, from text, the amounts that are at hand here. */
  private readonly isStandard: boolean;

  constructor(
    private readonly structureId: string,
    private readonly rules: JudgingRules,
    private readonly calculator: UtilizationCalculator,
  ) {
    this.verdictOn = judgeBy(rules);
    this.isStandard = calculator.utilization === DefaultUtilizationCalculator.prototype.utilization;
  }

  judge(limit: RankedLimit, location: string, figure: Figure): PlaceResult {
    if (limit.fault !== undefined) return withoutFigure(limit, location);
    if (typeof figure !== 'string') return withoutFigure(limit, location, figure.error);
    const measure = readExact(figure);
    if (!measure) return withoutFigure(limit, location, 'The measure is not a finite number here.');
    const verdict = this.verdictOn(measure, limit.amount);
    const { id: limitId, value: limitValue } = limit;
    const value = printExact(verdict.value);
    const headroom = printExact(verdict.headroom);
    const { structureId, rules } = this;
    const utilization = this.isStandard
      ? standardUtilization(limit.amount, verdict.headroom)
      : this.utilizationOf({
          structureId,
          limitId,
          isCeiling: rules.isCeiling,
          value,
          limitValue,
          headroom,
        });
    return {
      limitId,
      limitType: typeOf(limit),
      limitVersion: limit.version ?? null,
      location,
      value,
      limitValue,
      headroom,
      utilization,
      status: verdict.status,
      error: null,
    };
  }

  /** A faulty calculator costs the utilization alone. Making the result an error would hide a breach. */
  private utilizationOf(input: UtilizationInput): string | null {
    try {
      const utilization = this.calculator.utilization(input);
      if (utilization === null || DECIMAL_TEXT.test(utilization)) return utilization;
      this.utilizationFault ??= 'It gave something other than plain decimal text.';
    } catch (error) {
      this.utilizationFault ??= messageOf(error);
    }
    return null;
  }
}

/** An `ERROR` if there is a reason, and otherwise `NO_DATA`. */
export function withoutFigure(
  limit: Pick<RankedLimit, 'id' | 'value'> & Partial<Pick<RankedLimit, 'isTemporary' | 'version' | 'fault'>>,
  location: string,
  error = limit.fault,
): PlaceResult {
  return {
    limitId: limit.id,
    limitType: typeOf(limit),
    limitVersion: limit.version ?? null,
    location,
    value: null,
    limitValue: limit.value,
    headroom: null,
    utilization: null,
    status: error === undefined ? 'NO_DATA' : 'ERROR',
    error: error ?? null,
  };
}

function typeOf({ isTemporary }: { readonly isTemporary?: boolean }): PlaceResult['limitType'] {
  if (isTemporary === undefined) return null;
  return isTemporary ? 'TEMPORARY' : 'OFFICIAL';
}
