import { type FeedDelivery, feedTitle } from 'countersign/calendar/internal';
import {
  type Cube,
  feedScope,
  findLevel,
  intersectScopes,
  resolveScope,
  type Scope,
  scopesOverlap,
} from 'countersign/cube/internal';
import type { ProvisionalStatus } from '../../rules/judge-value.js';
import type { OpenLimit, PlaceFamily } from '../../rules/place-family.js';
import { type MissingFeed, type PlaceResult, withoutFigure } from '../../rules/place-judge.js';

/** Past this many, the places that a missing feed may bring get one result together. */
const MOST_FORESEEN = 1000;

type FeedNotes = Pick<PlaceResult, 'missingFeeds' | 'waivers'>;

/** A feed that is missing or waived, with the part of the cube that it bears on. */
interface AbsentFeed {
  readonly delivery: FeedDelivery;
  readonly scope: Scope;
  readonly missing?: MissingFeed;
}

/** Marks the results of one date on which a missing or waived feed bears. */
export class PlaceFeeds {
  private readonly absent: readonly AbsentFeed[];
  /** Results that have the same feeds share these lists, which are then stored once. */
  private readonly notes = new Map<string, FeedNotes>();
  private readonly named = new Set<FeedDelivery>();

  /** A feed counts only as far as it bears on the resolved scope `within`. */
  constructor(
    private readonly cube: Cube,
    deliveries: readonly FeedDelivery[],
    within: Scope = [],
  ) {
    this.absent = deliveries.flatMap((delivery) => {
      const { store, feed, status } = delivery;
      if (status === 'ARRIVED') return [];
      const scope = intersectScopes(feedScope(cube, store, feed), within);
      const missing = status === 'WAIVED' ? undefined : { store: store.name, feed: feed.name, status };
      return scope ? { delivery, scope, missing } : [];
    });
  }

  /** A sentence for each feed that a result has named. */
  get warnings(): string[] {
    return [...this.named].map((delivery) => {
      const { status, date, waiver } = delivery;
      return waiver
        ? `${date} is judged without ${feedTitle(delivery)}, which ${waiver.waivedBy} has waived.`
        : `Results of ${date} are incomplete, as ${feedTitle(delivery)} is ${status.toLowerCase()}.`;
    });
  }

  isMissingAt(location: string): boolean {
    return this.absentAt(location).some(({ missing }) => missing);
  }

  mark(result: PlaceResult): PlaceResult {
    return withNotes(result, this.notesAt(result.location));
  }

  /** Marks a family's results, and adds those of the places that only a missing feed may bring. */
  *markAll(family: PlaceFamily, results: Iterable<PlaceResult>): Generator<PlaceResult> {
    const levels = family.levels.map((name) => findLevel(this.cube, name)?.name);
    // As a rule no feed's scope tells a family's places apart, and then their locations need not be read.
    const differs = this.absent.some(({ scope }) => scope.some(({ level }) => levels.includes(level)));
    const mayLackPlaces = family.openLimits.length > 0 && this.absent.some(({ missing }) => missing);
    const locations = new Set<string>();
    const namedBy = new Map<string, Set<MissingFeed>>();
    let notes: FeedNotes | undefined;
    for (const result of results) {
      if (!notes || differs) notes = this.notesAt(result.location);
      yield withNotes(result, notes);
      if (!mayLackPlaces) continue;
      locations.add(result.location);
      const named = namedBy.get(result.limitId) ?? new Set();
      for (const feed of notes.missingFeeds ?? []) named.add(feed);
      namedBy.set(result.limitId, named);
    }

    // A waived feed may have had the only facts of some of a wildcard's places, and then no result tells of it.
    for (const { delivery, scope, missing } of this.absent)
      if (!missing && family.openLimits.some((open) => scopesOverlap(this.resolve(open.scope), scope)))
        this.named.add(delivery);

    for (const open of mayLackPlaces ? family.openLimits : []) {
      for (const result of this.foreseen(family, open, namedBy.get(open.limit.id))) {
        if (!locations.has(result.location)) yield this.mark(result);
        locations.add(result.location);
      }
    }
  }

  /**
   * A `*` or `<>` limit has a result only where there are facts, so it would seem to pass while all of a desk is missing.
   * It gets one at each place that the feed's scope names. If that names none, it gets one at its own scope, unless
   * another of its results tells of the feed already.
   */
  private *foreseen(
    family: PlaceFamily,
    open: OpenLimit,
    named: ReadonlySet<MissingFeed> | undefined,
  ): Generator<PlaceResult> {
    const own = this.resolve(open.scope);
    for (const { scope, missing } of this.absent) {
      const shared = missing && intersectScopes(own, scope);
      if (!shared) continue;
      const places = this.placesIn(shared, family);
      if (!places && !named?.has(missing)) yield withoutFigure(open.limit, open.scope);
      for (const members of places ?? []) {
        const limit = family.governing(family.namedAt(members), family.openAt(members));
        if (limit) yield withoutFigure(limit, family.locationOf(members));
      }
    }
  }

  /** The members of each of the family's places in a scope, if it names them. */
  private placesIn(scope: Scope, { levels }: PlaceFamily): string[][] | undefined {
    let places: string[][] = [[]];
    for (const name of levels) {
      const term = scope.find(({ level }) => level === findLevel(this.cube, name)?.name);
      if (!term || term.negated || places.length * term.members.length > MOST_FORESEEN) return undefined;
      places = places.flatMap((members) => term.members.map((member) => [...members, member]));
    }
    return places;
  }

  private notesAt(location: string): FeedNotes {
    const absent = this.absentAt(location);
    const key = absent.map((each) => this.absent.indexOf(each)).join();
    const known = this.notes.get(key);
    if (known) return known;

    for (const { delivery } of absent) this.named.add(delivery);
    const missingFeeds = absent.flatMap(({ missing }) => missing ?? []);
    const waivers = absent.flatMap(({ delivery }) => delivery.waiver ?? []);
    const notes = {
      ...(missingFeeds.length > 0 && { missingFeeds }),
      ...(waivers.length > 0 && { waivers }),
    };
    this.notes.set(key, notes);
    return notes;
  }

  private absentAt(location: string): readonly AbsentFeed[] {
    if (this.absent.length === 0) return this.absent;
    const place = this.resolve(location);
    return this.absent.filter(({ scope }) => scopesOverlap(scope, place));
  }

  /** A place that the cube cannot read may lie anywhere. */
  private resolve(location: string): Scope {
    try {
      return resolveScope(this.cube, location);
    } catch {
      return [];
    }
  }
}

function withNotes(result: PlaceResult, notes: FeedNotes): PlaceResult {
  if (!notes.missingFeeds) return notes.waivers ? { ...result, ...notes } : result;
  return { ...result, ...notes, status: 'INCOMPLETE', provisionalStatus: result.status as ProvisionalStatus };
}
