import { parseScope } from '../scopes/index.js';
import type { StoreDescription } from '../settings/server-settings.js';
import type { ModelFaults } from './model-faults.js';
import { type Cube, type Feed, FEED_LEVEL, readsStore, type Store } from './model.js';
import { findLevel, resolveScope } from './resolve-names.js';

/** A feed's name stands in addresses, in scopes, and after a dot in a role's `loads`. */
const FEED_NAME = /^[\p{L}\p{N}_-]{1,64}$/u;
const MAX_FEEDS = 100;

/** The store with its feeds and the field `Feed`, or as it is if it declares none. */
export function withFeeds(store: Store, written: StoreDescription['feeds'], faults: ModelFaults): Store {
  const feeds = new Map<string, Feed>();
  for (const [name, { due, scope, calendar }] of Object.entries(written)) {
    if (!FEED_NAME.test(name) || name === 'AllMember')
      faults
        .at(name)
        .add("A feed's name has at most 64 letters, digits, hyphens and underscores, and is not AllMember.");
    feeds.set(name, { name, due, scope, calendar });
  }
  if (feeds.size === 0) return store;
  if (feeds.size > MAX_FEEDS)
    faults.add(`A store may have ${MAX_FEEDS} feeds, and this one has ${feeds.size}.`);
  if (store.asOfField === undefined)
    faults.add('Feeds deliver a date at a time, so the store needs an as-of-field.');
  const twin = store.fields.find(({ name }) => name.toLowerCase() === FEED_LEVEL.toLowerCase());
  if (twin) {
    faults.add(
      `A store with feeds gets the field ${FEED_LEVEL} by itself. Remove or rename its own field "${twin.name}".`,
    );
    return store;
  }
  const field = {
    name: FEED_LEVEL,
    column: FEED_LEVEL,
    store: store.name,
    type: { kind: 'string' },
  } as const;
  return { ...store, feeds, reachable: [...store.reachable, field] };
}

/** A feed's scope must make sense in some cube that reads its store. */
export function checkFeedScopes(store: Store, cubes: readonly Cube[], faults: ModelFaults): void {
  const readers = cubes.filter((cube) => readsStore(cube, store));
  for (const { name, scope = '' } of store.feeds?.values() ?? [])
    faults.at(name, 'scope').attempt(() => checkScopeAmong(readers, scope));
}

/** Refuses a scope that fits none of the cubes, or whose members do not fit a cube that has its levels. */
export function checkScopeAmong(cubes: readonly Cube[], written: string): void {
  const scope = parseScope(written);
  const fitting = cubes.filter((cube) => scope.every(({ level }) => findLevel(cube, level)));
  for (const cube of fitting.length > 0 ? fitting : cubes.slice(0, 1)) resolveScope(cube, scope);
}
