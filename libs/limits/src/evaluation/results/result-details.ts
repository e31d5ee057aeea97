import { forEachYielding } from 'countersign/platform/internal';
import type { PlaceResult } from '../../rules/place-judge.js';

export interface RecordedResult extends PlaceResult {
  /** The place was recorded in breach on this date, and a restatement has cleared that. */
  readonly isRestated?: boolean;
}

const FIELDS = [
  'limitType',
  'limitVersion',
  'isRestated',
  'provisionalStatus',
  'missingFeeds',
  'waivers',
] as const;

/**
 * The fields that most results of a structure have in common, and that no list is filtered or sorted by. Each distinct
 * set is stored once, with the part, and a result holds only its index.
 */
export type ResultDetails = Pick<RecordedResult, (typeof FIELDS)[number]>;

/** A result as a block holds it. No index stands for the first. */
export interface ResultRow extends PlaceResult {
  readonly detailIndex: number | null;
}

export async function gatherDetails(
  results: readonly RecordedResult[],
): Promise<{ details: ResultDetails[]; indexes: number[] }> {
  const details: ResultDetails[] = [];
  const indexes: number[] = [];
  const ids = new Map<unknown, number>();
  const idOf = (value: unknown): number => ids.get(value) ?? ids.set(value, ids.size).size - 1;
  const byKey = new Map<string, number>();
  let last: RecordedResult | undefined;
  let index = 0;
  await forEachYielding(results, (result) => {
    if (!last || !hasSameDetails(last, result)) {
      const key = FIELDS.map((field) => idOf(result[field])).join();
      index = byKey.get(key) ?? details.push(detailsOf(result)) - 1;
      byKey.set(key, index);
    }
    last = result;
    indexes.push(index);
  });
  return { details, indexes };
}

/** A part that was stored before results had details has none, so they are unknown. */
export function withDetails(
  { detailIndex, ...result }: ResultRow,
  details: readonly ResultDetails[] | null,
): RecordedResult {
  return { ...result, limitType: null, limitVersion: null, ...details?.[detailIndex ?? 0] };
}

function detailsOf(result: RecordedResult): ResultDetails {
  return Object.fromEntries(FIELDS.map((field) => [field, result[field]]));
}

/** The fields are spelt out, because this runs for every result of an evaluation. */
function hasSameDetails(one: ResultDetails, other: ResultDetails): boolean {
  return (
    one.limitType === other.limitType &&
    one.limitVersion === other.limitVersion &&
    one.isRestated === other.isRestated &&
    one.provisionalStatus === other.provisionalStatus &&
    one.missingFeeds === other.missingFeeds &&
    one.waivers === other.waivers
  );
}
