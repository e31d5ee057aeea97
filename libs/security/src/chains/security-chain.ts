import type { Request } from 'express';
import type { SecurityDsl } from './security-dsl.js';

/** `SECURITY` authenticates, `CONTEXT` attaches the caller's restrictions, and `OBSERVABILITY` alone is public. */
export type SecurityScope = 'SECURITY' | 'CONTEXT' | 'OBSERVABILITY';

/** `declared` leaves it to the route's own `@Permit` or `@Public`. A list of roles admits a holder of any of them. */
export type ChainAccess =
  'public' | 'authenticated' | 'declared' | 'denied' | { readonly roles: readonly string[] };

export interface ChainRule {
  /** Every method if left out. `GET` covers `HEAD`. */
  readonly methods?: readonly string[];
  /** Every path of the chain if left out. */
  readonly path?: string | readonly string[];
  readonly access: ChainAccess;
}

export interface SecurityChain {
  /** Lower goes first. The built-in chains start at 1000. */
  readonly order: number;
  /** In a pattern, `*` stands for any text within a segment, and a segment `**` for any number of segments. */
  readonly path: string | readonly string[];
  /** A further condition on the request. */
  readonly when?: (request: Request) => boolean;
  readonly dsl: SecurityDsl;
  /** `SECURITY` alone by default. */
  readonly scopes?: readonly SecurityScope[];
  /** The first that matches decides. With none, a caller must be known, unless the chain is public. */
  readonly rules?: readonly ChainRule[];
}

export function hasScope(chain: SecurityChain, scope: SecurityScope): boolean {
  return (chain.scopes ?? ['SECURITY']).includes(scope);
}
