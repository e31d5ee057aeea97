import { Injectable } from '@nestjs/common';
import {
  CubeQueriesService,
  FEED_LEVEL,
  feedScope,
  type LoadEvent,
  LoadListener,
  printScope,
  scopeOfMembers,
  termAdmits,
} from 'countersign/cube/internal';
import { AccessService, SYSTEM_CALLER } from 'countersign/security/internal';

/** A place outside a feed's scope does not wait for that feed, so a misspelt scope would let it pass on part of its facts. */
@Injectable()
export class FeedScopeListener {
  constructor(
    private readonly queries: CubeQueriesService,
    private readonly access: AccessService,
  ) {}

  /** It reads the feed's rows of the last date of a delivery, in each cube on the store. */
  @LoadListener('feed-scope')
  async loaded(load: LoadEvent): Promise<void> {
    const { store, caller } = load;
    const feed = store.feeds?.get(load.feed ?? '');
    const asOfDate = load.dates.toSorted().at(-1);
    if (!feed?.scope || load.mode !== 'replace' || load.rows === 0 || !asOfDate) return;
    for (const cube of load.cubes.filter((each) => each.store === store)) {
      const terms = feedScope(cube, store, feed).filter(({ level }) => level !== FEED_LEVEL);
      if (terms.length === 0) continue;
      const snapshot = await this.queries.snapshot({ server: store.server }, SYSTEM_CALLER);
      const levels = terms.map(({ level }) => level);
      const scope = scopeOfMembers({ [FEED_LEVEL]: feed.name });
      const { members, rowCount } = await snapshot.cells({
        cube: cube.name,
        asOfDate,
        scope,
        levels,
        measures: [],
      });
      const outside = Array.from({ length: rowCount }, (_, row) =>
        members.map((column) => column[row] as string),
      ).find((place) => terms.some((term, at) => !termAdmits(term, place[at] as string)));
      if (!outside) continue;
      const place = scopeOfMembers(
        Object.fromEntries(levels.map((level, at) => [level, outside[at] as string])),
      );
      const where = this.access.isRestricted(caller, store.server) ? '' : ` at ${printScope(place)},`;
      return load.warn(
        `The feed ${feed.name} has rows${where} outside its scope ${feed.scope}. Limits and tasks there do not wait for it. Correct its scope.`,
      );
    }
  }
}
