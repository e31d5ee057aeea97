import { addDays, type BusinessDate } from 'countersign/platform/internal';
import { type LimitValues, VALUE_FIELDS } from '../inventory/limit.js';
import { commonPeriod, FIRST_OF_DAYS, FOR_EVER, type Period } from '../inventory/overlapping-dates.js';

export const VERSION_KINDS = ['CREATE', 'EDIT', 'DELETE', 'EXPIRE'] as const;
export type VersionKind = (typeof VERSION_KINDS)[number];

/** A version that no other has replaced. It gives its limit's terms from its effective date until the next one's. */
export interface Version extends LimitValues {
  readonly version: number;
  readonly kind: VersionKind;
  readonly effectiveDate: BusinessDate;
  readonly validUntil: BusinessDate;
  /** Its proposal named the date. */
  readonly isDated: boolean;
  /** It was approved ahead of its date, and the as-of date has not reached that. */
  readonly waits: boolean;
}

export interface Today {
  readonly date: BusinessDate;
  /** Some dated facts are loaded. */
  readonly hasPast: boolean;
}

export interface Change {
  readonly kind: VersionKind;
  readonly values: LimitValues;
  /** The date that its proposal names. */
  readonly effectiveDate: BusinessDate | null;
}

/** Where a change goes among its limit's versions. */
export interface Placement {
  readonly effectiveDate: BusinessDate;
  readonly validUntil: BusinessDate;
  readonly waits: boolean;
  /** The versions that lose all their days to it. */
  readonly replaced: readonly Version[];
  /** The version that loses its last days to it. */
  readonly shortened: Version | undefined;
  readonly kept: readonly Version[];
}

const JUDGED_FIELDS = VALUE_FIELDS.filter((field) => field !== 'name' && field !== 'sourceLimitId');

export function isEnd({ kind }: { readonly kind: VersionKind }): boolean {
  return kind === 'DELETE' || kind === 'EXPIRE';
}

/** Versions that are over before this date have no bearing on the change. */
export function earliestAffected(
  { effectiveDate }: Pick<Change, 'effectiveDate'>,
  today: Today,
): BusinessDate {
  if (!today.hasPast) return FIRST_OF_DAYS;
  return effectiveDate !== null && effectiveDate < today.date ? effectiveDate : today.date;
}

/** The version whose terms a change on that date starts from. Before the first one, it is the first one. */
export function versionOn(versions: readonly Version[], date: BusinessDate): Version | undefined {
  return (
    versions.findLast((each) => !isEnd(each) && each.effectiveDate <= date) ??
    versions.find((each) => !isEnd(each))
  );
}

/** The version whose terms the limit shows as its own. */
export function shownVersion<Each extends Pick<Version, 'kind' | 'waits'>>(
  versions: readonly Each[],
): Each | undefined {
  return versions.findLast((each) => !isEnd(each) && !each.waits) ?? versions.find((each) => !isEnd(each));
}

/**
 * A change holds from its date until the next version, so that a correction leaves later decisions standing. `versions`
 * are in the order of their dates, from `earliestAffected` on. `heldUntil` is the last day that a new limit
 * must leave alone.
 */
export function place(
  change: Change,
  versions: readonly Version[],
  today: Today,
  heldUntil?: BusinessDate,
): Placement {
  const [first] = versions;
  // An edit of a limit that is still to come must not bring it forward.
  const follows = change.kind === 'EDIT' && first?.waits ? first.effectiveDate : null;
  const named = change.effectiveDate ?? follows;
  const effectiveDate = named ?? defaultDate(change, today, heldUntil);
  const isReplaced = (version: Version): boolean => {
    // With no date, a change means "from now on", even if the as-of date has been set back.
    if (named === null && !version.waits && (!today.hasPast || version.effectiveDate > effectiveDate))
      return true;
    if (version.effectiveDate < effectiveDate) return false;
    return version.effectiveDate === effectiveDate || version === first || isEnd(change);
  };
  const kept = versions.filter((version) => !isReplaced(version));
  const next = kept.find((version) => version.effectiveDate > effectiveDate);
  return {
    effectiveDate,
    validUntil: next ? addDays(next.effectiveDate, -1) : FOR_EVER,
    waits: named !== null && named > today.date,
    replaced: versions.filter(isReplaced),
    shortened: kept.find(
      (version) => version.effectiveDate < effectiveDate && version.validUntil >= effectiveDate,
    ),
    kept,
  };
}

/** The versions whose terms it overrides on some day. */
export function affectedBy({ replaced, shortened }: Placement): Version[] {
  return shortened ? [shortened, ...replaced] : [...replaced];
}

export function validity({
  effectiveDate,
  validUntil,
}: Pick<Version, 'effectiveDate' | 'validUntil'>): Period {
  return { startDate: effectiveDate, endDate: validUntil };
}

/** The days on which the limit is judged in another way once the change is made. */
export function changedDays(change: Change, placement: Placement): Period[] {
  const { replaced, shortened, effectiveDate } = placement;
  const { values } = change;
  const affected = affectedBy(placement);
  const isAlike = (version: Version): boolean =>
    JUDGED_FIELDS.every((field) => version[field] === values[field]);
  const beginsAlike = shortened !== undefined || replaced[0]?.effectiveDate === effectiveDate;
  if (!isEnd(change) && beginsAlike && affected.every(isAlike)) return [];
  return [
    isEnd(change) ? undefined : commonPeriod(values, validity(placement)),
    shortened && commonPeriod(shortened, { startDate: effectiveDate, endDate: shortened.validUntil }),
    ...replaced.map((version) => commonPeriod(version, validity(version))),
  ].filter((period) => period !== undefined);
}

/** A new limit has no earlier terms to keep, so its start date counts, as far as its place was free. */
function defaultDate({ kind, values }: Change, today: Today, heldUntil?: BusinessDate): BusinessDate {
  if (!today.hasPast) return values.startDate;
  if (kind !== 'CREATE' || values.startDate >= today.date) return today.date;
  if (heldUntil === undefined) return values.startDate;
  return heldUntil < today.date ? addDays(heldUntil, 1) : today.date;
}
