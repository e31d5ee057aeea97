import { Injectable } from '@nestjs/common';
import { OwnRoutesService } from 'countersign/platform/internal';
import { declaredAccess, type RouteAccess } from './route-access.js';

export interface DeclaredRoute {
  readonly method: string;
  /** As it is declared, such as `/api/v1/limits/:id`. */
  readonly path: string;
  /** Nothing if the route has neither `@Permit` nor `@Public`. */
  readonly access: RouteAccess | undefined;
}

/** Every route that we guard, with what it requires, for a review or a test. */
@Injectable()
export class RouteCatalogue {
  constructor(private readonly own: OwnRoutesService) {}

  routes(): DeclaredRoute[] {
    return this.own
      .declared()
      .filter(({ controller }) => this.own.controllers.has(controller))
      .map(({ method, path, controller, handler }) => ({
        method,
        path,
        access: declaredAccess(controller, handler),
      }));
  }
}
