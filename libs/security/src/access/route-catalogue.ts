import { Injectable, RequestMethod } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants.js';
import { DiscoveryService, MetadataScanner } from '@nestjs/core';
import { declaredAccess, type RouteAccess } from './route-access.js';

export interface DeclaredRoute {
  readonly method: string;
  /** As it is declared, such as `/api/v1/limits/:id`. */
  readonly path: string;
  /** Nothing if the route has neither `@Permit` nor `@Public`. */
  readonly access: RouteAccess | undefined;
}

/** Every route of the application with what it requires, for a review or a test. */
@Injectable()
export class RouteCatalogue {
  constructor(
    private readonly discovery: DiscoveryService,
    private readonly scanner: MetadataScanner,
  ) {}

  routes(): DeclaredRoute[] {
    return this.discovery.getControllers().flatMap(({ metatype }) => {
      if (!metatype) return [];
      const handlers = metatype.prototype as Record<string, object>;
      return this.scanner
        .getAllMethodNames(handlers)
        .flatMap((name) => routesOf(metatype, handlers[name] ?? {}));
    });
  }
}

function routesOf(controller: object, handler: object): DeclaredRoute[] {
  const method = RequestMethod[Reflect.getMetadata(METHOD_METADATA, handler) as RequestMethod];
  const access = declaredAccess(controller, handler);
  return pathsOf(controller).flatMap((prefix) =>
    pathsOf(handler).map((rest) => {
      const segments = `${prefix}/${rest}`.split('/').filter((segment) => segment !== '');
      return { method, path: `/${segments.join('/')}`, access };
    }),
  );
}

function pathsOf(target: object): string[] {
  return [(Reflect.getMetadata(PATH_METADATA, target) as string | string[] | undefined) ?? []].flat();
}
