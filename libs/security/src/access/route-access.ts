import { createParamDecorator, type CustomDecorator, SetMetadata } from '@nestjs/common';
import { ROUTE_ACCESS, UnknownCallerProblem } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import type { Permission } from '../callers/permission.js';

export type RouteAccess = Permission | 'public';

/** What a route declares, or else its controller. */
export function declaredAccess(controller: object, handler: object): RouteAccess | undefined {
  const of = (target: object): RouteAccess | undefined =>
    Reflect.getMetadata(ROUTE_ACCESS, target) as RouteAccess | undefined;
  return of(handler) ?? of(controller);
}

/** Declares what a route, or every route of a controller, needs. */
export function Permit(permission: Permission): CustomDecorator {
  return SetMetadata(ROUTE_ACCESS, permission);
}

/** Declares that a route needs no caller. */
export function Public(): CustomDecorator {
  return SetMetadata(ROUTE_ACCESS, 'public');
}

/** Gives a route its `Caller`. */
export const CurrentCaller = createParamDecorator((_data: unknown, context): Caller => {
  const { caller } = context.switchToHttp().getRequest<{ caller?: Caller }>();
  if (!caller) throw new UnknownCallerProblem('This route needs a known caller.');
  return caller;
});
