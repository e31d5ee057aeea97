import { groupBy } from 'countersign/platform/internal';
import type { MatchMode, ScopeRule } from 'countersign/security/internal';
import type { PrintedScope } from './printed-scope.js';
import { allOf, anyOf } from './sql-logic.js';

/**
 * A permission for `Desk=RATES` does not show a limit on `Desk=*`, but it shows what that limit finds at `Desk=RATES`.
 * Such a place keeps to the listed members, and its limit would match if it were narrowed to them.
 */
export interface OwnPlaces {
  /** Whether a limit can have such places. */
  ofLimit(limit: PrintedScope): string;
  /** Whether a place of such a limit is one. */
  isOwn(place: PrintedScope): string;
}

/** One for each match mode. A place is the caller's own if any of them says so. */
export function ownPlaces(rules: readonly ScopeRule[]): OwnPlaces[] {
  return [...groupBy(rules, ({ matchMode }) => matchMode)].map(([mode, together]) => ofMode(mode, together));
}

function ofMode(mode: MatchMode, rules: readonly ScopeRule[]): OwnPlaces {
  const levels = [...groupBy(rules, ({ level }) => level)].map(([level, entries]) => ({
    level,
    members: entries.flatMap(({ members }) => members),
    isOpen: entries.some(({ members }) => members.length === 0),
  }));
  const needsAll = mode.endsWith('_ALL');
  const combine = needsAll ? allOf : anyOf;
  const ownMembers = (place: PrintedScope, { level, members, isOpen }: (typeof levels)[number]): string =>
    isOpen ? place.names(level) : place.keepsTo(level, members);
  return {
    ofLimit: (limit) => {
      const reaches = levels.map(({ level, members, isOpen }) => {
        if (members.length > 0 && needsAll) return limit.admitsAll(level, members);
        if (isOpen) return limit.names(level);
        return anyOf([
          limit.hasPlaceFor({ level, members, negated: false, totalled: false }),
          limit.keepsTo(level, members),
        ]);
      });
      const noOthers = mode.startsWith('MATCH_') ? [limit.namesOnly(levels.map(({ level }) => level))] : [];
      return allOf([combine(reaches), ...noOthers]);
    },
    isOwn: (place) => {
      const some = combine(levels.map((level) => ownMembers(place, level)));
      if (mode !== 'MATCH_ANY') return some;
      const noOthers = levels.map((each) => `(${place.leavesOut(each.level)} OR ${ownMembers(place, each)})`);
      return allOf([some, ...noOthers]);
    },
  };
}
