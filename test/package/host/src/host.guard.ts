import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request } from 'express';

export const Open = Reflector.createDecorator<void, boolean>({ transform: () => true });

@Injectable()
export class HostGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const request = context.switchToHttp().getRequest<Request>();
    return this.reflector.get(Open, context.getHandler()) || request.get('X-Host-Key') === 'key';
  }
}
