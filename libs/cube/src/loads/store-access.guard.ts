import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { UnknownCallerProblem } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import type { Request } from 'express';
import { RestrictedLoadsService } from './restricted-loads.service.js';

/**
 * Demands `load` for the very store and feed of a request. It is a guard because a request with an Idempotency-Key has
 * its upload stored before the route runs.
 */
@Injectable()
export class StoreAccessGuard implements CanActivate {
  constructor(
    private readonly access: AccessService,
    private readonly restricted: RestrictedLoadsService,
  ) {}

  canActivate(context: ExecutionContext): boolean {
    const { caller, method, params, query } = context
      .switchToHttp()
      .getRequest<Request<{ server: string; store: string }> & { caller?: Caller }>();
    if (!caller) throw new UnknownCallerProblem('This route needs a known caller.');
    // The route refuses a feed that is not plain text.
    const feed = typeof query.feed === 'string' ? query.feed : undefined;
    this.access.demand(caller, 'load', { type: 'store', server: params.server, store: params.store, feed });
    if (method === 'POST') this.restricted.refuseIfStrict(caller, params.server);
    return true;
  }
}
