import { Injectable } from '@nestjs/common';
import { NotAllowedProblem } from 'countersign/platform/internal';
import type { Request, Response } from 'express';
import { demand } from '../access/permission.js';
import { Restrictions } from '../access/restrictions.js';
import type { RouteAccess } from '../access/route-access.js';
import type { Caller } from '../callers/caller.js';
import { hasScope } from './security-chain.js';
import { type ChainDecision, SecurityChains } from './security-chains.js';

interface Passage extends ChainDecision {
  caller?: Caller;
}

/** Every request passes here twice: for its chain before it is routed, and then for what its route declares. */
@Injectable()
export class Gate {
  private readonly passages = new WeakMap<Request, Passage>();

  constructor(
    private readonly chains: SecurityChains,
    private readonly restrictions: Restrictions,
  ) {}

  /** Coming before the router, a chain also guards what is no Nest route, such as files or the API's description. */
  async passChain(request: Request, response: Response): Promise<void> {
    const { chain, access } = this.passageOf(request);
    chain.dsl.prepare(request, response);
    if (response.headersSent || access === 'public' || access === 'declared') return;
    const caller = await this.demandCaller(request);
    if (access === 'denied') throw new NotAllowedProblem('Nobody may do this.');
    if (access !== 'authenticated' && !access.roles.some((role) => caller.roles.includes(role))) {
      throw new NotAllowedProblem(`This needs one of the roles ${access.roles.join(', ')}.`);
    }
  }

  /** A route that declares nothing needs a known caller, unless its chain opens it. */
  async passRoute(request: Request, declared: RouteAccess | undefined): Promise<void> {
    const access = declared ?? (this.passageOf(request).access === 'public' ? 'public' : 'read');
    if (access !== 'public') demand(await this.demandCaller(request), access);
  }

  private passageOf(request: Request): Passage {
    const passage = this.passages.get(request) ?? this.chains.decide(request);
    this.passages.set(request, passage);
    return passage;
  }

  private async demandCaller(request: Request): Promise<Caller> {
    const passage = this.passageOf(request);
    if (passage.caller) return passage.caller;
    const { chain } = passage;
    const found = hasScope(chain, 'SECURITY') && (await chain.dsl.authenticate(request));
    if (!found) throw chain.dsl.challenge(request);
    const caller = hasScope(chain, 'CONTEXT') ? this.restrictions.attachTo(found) : found;
    Object.assign(request, { caller });
    request.res?.set('Cache-Control', 'no-store');
    return (passage.caller = caller);
  }
}
