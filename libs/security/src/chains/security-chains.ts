import { Injectable } from '@nestjs/common';
import {
  type EntryDecorator,
  entryDecorator,
  InvalidProblem,
  Registry,
  StartupError,
} from 'countersign/platform/internal';
import type { Request } from 'express';
import { matchesPath, readingsOf, type Segments } from './path-pattern.js';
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

export interface ChainDecision {
  readonly chain: SecurityChain;
  readonly access: ChainAccess;
}

/**
 * The ordered chains. The first that matches a request decides how its caller is known, and who may pass. A route's
 * own `@Permit` holds on top of that, so no chain opens a route that asks for a permission.
 *
 * @example
 * chains.register('reports', {
 *   order: 5,
 *   path: '/reports/**',
 *   dsl: this.machineDsl,
 *   scopes: ['SECURITY', 'CONTEXT'],
 *   rules: [{ methods: ['OPTIONS'], access: 'public' }, { access: { roles: ['ROLE_USERS'] } }],
 * });
 */
@Injectable()
export class SecurityChains extends Registry<SecurityChain> {
  private ordered: readonly SecurityChain[] = [];

  constructor() {
    super('security chain');
  }

  override register(name: string, chain: SecurityChain): void {
    const fault = this.faultOf(chain);
    if (fault) throw new StartupError(`The security chain "${name}" ${fault}.`);
    super.register(name, chain);
    this.ordered = this.values().toSorted((one, other) => one.order - other.order);
  }

  decide(request: Request): ChainDecision {
    const [asRoute, asFile] = readingsOf(request.path);
    const [decision, other] = [this.decideFor(request, asRoute), this.decideFor(request, asFile)];
    if (decision.chain === other.chain && decision.access === other.access) return decision;
    throw new InvalidProblem({
      reason: 'The path can be read in two ways, which are guarded differently.',
      action: 'Write it without ".." and without encoded slashes.',
    });
  }

  private decideFor(request: Request, path: Segments): ChainDecision {
    const chain = this.ordered.find((each) => matchesPath(each.path, path) && (each.when?.(request) ?? true));
    if (!chain) throw new Error('No security chain matches, though the last built-in one takes every path.');
    const rule = chain.rules?.find((each) => matchesRule(each, request.method, path));
    return { chain, access: rule?.access ?? (hasScope(chain, 'SECURITY') ? 'authenticated' : 'public') };
  }

  private faultOf(chain: SecurityChain): string | undefined {
    const rival = this.keys().find((name) => this.get(name).order === chain.order);
    if (rival) return `has the same order as "${rival}". Give each its own`;
    if (!hasScope(chain, 'SECURITY') && !hasScope(chain, 'OBSERVABILITY')) {
      return 'needs the scope SECURITY, or OBSERVABILITY if it is public';
    }
    const patterns = [chain, ...(chain.rules ?? [])].flatMap(({ path }) => path ?? []);
    // A pattern in the router's syntax would match nothing, and leave its routes to a later chain.
    const wrong = patterns.find(
      (pattern) => !pattern.startsWith('/') || /\/:|[{}]|[^/]\*\*|\*\*[^/]/.test(pattern),
    );
    return wrong === undefined ? undefined : `has the path "${wrong}". Write one such as /reports/*/files/**`;
  }
}

/** Registers a provider that is a chain. */
export function SecurityChain(name: string): EntryDecorator<SecurityChain> {
  return entryDecorator(SecurityChains, (chains, chain: SecurityChain) => chains.register(name, chain));
}

function matchesRule({ methods, path }: ChainRule, method: string, segments: Segments): boolean {
  const covers = (listed: string): boolean => listed === method || (listed === 'GET' && method === 'HEAD');
  const fitsMethod = methods?.some((listed) => covers(listed.toUpperCase())) ?? true;
  return fitsMethod && (path === undefined || matchesPath(path, segments));
}
