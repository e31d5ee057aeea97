import type { RankedLimit } from './governing-limit.js';
import type { OpenLimit, PlaceFamily } from './place-family.js';
import { type Figure, type PlaceJudge, type PlaceResult, withoutFigure } from './place-judge.js';

/** Sorting more would hold up the event loop, for a list that nobody reads from the top. */
const MOST_SORTED = 20_000;

/**
 * Gathers the results of one family of places. The engine gives figures in no order. Those of named places are judged
 * afterwards, in the order in which their limits lie in memory, which is much quicker.
 */
export class FamilyResults {
  /** By the position of a named place. */
  private readonly figures: (Figure | undefined)[];
  /** The same, where a limit with `*` or `<>` covers the place too. */
  private readonly governing = new Map<number, RankedLimit>();
  private readonly elsewhere: PlaceResult[] = [];
  private readonly matched = new Set<OpenLimit>();

  constructor(
    readonly family: PlaceFamily,
    private readonly judge: PlaceJudge,
  ) {
    this.figures = new Array<undefined>(family.namedPlaces.length).fill(undefined);
  }

  /** Takes a place that has facts, and tells whether a limit governs it. */
  add(members: readonly string[], figure: Figure): boolean {
    const { family } = this;
    const position = family.positionOf(members);
    if (position !== undefined) this.figures[position] = figure;
    const open = family.openAt(members);
    if (open.length === 0) return position !== undefined;
    for (const each of open) this.matched.add(each);
    const named = position === undefined ? undefined : family.namedPlaces[position];
    const limit = family.governing(named, open) as RankedLimit;
    if (position === undefined)
      this.elsewhere.push(this.judge.judge(limit, family.locationOf(members), figure));
    else if (limit !== named?.limit) this.governing.set(position, limit);
    return true;
  }

  /** One result for each place. What got no figure is `NO_DATA`, or `ERROR` if the query failed for this reason. */
  *all(error?: string): Generator<PlaceResult> {
    let position = 0;
    for (const { limit, location } of this.family.namedPlaces) {
      const figure = this.figures[position];
      yield figure === undefined
        ? withoutFigure(limit, location, error)
        : this.judge.judge(this.governing.get(position) ?? limit, location, figure);
      position++;
    }
    if (this.elsewhere.length <= MOST_SORTED)
      this.elsewhere.sort((one, other) => (one.location < other.location ? -1 : 1));
    yield* this.elsewhere;
    for (const open of this.family.openLimits) {
      if (!this.matched.has(open)) yield withoutFigure(open.limit, open.scope, error);
    }
  }
}
