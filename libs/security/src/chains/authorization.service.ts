import { Injectable } from '@nestjs/common';
import { NotAllowedProblem } from 'countersign/platform/internal';
import type { Request, Response } from 'express';
import { AccessService } from '../access/access.service.js';
import type { RouteAccess } from '../access/route-access.js';
import type { Caller } from '../callers/caller.js';
import { markSignedIn } from '../callers/check-caller.js';
import { type ChainDecision, hasScope, SecurityChains } from './security-chains.js';

interface RequestContext extends ChainDecision {
  caller?: Caller;
}

/** Every request is checked twice: for its chain before it is routed, and then for what its route declares. */
@Injectable()
export class AuthorizationService {
  private readonly contexts = new WeakMap<Request, RequestContext>();

  constructor(
    private readonly chains: SecurityChains,
    private readonly access: AccessService,
  ) {}

  /** Coming before the router, a chain also guards what is no Nest route, such as files or the API's description. */
  async checkChain(request: Request, response: Response): Promise<void> {
    const { chain, access } = this.contextOf(request);
    chain.dsl.prepare(request, response);
    if (response.headersSent || access === 'public' || access === 'declared') return;
    const caller = await this.demandCaller(request);
    if (access === 'denied') throw new NotAllowedProblem('Nobody may do this.');
    if (access !== 'authenticated' && !access.roles.some((role) => this.access.hasRole(caller, role))) {
      throw new NotAllowedProblem(`This needs one of the roles ${access.roles.join(', ')}.`);
    }
  }

  /** A route that declares nothing needs a known caller, unless its chain opens it. */
  async checkRoute(request: Request, declared: RouteAccess | undefined): Promise<void> {
    const access = declared ?? (this.contextOf(request).access === 'public' ? 'public' : 'read');
    if (access === 'public') return;
    const { method, path } = request;
    this.access.demand(await this.demandCaller(request), access, { type: 'route', method, path });
  }

  private contextOf(request: Request): RequestContext {
    const context = this.contexts.get(request) ?? this.chains.decide(request);
    this.contexts.set(request, context);
    return context;
  }

  private async demandCaller(request: Request): Promise<Caller> {
    const context = this.contextOf(request);
    if (context.caller) return context.caller;
    const { chain } = context;
    const found = hasScope(chain, 'SECURITY') && (await chain.dsl.authenticate(request));
    if (!found) throw chain.dsl.challenge(request);
    const caller = hasScope(chain, 'CONTEXT') ? this.access.withRestrictions(found) : found;
    markSignedIn(caller);
    Object.assign(request, { caller });
    request.res?.set('Cache-Control', 'no-store');
    return (context.caller = caller);
  }
}
