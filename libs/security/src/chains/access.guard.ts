import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { HttpPipelineService, OwnEnhancer, OwnRoutesService } from 'countersign/platform/internal';
import type { Request } from 'express';
import { declaredAccess } from '../access/route-access.js';
import { AuthorizationService } from './authorization.service.js';

/** Enforces what each route declares. */
@Injectable()
@OwnEnhancer()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly authorization: AuthorizationService,
    private readonly routes: OwnRoutesService,
    private readonly pipeline: HttpPipelineService,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    if (!this.routes.owns(context)) return true;
    const request = context.switchToHttp().getRequest<Request>();
    this.pipeline.demandPassed(request);
    const declared = declaredAccess(context.getClass(), context.getHandler());
    await this.authorization.checkRoute(request, declared);
    return true;
  }
}
