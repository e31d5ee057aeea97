import {
  admitsEverything,
  type Cube,
  findLevel,
  printScope,
  type Scope,
  sortScope,
} from 'countersign/cube/internal';
import { InvalidProblem } from 'countersign/platform/internal';

/** Equal for scopes that say the same, in whatever order. A level's total is the same as leaving the level out. */
export function scopeKeyOf(scope: Scope): string {
  return printScope(sortScope(scope.filter((term) => !(term.totalled && admitsEverything(term)))));
}

/** Whether it totals some members with `&=` or `&<>`. */
export function isAggregated(scope: Scope): boolean {
  return scope.some((term) => term.totalled && !admitsEverything(term));
}

/** Each scope key under the name that the cube has for its level. */
export function scopeKeysByLevel(cube: Cube, scopeKeys: readonly string[]): Map<string, string> {
  return new Map(scopeKeys.map((key) => [findLevel(cube, key)?.name ?? key, key]));
}

/** Spells a resolved scope's levels as the structure does. The whole cube is written as the first key's total. */
export function inScopeKeys(resolved: Scope, keysByLevel: ReadonlyMap<string, string>): Scope {
  if (resolved.length === 0) {
    return [...keysByLevel.values()]
      .slice(0, 1)
      .map((level) => ({ level, members: [], negated: true, totalled: true }));
  }
  return resolved.map((term) => {
    const level = keysByLevel.get(term.level);
    if (level !== undefined) return level === term.level ? term : { ...term, level };
    throw new InvalidProblem({
      reason: `The scope names ${term.level}, which is not among the structure's scope keys.`,
      action: `Name only ${[...keysByLevel.values()].join(', ')}.`,
    });
  });
}
