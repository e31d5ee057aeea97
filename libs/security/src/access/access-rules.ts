import { Injectable } from '@nestjs/common';
import type { Caller } from '../callers/caller.js';
import type { LimitRule } from './limit-rule.js';

/** What the other libraries' configuration says of each role, for the default policy to read. */
@Injectable()
export class AccessRules {
  /** By server and role, a scope. Security holds it as text, and the cube reads it. */
  readonly restrictions = new Map<string, ReadonlyMap<string, string>>();
  /** By server and role. */
  readonly limits = new Map<string, ReadonlyMap<string, LimitRule>>();
  /** Whether a caller with no rule for a server's limits sees them. */
  limitsByDefault: 'all' | 'none' = 'all';

  /** The caller's own restrictions on a server, or else those of their roles, or nothing if neither says anything. */
  scopesOf({ restrictions, roles }: Caller, server: string): readonly string[] | undefined {
    if (restrictions && Object.hasOwn(restrictions, server)) return restrictions[server];
    const scopes = roles.flatMap((role) => this.restrictions.get(server)?.get(role) ?? []);
    return scopes.length > 0 ? scopes : undefined;
  }
}
