import type { OpenLimit, PlaceFamily } from './place-family.js';
import { type Figure, type PlaceJudge, type PlaceResult, withoutFigure } from './place-judge.js';

/** Sorting more would hold up the event loop, for a list that nobody reads from the top. */
const MOST_SORTED = 20_000;

/** Gathers the results of one family of places, as the engine gives their figures. */
export class FamilyResults {
  private readonly atNamedPlaces: (PlaceResult | undefined)[];
  private readonly elsewhere: PlaceResult[] = [];
  private readonly matched = new Set<OpenLimit>();

  constructor(
    private readonly family: PlaceFamily,
    private readonly judge: PlaceJudge,
  ) {
    this.atNamedPlaces = new Array<undefined>(family.namedPlaces.size).fill(undefined);
  }

  /** Takes a place that has facts. */
  add(members: readonly string[], figure: Figure): void {
    const { family } = this;
    const named = family.namedAt(members);
    const open = family.openAt(members);
    const limit = family.governing(named, open);
    if (!limit) return;
    for (const each of open) this.matched.add(each);
    const result = this.judge.judge(limit, named?.location ?? family.locationOf(members), figure);
    if (named) this.atNamedPlaces[named.position] = result;
    else this.elsewhere.push(result);
  }

  /** One result for each place. What got no figure is `NO_DATA`, or `ERROR` if the query failed for this reason. */
  *all(error?: string): Generator<PlaceResult> {
    for (const { position, limit, location } of this.family.namedPlaces.values()) {
      yield this.atNamedPlaces[position] ?? withoutFigure(limit, location, error);
    }
    if (this.elsewhere.length <= MOST_SORTED)
      this.elsewhere.sort((one, other) => (one.location < other.location ? -1 : 1));
    yield* this.elsewhere;
    for (const open of this.family.openLimits) {
      if (!this.matched.has(open)) yield withoutFigure(open.limit, open.scope, error);
    }
  }
}
