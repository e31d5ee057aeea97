import type { Hierarchy } from 'countersign/cube/internal';
import type { MemberRow } from '../facts/mdx-facts.js';
import { waitFor, type Work } from '../facts/work.js';
import { ALL_MEMBER, Member } from './member.js';

export const MEASURES = 'Measures';

export interface LevelValue {
  readonly kind: 'level';
  readonly tree: MemberTree;
  readonly depth: number;
}

type Lister = (depth: number, namedOnly: boolean) => Promise<readonly MemberRow[]>;

/**
 * The members of one hierarchy, read from the engine a level at a time as the query needs them. Naming a few
 * members of a level of millions reads those few alone.
 */
export class MemberTree {
  readonly kind = 'hierarchy';
  nextMemberId = 0;
  readonly root: Member = new Member(this, ALL_MEMBER);
  readonly calculated: Member[] = [];
  /** Each subselect on this hierarchy hides the members that are neither above nor below one of its own. */
  private readonly confinements: { chosen: Set<Member>; above: Set<Member> }[] = [];
  private readonly known = new Map<number, Member[]>();
  private readonly listed = new Map<number, readonly Member[]>([[0, [this.root]]]);
  private readonly named = new Map<number, readonly Member[]>();

  constructor(
    /** Its place in a position. The measures come first. */
    readonly index: number,
    /** The measures have none. */
    readonly hierarchy: Hierarchy | undefined,
    private readonly lister: Lister,
  ) {}

  get name(): string {
    return this.hierarchy?.name ?? MEASURES;
  }

  get dimension(): string {
    return this.hierarchy?.dimension ?? MEASURES;
  }

  get isSlicing(): boolean {
    return this.hierarchy?.slicing ?? true;
  }

  get levelNames(): string[] {
    return this.hierarchy?.levels.map(({ caption }) => caption) ?? [MEASURES];
  }

  get height(): number {
    return this.hierarchy?.levels.length ?? 1;
  }

  /** The members met so far at a depth, or nothing once the whole level has been read. */
  partlyKnown(depth: number): readonly Member[] | undefined {
    return this.listed.has(depth) ? undefined : (this.known.get(depth) ?? []);
  }

  /** Every member at a depth, in order, whether a subselect hides it or not. */
  *level(depth: number): Work<readonly Member[]> {
    if (depth > this.height) return [];
    const members = this.listed.get(depth) ?? (yield* this.read(depth, false));
    this.listed.set(depth, members);
    return members;
  }

  /** The members at a depth that have a name. One in the same case is preferred. */
  *find(depth: number, name: string, parent?: Member): Work<Member[]> {
    const among = (members: readonly Member[], matches: (member: Member) => boolean): Member[] =>
      members.filter((member) => matches(member) && (!parent || member.parent === parent));
    const named = this.listed.get(depth) ?? this.named.get(depth) ?? (yield* this.read(depth, true));
    this.named.set(depth, named);
    const known = parent?.children.get(name);
    const exact = known ? [known] : among(named, (member) => member.name === name);
    if (exact.length > 0) return exact;
    const lowered = name.toLowerCase();
    return among(yield* this.level(depth), (member) => member.name.toLowerCase() === lowered);
  }

  /** The children that no subselect hides, in order. */
  *childrenOf(parent: Member): Work<Member[]> {
    yield* this.level(parent.depth + 1);
    return [...parent.children.values()].filter((child) => this.shows(child)).sort(byRank);
  }

  shows(member: Member): boolean {
    return this.confinements.every(
      ({ chosen, above }) =>
        above.has(member) || chosen.has(this.root) || member.lineage.some((each) => chosen.has(each)),
    );
  }

  confineTo(members: readonly Member[]): void {
    const above = new Set([this.root, ...members.flatMap((member) => member.lineage)]);
    this.confinements.push({ chosen: new Set(members), above });
  }

  private *read(depth: number, namedOnly: boolean): Work<Member[]> {
    const members: Member[] = [];
    for (const { path, captions, properties } of yield* waitFor(this.lister(depth, namedOnly))) {
      const member = path.reduce((parent, name, at) => this.child(parent, name, captions[at]), this.root);
      members.push(Object.assign(member, { properties, rank: members.length }));
      if (members.length % 1024 === 0) yield;
    }
    return members;
  }

  private child(parent: Member, name: string, caption = name): Member {
    let child = parent.children.get(name);
    if (!child) {
      child = Object.assign(new Member(this, name, parent), { caption });
      parent.children.set(name, child);
      const peers = this.known.get(child.depth) ?? [];
      this.known.set(child.depth, peers);
      peers.push(child);
    }
    return child;
  }
}

/** Siblings in their level's order, with calculated members last. */
export function byRank(one: Member, other: Member): number {
  return (one.rank ?? Number.MAX_SAFE_INTEGER) - (other.rank ?? Number.MAX_SAFE_INTEGER) || one.id - other.id;
}
