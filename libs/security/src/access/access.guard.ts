import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Gate } from '../chains/gate.js';
import { declaredAccess } from './route-access.js';

/** Enforces what each route declares. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(private readonly gate: Gate) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const declared = declaredAccess(context.getClass(), context.getHandler());
    await this.gate.passRoute(context.switchToHttp().getRequest(), declared);
    return true;
  }
}
