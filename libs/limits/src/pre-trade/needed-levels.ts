import {
  type Cube,
  type Field,
  findLevel,
  plainSpelling,
  type Scope,
  termAdmits,
} from 'countersign/cube/internal';
import type { LevelSet } from '../rules/limit-index.js';

/** The members of a fact, by Scope Key. A level on which the fact could not be placed has none. */
export type FactMembers = ReadonlyMap<string, string | undefined>;

/** What the limits of one set of levels need to know of a fact. */
export class NeededLevels {
  /** By Scope Key. The date and the extra levels are left out, since a fact does not give them. */
  readonly fields = new Map<string, Field>();
  private readonly filter: readonly { level: string; members: ReadonlySet<string> }[];
  private readonly totals: readonly Scope[];
  private readonly spellings = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly set: LevelSet,
    cube: Cube,
  ) {
    this.filter = set.filter.map(({ level, members }) => ({ level, members: new Set(members) }));
    this.totals = set.families.map(({ total }) => total);
    for (const key of [...set.levels, ...this.totals.flat().map(({ level }) => level)]) {
      const level = findLevel(cube, key);
      if (level && level.liveMember === undefined && level.field.column !== cube.store.asOfField)
        this.fields.set(key, level.field);
    }
  }

  /** False only if the members that the fact does have rule out every limit, whatever its others should have been. */
  mayGovern(fact: FactMembers): boolean {
    const holds = (level: string, admits: (member: string) => boolean): boolean => {
      const member = fact.get(level);
      return member === undefined || admits(member);
    };
    return (
      this.filter.every(({ level, members }) => holds(level, (member) => members.has(member))) &&
      this.totals.some((total) =>
        total.every((term) => holds(term.level, (member) => termAdmits(term, member))),
      )
    );
  }

  /** Whether some limit names the member. */
  names(level: string, member: string): boolean {
    return this.set.namedOn(level).has(member);
  }

  /** Whether some limit names a member that differs from this one only in case, separators or leading zeros. */
  namesAlike(level: string, member: string): boolean {
    const spellings = this.spellings.get(level) ?? new Set([...this.set.namedOn(level)].map(plainSpelling));
    this.spellings.set(level, spellings);
    return spellings.has(plainSpelling(member));
  }
}
