import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  type Cube,
  CubeRestrictionsService,
  type Level,
  type Scope,
  scopeOfMembers,
  type Store,
  treeFields,
} from 'countersign/cube/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { childrenOf, type NewParent, type Tree } from './tree.js';

/** What one caller may do with one tree. */
export interface NodeAccess {
  /** Both the node and its new parent lie wholly inside the caller's restrictions. */
  mayMove(move: NewParent): boolean;
  /** The nodes inside, and those on the way to them from the root. */
  visiblePart(tree: Tree): Tree;
}

/** A cube's levels that are on a tree's `Level 1` to `Level N`, each with its place in a path. */
export function treeLevels(cube: Cube, store: Store): { level: Level; at: number }[] {
  const names = treeFields(store).map(({ name }) => name);
  return cube.levels
    .map((level) => ({ level, at: level.field.store === store.name ? names.indexOf(level.field.name) : -1 }))
    .filter(({ at }) => at >= 0);
}

/** A node is inside a caller's restrictions if every fact that could ever lie under it is. */
@Injectable()
export class TreeAccessService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly access: AccessService,
    private readonly cubeRestrictions: CubeRestrictionsService,
  ) {}

  of(caller: Caller, store: Store, live: Tree): NodeAccess {
    if (!this.access.isRestricted(caller, store.server))
      return { mayMove: () => true, visiblePart: (tree) => tree };
    const admits = this.pathTest(caller, store);
    const children = childrenOf(live);
    const [inside, visible] = [new Set<string>(), new Set<string>()];
    const search = (above: readonly string[]): void => {
      for (const name of children.get(above.at(-1) ?? null) ?? []) {
        const path = [...above, name];
        if (admits(path)) {
          inside.add(name);
          for (const each of above) visible.add(each);
        } else if (path.length < (store.parentChild?.depth ?? 0)) search(path);
      }
    };
    search([]);
    // A set's loop also visits what is added to it on the way.
    for (const name of inside) for (const child of children.get(name) ?? []) inside.add(child);
    return {
      mayMove: ({ name, parent }) => inside.has(name) && inside.has(parent),
      visiblePart: (tree) => new Map([...tree].filter(([name]) => inside.has(name) || visible.has(name))),
    };
  }

  /** The cubes in which the restrictions speak of the tree decide. If there are none, no node is inside. */
  private pathTest(caller: Caller, store: Store): (path: readonly string[]) => boolean {
    const deciding = [...this.catalogue.server(store.server).cubes.values()]
      .map((cube) => ({ cube, levels: treeLevels(cube, store) }))
      .filter(({ cube, levels }) => {
        const terms = (this.cubeRestrictions.of(caller, cube) ?? []).flat();
        return terms.some((term) => levels.some(({ level }) => level.name === term.level));
      });
    return (path) =>
      deciding.length > 0 &&
      deciding.every(({ cube, levels }) =>
        this.cubeRestrictions.contains(caller, cube, scopeOf(levels, path)),
      );
  }
}

function scopeOf(levels: ReturnType<typeof treeLevels>, path: readonly string[]): Scope {
  const named = levels.filter(({ at }) => at < path.length);
  return scopeOfMembers(Object.fromEntries(named.map(({ level, at }) => [level.name, path[at] ?? ''])));
}
