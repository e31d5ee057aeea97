import type { MemberTree } from '../members/member-tree.js';
import type { Member, Tuple } from '../members/member.js';
import { TupleFilter } from './tuple-filter.js';
import type { TupleSet } from './value.js';

/** Where an expression is evaluated: the current member of every hierarchy, and the sets that are aggregated. */
export class Position {
  constructor(
    /** By the index of each hierarchy. */
    readonly members: readonly Member[],
    readonly filters: readonly TupleFilter[] = [],
    /** How many calculated members are being computed on the way here. */
    readonly nesting = 0,
  ) {}

  current(tree: MemberTree): Member {
    return this.members[tree.index] ?? tree.root;
  }

  at(tuple: Tuple, nesting = this.nesting): Position {
    const members = [...this.members];
    let { filters } = this;
    for (const member of tuple) {
      if (filters.length > 0 && members[member.tree.index] !== member) {
        filters = filters.map((filter) => filter.without(member.tree));
      }
      members[member.tree.index] = member;
    }
    return new Position(members, filters, nesting);
  }

  /** On the facts of a whole set. Each of its hierarchies stands at the lowest member above all of its own. */
  over(set: TupleSet): Position {
    const { members, filters } = this.at(
      set.trees.map((tree, at) => commonAncestor(tree, set, at).standIn()),
    );
    return new Position(members, [...filters, new TupleFilter(set)], this.nesting);
  }
}

function commonAncestor(tree: MemberTree, { tuples }: TupleSet, at: number): Member {
  const lineage = tuples[0]?.[at]?.lineage ?? [];
  return lineage.findLast((ancestor) => tuples.every((tuple) => tuple[at]?.isWithin(ancestor))) ?? tree.root;
}
