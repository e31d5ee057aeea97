import { Decimal } from 'countersign/platform/internal';
import type { LevelValue, MemberTree } from '../members/member-tree.js';
import { type Member, type Tuple, tupleKey } from '../members/member.js';

/** `null` is the empty value, and also the member that does not exist, such as the one before the first. */
export type Scalar = Decimal | string | boolean | null;

export interface TupleValue {
  readonly kind: 'tuple';
  readonly members: Tuple;
}

export interface TupleSet {
  readonly kind: 'set';
  /** The hierarchy of each member of a tuple. A set that is empty may not know them. */
  readonly trees: readonly MemberTree[];
  readonly tuples: readonly Tuple[];
}

export type Value = Scalar | Member | TupleValue | TupleSet | MemberTree | LevelValue;

export const EMPTY_SET: TupleSet = { kind: 'set', trees: [], tuples: [] };

export function isScalar(value: Value): value is Scalar {
  return value === null || typeof value !== 'object' || value instanceof Decimal;
}

export function describe(value: Value): string {
  if (!isScalar(value)) return `a ${value.kind}`;
  if (value instanceof Decimal) return 'a number';
  return value === null ? 'NULL' : typeof value === 'string' ? 'a text' : 'a truth value';
}

export function setOfMembers(tree: MemberTree, members: readonly Member[]): TupleSet {
  return { kind: 'set', trees: [tree], tuples: members.map((member) => [member]) };
}

export function withoutRepeats(set: TupleSet): TupleSet {
  return { ...set, tuples: [...new Map(set.tuples.map((tuple) => [tupleKey(tuple), tuple])).values()] };
}
