import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { UnknownCallerProblem } from 'countersign/platform';
import type { Request } from 'express';
import { AccessTokens } from '../tokens/access-tokens.js';
import { ConfiguredTokens } from '../tokens/configured-tokens.js';
import { demand, type Permission } from './permission.js';
import { ROUTE_ACCESS } from './route-access.js';

/** Enforces what each route declares. One that declares nothing needs a known caller. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly accessTokens: AccessTokens,
    private readonly configured: ConfiguredTokens,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const targets = [context.getHandler(), context.getClass()];
    const access = this.reflector.getAllAndOverride<Permission | 'public' | undefined>(ROUTE_ACCESS, targets);
    if (access === 'public') return true;
    const request = context.switchToHttp().getRequest<Request>();
    const token = /^API-TOKEN +(\S+)$/i.exec(request.get('Authorization') ?? '')?.[1];
    const caller = token ? this.configured.identify(token) : await this.accessTokens.identify(request);
    if (!caller) throw new UnknownCallerProblem('This route needs a valid token.');
    Object.assign(request, { caller });
    demand(caller, access ?? 'read');
    return true;
  }
}
