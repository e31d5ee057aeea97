import { type DateConvention, readDate } from './date-text.js';
import { type DecimalMark, readNumber } from './number-text.js';

export interface PlacedText {
  readonly text: string;
  readonly line: number;
  readonly index: number;
}

/** What a column's values say about which of two conventions it follows. */
export class Evidence<Convention> {
  /** The first value that both conventions read, and read differently. */
  doubtful?: PlacedText;
  /** The first such value that holds a comma. */
  doubtfulComma?: PlacedText;
  private readonly votes: [number, number] = [0, 0];

  constructor(
    private readonly conventions: readonly [Convention, Convention],
    private readonly read: (text: string, convention: Convention) => string | undefined,
    /** Matches at least every value that the two could read differently. */
    private readonly telling: RegExp,
  ) {}

  add(text: string, line: number, index: number): void {
    if (!this.telling.test(text)) return;
    const first = this.read(text, this.conventions[0]);
    const second = this.read(text, this.conventions[1]);
    if (first === second) return;
    if (second === undefined) this.votes[0]++;
    else if (first === undefined) this.votes[1]++;
    else {
      this.doubtful ??= { text, line, index };
      if (text.includes(',')) this.doubtfulComma ??= { text, line, index };
    }
  }

  /** In a column that mixes both, the commoner one is taken, so that the odd values are the ones refused. */
  get proven(): Convention | undefined {
    const [first, second] = this.votes;
    return first + second === 0 ? undefined : this.conventions[first >= second ? 0 : 1];
  }
}

export const DAY_FIRST: DateConvention = { order: 'DMY' };
export const MONTH_FIRST: DateConvention = { order: 'MDY' };

export function numberEvidence(): Evidence<DecimalMark> {
  return new Evidence<DecimalMark>(['point', 'comma'], readNumber, /[.,]/);
}

export function dateEvidence(): Evidence<DateConvention> {
  return new Evidence([DAY_FIRST, MONTH_FIRST], readDate, /^\d\d?[-/]/);
}

/** The decimal mark of a column, or the value that leaves it open. `all` has each column of numbers in the file. */
export function settleDecimalMark(
  own: Evidence<DecimalMark>,
  all: readonly Evidence<DecimalMark>[],
  separator: string | undefined,
): DecimalMark | PlacedText {
  if (own.proven) return own.proven;
  const [shared, other] = new Set(all.flatMap((column) => column.proven ?? []));
  if (shared && !other) return shared;
  if (other || separator === ';' || separator === undefined) return own.doubtful ?? 'point';
  return separator === ',' ? 'point' : (own.doubtfulComma ?? 'point');
}
