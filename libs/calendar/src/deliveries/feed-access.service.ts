import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  type Cube,
  CubeRestrictionsService,
  feedScope,
  readsStore,
  scopesOverlap,
  type Store,
} from 'countersign/cube/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import type { FeedDelivery } from './feed-status.js';

type StoreFeed = Pick<FeedDelivery, 'store' | 'feed'>;

/** Whom a feed concerns, and who may waive it. */
@Injectable()
export class FeedAccessService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly access: AccessService,
    private readonly restrictions: CubeRestrictionsService,
  ) {}

  /** A feed's scope does not confine its rows, so a count of them tells of facts that restrictions hide. */
  seesAllRows(caller: Caller, store: Store): boolean {
    return !this.access.isRestricted(caller, store.server);
  }

  /** Whether the feed bears on anything that the caller sees. */
  concerns(caller: Caller, { store, feed }: StoreFeed): boolean {
    return (
      this.seesAllRows(caller, store) ||
      this.readersOf(store).some((cube) =>
        this.restrictions.of(caller, cube)?.some((seen) => scopesOverlap(seen, feedScope(cube, store, feed))),
      )
    );
  }

  whyMayNotWaive(caller: Caller, { store, feed }: StoreFeed): string | undefined {
    if (caller.kind !== 'person') return 'A feed is waived by a manager in person, and not by a token.';
    const { allowed, reason } = this.access.decide(caller, 'manage');
    if (!allowed) return reason;
    if (this.seesAllRows(caller, store)) return undefined;
    const cubes = this.readersOf(store);
    const isWithin = (cube: Cube): boolean =>
      this.restrictions.contains(caller, cube, feedScope(cube, store, feed));
    if (cubes.length > 0 && cubes.every(isWithin)) return undefined;
    return `The feed ${feed.name} bears on more than you may see. Ask a manager who sees all of it.`;
  }

  readersOf(store: Store): Cube[] {
    return [...this.catalogue.server(store.server).cubes.values()].filter((cube) => readsStore(cube, store));
  }
}
