import { type ExecutionContext, Injectable, RequestMethod, type Type, VERSION_NEUTRAL } from '@nestjs/common';
import { METHOD_METADATA, MODULE_PATH, PATH_METADATA, VERSION_METADATA } from '@nestjs/common/constants.js';
import { ApplicationConfig, MetadataScanner, ModulesContainer } from '@nestjs/core';
import type { VersionValue } from '@nestjs/common/interfaces/index.js';
import { RoutePathFactory } from '@nestjs/core/router/route-path-factory.js';
import { BasePathService } from './base-path.service.js';

/** The metadata in which a route or its controller declares who may call it. */
export const ROUTE_ACCESS = 'countersign:route-access';

/** Whether the product is the whole application, or is embedded in a host's. */
export class Hosting {
  constructor(
    readonly embedded: boolean,
    readonly libraryModules: readonly Type[],
  ) {}
}

export interface Route {
  readonly controller: Type;
  readonly handler: object;
  readonly method: string;
  readonly path: string;
}

/**
 * Tells our routes from a host's. Alone, every route is ours. Embedded, a controller is ours if it or one of its
 * routes has `@Permit` or `@Public`, or if a library's module lists it.
 */
@Injectable()
export class OwnRoutesService {
  readonly controllers = new Set<Type>();
  /** The modules all of whose controllers are ours. */
  readonly modules: Type[] = [];

  constructor(
    private readonly hosting: Hosting,
    private readonly container: ModulesContainer,
    private readonly application: ApplicationConfig,
    private readonly base: BasePathService,
  ) {
    for (const module of container.values()) {
      const all = controllersOf(module);
      const isOwn = !hosting.embedded || hosting.libraryModules.includes(module.metatype);
      const own = all.filter((controller) => isOwn || declaresAccess(controller));
      for (const controller of own) this.controllers.add(controller);
      if (own.length > 0 && own.length === all.length) this.modules.push(module.metatype);
    }
  }

  owns(context: ExecutionContext): boolean {
    return !this.hosting.embedded || this.controllers.has(context.getClass());
  }

  /** Puts our modules under `http.base-path`, as `RouterModule` would, and keeps the host's versions out of our paths. */
  mount(): void {
    for (const module of this.modules) {
      const path = this.base.configured + (this.pathOf(module) ?? '');
      if (path) Reflect.defineMetadata(MODULE_PATH + this.container.applicationId, path, module);
    }
    for (const controller of this.controllers) {
      if (Reflect.getMetadata(VERSION_METADATA, controller) === undefined)
        Reflect.defineMetadata(VERSION_METADATA, VERSION_NEUTRAL, controller);
    }
  }

  /** Every route of the application as it is declared, without prefix, base path or version. */
  declared(): Route[] {
    return this.routes((_module, { ctrlPath, methodPath }) => [
      `/${`${ctrlPath}/${methodPath}`.split('/').filter(Boolean).join('/')}`,
    ]);
  }

  /** Every route of the application, at the whole path that Nest serves it on. */
  served(): Route[] {
    const factory = new RoutePathFactory(this.application);
    const versioningOptions = this.application.getVersioning();
    const versionOf = (target: object): VersionValue | undefined =>
      Reflect.getMetadata(VERSION_METADATA, target) as VersionValue | undefined;
    return this.routes((module, { controller, handler, method, ...paths }) =>
      factory.create(
        {
          ...paths,
          modulePath: this.pathOf(module),
          globalPrefix: this.application.getGlobalPrefix(),
          versioningOptions,
          controllerVersion: versionOf(controller) ?? versioningOptions?.defaultVersion,
          methodVersion: versionOf(handler),
        },
        method,
      ),
    );
  }

  private routes(pathsOf: (module: Type, declaration: Declaration) => string[]): Route[] {
    return [...this.container.values()].flatMap((module) =>
      controllersOf(module)
        .flatMap(declarationsOf)
        .flatMap((declaration) => {
          const { controller, handler } = declaration;
          const method = RequestMethod[declaration.method];
          return pathsOf(module.metatype, declaration).map((path) => ({ controller, handler, method, path }));
        }),
    );
  }

  private pathOf(module: Type): string | undefined {
    const own: unknown = Reflect.getMetadata(MODULE_PATH + this.container.applicationId, module);
    return (own ?? Reflect.getMetadata(MODULE_PATH, module)) as string | undefined;
  }
}

interface Declaration {
  readonly controller: Type;
  readonly handler: object;
  readonly method: RequestMethod;
  readonly ctrlPath: string;
  readonly methodPath: string;
}

function controllersOf({ controllers }: { controllers: ReadonlyMap<unknown, unknown> }): Type[] {
  return [...controllers.keys()] as Type[];
}

function declarationsOf(controller: Type): Declaration[] {
  const pathsOf = (target: object): string[] =>
    [(Reflect.getMetadata(PATH_METADATA, target) as string | string[] | undefined) ?? []].flat();
  const handlers = controller.prototype as Record<string, object>;
  return new MetadataScanner().getAllMethodNames(handlers).flatMap((name) => {
    const handler = handlers[name] ?? {};
    const method = Reflect.getMetadata(METHOD_METADATA, handler) as RequestMethod;
    return pathsOf(controller).flatMap((ctrlPath) =>
      pathsOf(handler).map((methodPath) => ({ controller, handler, method, ctrlPath, methodPath })),
    );
  });
}

function declaresAccess(controller: Type): boolean {
  const targets = [controller, ...declarationsOf(controller).map(({ handler }) => handler)];
  return targets.some((target) => Reflect.hasMetadata(ROUTE_ACCESS, target));
}
