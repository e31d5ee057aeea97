import { escapeMember, printScope, type Scope } from 'countersign/cube/internal';
import { compareLimits, type LimitInForce, rank, type RankedLimit } from './governing-limit.js';
import { inKeyOrder, printPlace, termOf } from './place.js';

/** A place that a limit without `*` or `<>` names. It gets a result whether or not it has facts. */
export interface NamedPlace {
  readonly location: string;
  /** The best of the limits that name it, and the rest. */
  limit: RankedLimit;
  rivals?: RankedLimit[];
}

/** A limit with `*` or `<>`. It gives results only where there are facts. */
export interface OpenLimit {
  readonly limit: RankedLimit;
  readonly scope: string;
  readonly exclusions: readonly { readonly at: number; readonly members: ReadonlySet<string> }[];
}

/** The open limits that name members on the same levels, by those members. */
interface Pattern {
  readonly namedAt: readonly number[];
  readonly limits: Map<string, OpenLimit[]>;
}

const SEPARATOR = '\0';
const NONE: readonly OpenLimit[] = [];

/**
 * The places that share their levels and their totals, and the limits on them. A place's limits are found by hash: one
 * look for those that name it, and one for each pattern of `*` and `<>` in use.
 */
export class PlaceFamily {
  readonly namedPlaces: NamedPlace[] = [];
  readonly openLimits: OpenLimit[] = [];
  /** Where each named place is in that list, by its members. */
  private readonly positions = new Map<string, number>();
  private readonly patterns = new Map<string, Pattern>();
  /** The text of a location around its members. */
  private readonly frame: readonly string[];

  constructor(
    private readonly scopeKeys: readonly string[],
    readonly levels: readonly string[],
    readonly total: Scope,
    private readonly isCeiling: boolean,
  ) {
    const holes = levels.map((level) => termOf(level, SEPARATOR));
    this.frame = printPlace(scopeKeys, [...holes, ...total]).split(SEPARATOR);
  }

  add(source: LimitInForce): void {
    const limit = rank(source);
    const terms = source.scope.filter((term) => !term.totalled);
    const named = combinations(terms.filter((term) => !term.negated).map((term) => term.members));
    if (!terms.some((term) => term.negated)) {
      for (const members of named) this.addNamed(members, limit);
      return;
    }
    const exclusions = terms.flatMap(({ negated, members }, at) =>
      negated && members.length > 0 ? [{ at, members: new Set(members) }] : [],
    );
    const scope = printScope(inKeyOrder(this.scopeKeys, [...terms, ...this.total]));
    const namedAt = terms.flatMap((term, at) => (term.negated ? [] : [at]));
    this.addOpen({ limit, scope, exclusions }, namedAt, named);
  }

  locationOf(members: readonly string[]): string {
    const parts = [this.frame[0]];
    members.forEach((member, at) => parts.push(escapeMember(member), this.frame[at + 1]));
    return parts.join('');
  }

  namedAt(members: readonly string[]): NamedPlace | undefined {
    const position = this.positionOf(members);
    return position === undefined ? undefined : this.namedPlaces[position];
  }

  /** Its position among the named places, if it is one. */
  positionOf(members: readonly string[]): number | undefined {
    return this.positions.size > 0 ? this.positions.get(members.join(SEPARATOR)) : undefined;
  }

  openAt(members: readonly string[]): readonly OpenLimit[] {
    if (this.patterns.size === 0) return NONE;
    const found: OpenLimit[] = [];
    for (const { namedAt, limits } of this.patterns.values()) {
      for (const open of limits.get(namedAt.map((at) => members[at]).join(SEPARATOR)) ?? NONE) {
        if (!open.exclusions.some((out) => out.members.has(members[out.at] as string))) found.push(open);
      }
    }
    return found;
  }

  governing(named: NamedPlace | undefined, open: readonly OpenLimit[]): RankedLimit | undefined {
    let best = named?.limit;
    for (const { limit } of open) if (!best || compareLimits(limit, best, this.isCeiling) < 0) best = limit;
    return best;
  }

  /** The members that the limits name on a level, some of them more than once. */
  namedOn(level: string): readonly string[] {
    const at = this.levels.indexOf(level);
    if (at < 0) return this.total.find((term) => term.level === level)?.members ?? [];
    const membersIn = (keys: Iterable<string>, position: number): string[] =>
      position < 0 ? [] : Array.from(keys, (key) => key.split(SEPARATOR)[position] as string);
    return [
      membersIn(this.positions.keys(), at),
      ...[...this.patterns.values()].map(({ namedAt, limits }) =>
        membersIn(limits.keys(), namedAt.indexOf(at)),
      ),
      this.openLimits.flatMap(({ exclusions }) => [
        ...(exclusions.find((out) => out.at === at)?.members ?? []),
      ]),
    ].flat();
  }

  /** Every limit that covers a place with facts, the governing one first. */
  limitsAt(members: readonly string[]): RankedLimit[] {
    const named = this.namedAt(members);
    const open = this.openAt(members).map(({ limit }) => limit);
    const limits = named ? [named.limit, ...(named.rivals ?? []), ...open] : open;
    return limits.sort((one, other) => compareLimits(one, other, this.isCeiling));
  }

  private addNamed(members: readonly string[], limit: RankedLimit): void {
    const key = members.join(SEPARATOR);
    const position = this.positions.get(key);
    if (position === undefined) {
      this.positions.set(key, this.namedPlaces.length);
      this.namedPlaces.push({ location: this.locationOf(members), limit, rivals: undefined });
      return;
    }
    const place = this.namedPlaces[position] as NamedPlace;
    const wins = compareLimits(limit, place.limit, this.isCeiling) < 0;
    (place.rivals ??= []).push(wins ? place.limit : limit);
    if (wins) place.limit = limit;
  }

  private addOpen(open: OpenLimit, namedAt: readonly number[], named: readonly string[][]): void {
    const pattern = this.patterns.get(namedAt.join()) ?? { namedAt, limits: new Map<string, OpenLimit[]>() };
    this.patterns.set(namedAt.join(), pattern);
    this.openLimits.push(open);
    for (const members of named) {
      const key = members.join(SEPARATOR);
      const others = pattern.limits.get(key);
      if (others) others.push(open);
      else pattern.limits.set(key, [open]);
    }
  }
}

function combinations(lists: readonly (readonly string[])[]): string[][] {
  if (lists.every((list) => list.length === 1)) return [lists.map((list) => list[0] as string)];
  return lists.reduce<string[][]>(
    (rows, list) => rows.flatMap((row) => list.map((member) => [...row, member])),
    [[]],
  );
}
