import type { Scope, ScopeTerm } from 'countersign/cube/internal';
import { groupBy } from 'countersign/platform/internal';
import type { MemberTree } from '../members/member-tree.js';
import { type Member, tupleKey } from '../members/member.js';
import type { TupleSet } from './value.js';

/**
 * The facts that lie in any tuple of a set. The engine applies it, so a distinct count or a value at risk over a
 * set is computed on its facts, and never added up from cells.
 */
export class TupleFilter {
  /** Equal for filters on the same tuples. */
  readonly key: string;
  private readonly narrower = new Map<MemberTree, TupleFilter>();

  constructor(readonly set: TupleSet) {
    this.key = `${set.trees.map(({ index }) => index).join()}:${set.tuples.map(tupleKey).join(';')}`;
  }

  /** What is left of it once a formula moves to another member of one of its hierarchies. */
  without(tree: MemberTree): TupleFilter {
    const { trees, tuples } = this.set;
    if (!trees.includes(tree)) return this;
    const filter =
      this.narrower.get(tree) ??
      new TupleFilter({
        kind: 'set',
        trees: trees.filter((each) => each !== tree),
        tuples: tuples.map((tuple) => tuple.filter((member) => member.tree !== tree)),
      });
    this.narrower.set(tree, filter);
    return filter;
  }

  /** Their union admits the facts. Tuples that differ only in their last members, which are siblings, share one. */
  scopes(): Scope[] {
    const families = groupBy(
      this.set.tuples,
      (tuple) => `${tupleKey(tuple.slice(0, -1))}${tuple.at(-1)?.parent?.id}`,
    );
    return [...families.values()].map((tuples) =>
      this.set.trees.flatMap((_tree, at) => termsAdmitting(tuples.flatMap((tuple) => tuple[at] ?? []))),
    );
  }
}

/** The narrowest terms that admit members of one level. They admit no others if the members are siblings. */
export function termsAdmitting(members: readonly Member[]): ScopeTerm[] {
  const levels = members[0]?.tree.hierarchy?.levels.slice(0, members[0].depth) ?? [];
  return levels.map((level, at) => ({
    level: level.name,
    members: [...new Set(members.map(({ lineage }) => lineage[at]?.name ?? ''))],
    negated: false,
    totalled: false,
  }));
}
