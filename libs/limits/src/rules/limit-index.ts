import { printScope, type Scope } from 'countersign/cube/internal';
import type { LimitInForce, RankedLimit } from './governing-limit.js';
import { PlaceFamily } from './place-family.js';
import { levelsOf, totalOf } from './place.js';

/** Past this many members, grouping a whole level costs less than filtering it. */
const MOST_FILTERED_MEMBERS = 2000;

/** The families that one engine query serves: they have the same levels, and differ in their totals. */
export class LevelSet {
  readonly families: PlaceFamily[] = [];
  private readonly byTotal = new Map<string, PlaceFamily>();
  private readonly named = new Map<string, ReadonlySet<string>>();
  /** For each level, the members that limits name, for as long as all of them name some. */
  private readonly wanted: (Set<string> | undefined)[];

  constructor(
    private readonly scopeKeys: readonly string[],
    readonly levels: readonly string[],
    private readonly isCeiling: boolean,
  ) {
    this.wanted = levels.map(() => new Set());
  }

  /** A filter that keeps every governed place, so that ten limits on trades do not group a million. */
  get filter(): Scope {
    return this.levels.flatMap((level, at) => {
      const members = this.wanted[at];
      return members ? [{ level, members: [...members], negated: false, totalled: false }] : [];
    });
  }

  /** The members that the limits name on a level, in whatever way. They are gathered when first asked for. */
  namedOn(level: string): ReadonlySet<string> {
    let named = this.named.get(level);
    if (!named) {
      named = new Set(this.families.flatMap((family) => family.namedOn(level)));
      this.named.set(level, named);
    }
    return named;
  }

  hasLevels(levels: readonly string[]): boolean {
    return levels.length === this.levels.length && levels.every((level, at) => level === this.levels[at]);
  }

  familyOf(scope: Scope): PlaceFamily | undefined {
    return this.byTotal.get(printScope(totalOf(scope)));
  }

  add(limit: LimitInForce): void {
    (this.familyOf(limit.scope) ?? this.addFamily(totalOf(limit.scope))).add(limit);
    limit.scope
      .filter((term) => !term.totalled)
      .forEach(({ members, negated }, at) => {
        const wanted = this.wanted[at];
        if (!wanted) return;
        for (const member of members) wanted.add(member);
        if (negated || wanted.size > MOST_FILTERED_MEMBERS) this.wanted[at] = undefined;
      });
  }

  private addFamily(total: Scope): PlaceFamily {
    const family = new PlaceFamily(this.scopeKeys, this.levels, total, this.isCeiling);
    this.byTotal.set(printScope(total), family);
    this.families.push(family);
    return family;
  }
}

/** A structure's limits in force on one date, compiled so that a place finds its limit without a search. */
export class LimitIndex {
  /** The limits that could not be compiled. Each gives an `ERROR`, so that none is passed over in silence. */
  readonly faults: (Pick<LimitInForce, 'id' | 'value' | 'isTemporary' | 'version'> & {
    readonly scope: string;
    readonly error: string;
  })[] = [];
  /** How many places the limits name, counting an open limit's named members as places. */
  size = 0;
  private readonly sets = new Map<string, LevelSet>();
  /** Most limits have the levels of the one before. */
  private lastSet?: LevelSet;

  constructor(
    readonly scopeKeys: readonly string[],
    private readonly isCeiling: boolean,
    private readonly maxSize = Infinity,
  ) {}

  get levelSets(): LevelSet[] {
    return [...this.sets.values()];
  }

  add(limit: LimitInForce): void {
    const places = limit.scope.reduce(
      (count, term) => (term.totalled || term.negated ? count : count * term.members.length),
      1,
    );
    if (this.size + places > this.maxSize) {
      const error = `The structure's limits name more than ${this.maxSize} places. The setting limits.evaluation.max-places gives this bound.`;
      const { id, value, isTemporary, version } = limit;
      this.faults.push({ id, scope: printScope(limit.scope), value, isTemporary, version, error });
      return;
    }
    this.size += places;
    const levels = levelsOf(limit.scope);
    const set = this.lastSet?.hasLevels(levels) ? this.lastSet : this.setOf(levels);
    this.lastSet = set;
    set.add(limit);
  }

  levelSetOf(place: Scope): LevelSet | undefined {
    return this.sets.get(levelsOf(place).join('\0'));
  }

  /** Every limit that covers a place, the governing one first. */
  limitsAt(place: Scope): RankedLimit[] {
    const members = place.filter((term) => !term.totalled).map((term) => term.members[0] ?? '');
    return this.levelSetOf(place)?.familyOf(place)?.limitsAt(members) ?? [];
  }

  private setOf(levels: readonly string[]): LevelSet {
    const key = levels.join('\0');
    const set = this.sets.get(key) ?? new LevelSet(this.scopeKeys, levels, this.isCeiling);
    this.sets.set(key, set);
    return set;
  }
}
