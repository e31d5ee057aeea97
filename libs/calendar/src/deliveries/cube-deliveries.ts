import { type Cube, feedScope, type Scope, scopesOverlap } from 'countersign/cube/internal';
import { type FeedDelivery, isMissing, type Waiver } from './feed-status.js';

/** The feeds of all the stores that a cube reads, on one date. Its methods take resolved scopes, and ask nothing more. */
export class CubeDeliveries {
  private readonly absent: readonly { readonly delivery: FeedDelivery; readonly scope: Scope }[];

  constructor(
    cube: Cube,
    readonly all: readonly FeedDelivery[],
  ) {
    this.absent = all
      .filter(({ status }) => status !== 'ARRIVED')
      .map((delivery) => ({ delivery, scope: feedScope(cube, delivery.store, delivery.feed) }));
  }

  /** The awaited and late feeds that bear on a scope. */
  missingFor(scope: Scope = []): FeedDelivery[] {
    return this.absentFor(scope).filter(isMissing);
  }

  /** The waivers of the feeds that bear on a scope and have not arrived. */
  waiversFor(scope: Scope = []): Waiver[] {
    return this.absentFor(scope).flatMap(({ waiver }) => waiver ?? []);
  }

  private absentFor(scope: Scope): FeedDelivery[] {
    return this.absent.filter((each) => scopesOverlap(each.scope, scope)).map(({ delivery }) => delivery);
  }
}
