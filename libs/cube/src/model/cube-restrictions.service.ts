import { Injectable } from '@nestjs/common';
import { InvalidProblem, Problem } from 'countersign/platform/internal';
import { type Caller, Restrictions } from 'countersign/security/internal';
import { LRUCache } from 'lru-cache';
import { intersectScopes, type Scope, scopeContains } from '../scopes/index.js';
import { Catalogue } from './catalogue.js';
import type { Cube } from './model.js';
import { resolveScope } from './resolve-names.js';

const MAX_REMEMBERED = 10_000;

/** Reads the facts that the access policy shows a caller as scopes of a cube. */
@Injectable()
export class CubeRestrictionsService {
  private readonly resolved = new LRUCache<string, readonly Scope[]>({ max: MAX_REMEMBERED });

  constructor(
    private readonly restrictions: Restrictions,
    private readonly catalogue: Catalogue,
  ) {
    for (const server of catalogue.servers) restrictions.declare(server.name, server.restrictions);
  }

  /**
   * The scopes whose union the caller may see, or nothing if they may see it all. A restriction on a level that the
   * cube lacks admits nothing there.
   */
  of(caller: Caller, cube: Cube): readonly Scope[] | undefined {
    const written = this.restrictions.of(caller, cube.server);
    if (!written) return undefined;
    const key = JSON.stringify([cube.server, cube.name, written]);
    const scopes = this.resolved.get(key) ?? written.flatMap((scope) => resolveIfPossible(cube, scope));
    this.resolved.set(key, scopes);
    return scopes;
  }

  /** Whether the caller may see every fact that a resolved scope could ever admit. */
  contains(caller: Caller, cube: Cube, scope: Scope): boolean {
    const allowed = this.of(caller, cube);
    return !allowed || liesWithin(allowed, scope);
  }

  /** The same for a scope that was stored as text. If the model has lost its cube or a level, it is inside no restriction. */
  shows(
    caller: Caller,
    stored: { readonly server: string; readonly cube: string; readonly scope: string },
  ): boolean {
    if (!this.restrictions.of(caller, stored.server)) return true;
    const cube = this.catalogue.findCube(stored.server, stored.cube);
    try {
      return cube !== undefined && this.contains(caller, cube, resolveScope(cube, stored.scope));
    } catch (error) {
      if (error instanceof Problem) return false;
      throw error;
    }
  }
}

function resolveIfPossible(cube: Cube, scope: string): Scope[] {
  try {
    return [resolveScope(cube, scope)];
  } catch (error) {
    if (error instanceof InvalidProblem) return [];
    throw error;
  }
}

/** Whether a scope lies in the union of others, as `Desk=[A + B]` does in `Desk=A` and `Desk=B`. */
export function liesWithin(union: readonly Scope[], scope: Scope): boolean {
  if (union.some((allowed) => scopeContains(allowed, scope))) return true;
  const [first, ...others] = union;
  if (!first || others.length === 0) return false;
  // What the first leaves out, by any one of its terms, the others must cover.
  return first.every((term) => {
    const outside = intersectScopes(scope, [{ ...term, negated: !term.negated }]);
    return !outside || liesWithin(others, outside);
  });
}
