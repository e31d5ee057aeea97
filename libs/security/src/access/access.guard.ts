import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { HttpPipeline, OwnEnhancer, OwnRoutes } from 'countersign/platform/internal';
import type { Request } from 'express';
import { Gate } from '../chains/gate.js';
import { declaredAccess } from './route-access.js';

/** Enforces what each route declares. */
@Injectable()
@OwnEnhancer()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly gate: Gate,
    private readonly routes: OwnRoutes,
    private readonly pipeline: HttpPipeline,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    if (!this.routes.owns(context)) return true;
    const request = context.switchToHttp().getRequest<Request>();
    this.pipeline.demandPassed(request);
    const declared = declaredAccess(context.getClass(), context.getHandler());
    await this.gate.passRoute(request, declared);
    return true;
  }
}
