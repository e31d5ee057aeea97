import type { Definition } from '../syntax/syntax-tree.js';
import type { MemberTree } from './member-tree.js';

export const ALL_MEMBER = 'AllMember';

/** One member of a hierarchy, or a measure. Within a query there is one object for each, so `===` compares them. */
export class Member {
  readonly kind = 'member';
  readonly id: number;
  /** From the top level down to this member. It is empty for the root. */
  readonly lineage: readonly Member[];
  /** The names in its lineage, by which rows of the engine's answers are found. */
  readonly key: string;
  readonly children = new Map<string, Member>();
  caption: string;
  properties: Readonly<Record<string, string | null>> = {};
  /** This member, or the one that it stands in for. */
  readonly original: Member = this;
  /** Its place in the order of its level, once that is known. */
  rank?: number;

  constructor(
    readonly tree: MemberTree,
    readonly name: string,
    readonly parent?: Member,
    /** Set on a calculated member. */
    readonly definition?: Definition,
  ) {
    this.id = tree.nextMemberId++;
    this.lineage = parent ? [...parent.lineage, this] : [];
    this.key = parent ? parent.key + rowKeyPart(name) : '';
    this.caption = name;
  }

  /** 0 for the root, which is AllMember unless the hierarchy is slicing. */
  get depth(): number {
    return this.lineage.length;
  }

  /** Whether it is the other member, or lies below it. */
  isWithin(other: Member): boolean {
    return other.depth === 0 || this.lineage[other.depth - 1] === other.original;
  }

  /**
   * A twin that is not `===` this member, and stands for an aggregated set below it. Only `CurrentMember` gives it,
   * so that any other way to this member means all of its facts.
   */
  standIn(): Member {
    return Object.create(this) as Member;
  }

  path(of: 'name' | 'caption'): string[] {
    const names = this.lineage.map((member) => member[of]);
    return this.tree.isSlicing ? names : [ALL_MEMBER, ...names];
  }
}

export type Tuple = readonly Member[];

export function rowKeyPart(name: string): string {
  return `${name}\0`;
}

export function tupleKey(tuple: Tuple): string {
  let key = '';
  for (const member of tuple) key += `${member.id},`;
  return key;
}
