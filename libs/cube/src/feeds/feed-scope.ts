import { type Cube, type Feed, feedField, type Store } from '../model/model.js';
import { findLevel, resolveScope } from '../model/resolve-names.js';
import { intersectScopes, parseScope, type Scope, scopeOfMembers } from '../scopes/index.js';

/**
 * The part of a cube that a feed of some store bears on, as a resolved scope. A term on a level that the cube lacks
 * narrows nothing. A feed of the cube's own store bears on no other member of the level `Feed`.
 */
export function feedScope(cube: Cube, store: Store, feed: Feed): Scope {
  const terms = parseScope(feed.scope ?? '').filter(({ level }) => findLevel(cube, level));
  const written = resolveScope(cube, terms);
  const levels = cube.store === store ? cube.levels.filter(({ field }) => field === feedField(store)) : [];
  const own = scopeOfMembers(Object.fromEntries(levels.map(({ name }) => [name, feed.name])));
  return intersectScopes(written, own) ?? written;
}
