import {
  admitsEverything,
  escapeMember,
  intersectScopes,
  type Scope,
  type ScopeTerm,
} from 'countersign/cube/internal';
import type { Bind } from '../../common/bind.js';
import type { KeyOf, PrintedScope } from './printed-scope.js';
import { allOf, anyOf } from './sql-logic.js';

const MOST_SEARCHED_MEMBERS = 20;

/** Whether every fact that a scope could admit lies in the union. That is so if it avoids all that lies outside. */
export function liesInside(scope: PrintedScope, union: readonly Scope[]): string {
  return allOf(outsideOf(union).map((piece) => anyOf(piece.map((term) => scope.avoids(term)))));
}

/** A quick test on an array of locations, which is false only if none of them lies in the union. */
export function mayHoldInside(locations: string, union: readonly Scope[], bind: Bind): string {
  const shortest = union.map(
    (allowed) =>
      allowed
        .filter(({ negated }) => !negated)
        .toSorted((one, other) => one.members.length - other.members.length)[0],
  );
  const members = shortest.flatMap((term) => term?.members ?? []);
  if (shortest.includes(undefined) || members.length > MOST_SEARCHED_MEMBERS) return 'TRUE';
  const texts = [...members.map((member) => `=${escapeMember(member)}|`), '=['];
  return `holds_any(array_to_string(${locations}, '|') || '|', ${bind(texts)}::text[])`;
}

/** Whether a limit has a place that lies in one of the scopes, as `Desk=*` has in `Desk=RATES`, or lies wholly in their union. */
export function hasPlaceInside(limit: PrintedScope, union: readonly Scope[]): string {
  const inOne = union.map((allowed) =>
    allOf(filtering(allowed).map((term) => anyOf([limit.hasPlaceFor(term), limit.avoids(opposite(term))]))),
  );
  return anyOf(union.length > 1 ? [...inOne, liesInside(limit, union)] : inOne);
}

/** Whether a structure's scope keys can name a place that lies in the union. */
export function canLieInside(keyOf: KeyOf, union: readonly Scope[]): string {
  const hasKey = ({ level }: ScopeTerm): string => {
    const key = keyOf(level);
    return key === undefined ? 'FALSE' : `${key} IS NOT NULL`;
  };
  return allOf(outsideOf(union).map((piece) => anyOf(piece.map(hasKey))));
}

/** Scopes that together admit exactly what the union leaves out. */
function outsideOf(union: readonly Scope[]): Scope[] {
  return union.reduce<Scope[]>((pieces, allowed) => pieces.flatMap((piece) => without(piece, allowed)), [[]]);
}

function without(piece: Scope, allowed: Scope): Scope[] {
  if (!intersectScopes(piece, allowed)) return [piece];
  const terms = filtering(allowed);
  // The parts do not overlap: each keeps to the terms before the one that it breaks.
  return terms
    .map((term, at) => intersectScopes(piece, [...terms.slice(0, at), opposite(term)]))
    .filter((part) => part !== undefined);
}

function filtering(scope: Scope): Scope {
  return scope.filter((term) => !admitsEverything(term));
}

function opposite(term: ScopeTerm): ScopeTerm {
  return { ...term, negated: !term.negated };
}
