import { Injectable } from '@nestjs/common';
import { InvalidProblem, Registry, StartupError } from 'countersign/platform/internal';
import type { Request } from 'express';
import { matchesPath, readingsOf, type Segments } from './path-pattern.js';
import { type ChainAccess, type ChainRule, hasScope, type SecurityChain } from './security-chain.js';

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

function matchesRule({ methods, path }: ChainRule, method: string, segments: Segments): boolean {
  const covers = (listed: string): boolean => listed === method || (listed === 'GET' && method === 'HEAD');
  const fitsMethod = methods?.some((listed) => covers(listed.toUpperCase())) ?? true;
  return fitsMethod && (path === undefined || matchesPath(path, segments));
}
