import type { Server } from 'node:http';
import { type ArgumentsHost, Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import express, {
  type ErrorRequestHandler,
  type Express,
  type NextFunction,
  type Request,
  type RequestHandler,
  type Response,
} from 'express';
import { StartupError } from '../problems/startup-error.js';
import { HttpSettings } from '../settings/platform-settings.js';
import { BasePathService, withoutStart } from './base-path.service.js';
import { boundHeaders } from './header-bound.js';
import { Hosting, OwnRoutesService, type Route } from './own-routes.service.js';
import { ProblemFilter } from './problem.filter.js';
import { identifyRequests, readJsonBodies } from './request.middleware.js';

/**
 * The middleware that our requests pass before they are routed. It is put before every other middleware, and before
 * Nest's own body parser, which would round amounts. It sees each path without the base path.
 */
@Injectable()
export class HttpPipelineService {
  private readonly middleware = express.Router();
  private readonly filters: { path: string; filter: ProblemFilter }[] = [];
  /** Embedded, this router picks the requests that are ours. */
  private readonly picker = express.Router();
  private readonly picked = new WeakSet<Request>();

  constructor(
    private readonly adapterHost: HttpAdapterHost,
    private readonly settings: HttpSettings,
    private readonly hosting: Hosting,
    private readonly routes: OwnRoutesService,
    private readonly base: BasePathService,
  ) {
    this.middleware.use(identifyRequests(base, hosting.embedded), readJsonBodies(settings));
    // Nest's testing module makes its providers before it has an adapter.
    adapterHost.init$.subscribe(() => this.install());
  }

  use(...handlers: (RequestHandler | ErrorRequestHandler)[]): void {
    this.middleware.use(...handlers);
  }

  /** A body that is not JSON is refused before a route, and so its filter, is chosen. This names that filter. */
  answerEarlyErrors(path: string, filter: ProblemFilter): void {
    this.filters.push({ path, filter });
  }

  /** A host's middleware that rewrites addresses could lead a request to our route, and round our middleware. */
  demandPassed(request: Request): void {
    if (!this.hosting.embedded || this.picked.has(request)) return;
    throw new Error(`${request.originalUrl} was rewritten to one of our routes. Use http.base-path instead.`);
  }

  /** Call it when the application has its prefix and its server, and before Nest makes the routes. */
  prepare(): void {
    const adapter = this.adapterHost.httpAdapter;
    if (adapter.getType() !== 'express') throw new StartupError("Countersign needs Nest's Express adapter.");
    if (!this.hosting.embedded)
      return boundHeaders(adapter.getHttpServer() as Server, this.settings.maxHeaderSize);

    this.routes.mount();
    const all = this.routes.served();
    const own = all.filter(({ controller }) => this.routes.controllers.has(controller));
    refuseClashes(own, all);
    for (const { method, path } of own) {
      this.picker.all(path, (request, response, next) =>
        takes(method, request.method) ? this.passEmbedded(request, response, next) : next(),
      );
    }
  }

  private install(): void {
    const adapter = this.adapterHost.httpAdapter;
    if (adapter?.getType() !== 'express') return;
    const application = adapter.getInstance<Express>();
    if (this.hosting.embedded) return void application.use(this.picker);
    application
      .disable('x-powered-by')
      .disable('etag')
      .set('trust proxy', this.settings.trustedProxies)
      .use((request, response, next) => this.passAlone(request, response, next));
  }

  /** The routes answer with and without the base path, so a proxy in front may keep it or take it off. */
  private passAlone(request: Request, response: Response, next: NextFunction): void {
    const { configured, prefix, whole } = this.base;
    const below = configured ? withoutStart(whole, request.url) : request.url;
    if (below !== request.url) request.url = prefix + below;
    this.middleware(request, response, (error?: unknown) => {
      const filter = error ? this.filterFor(withoutStart(prefix, request.url)) : undefined;
      if (filter) answer(filter, error, response);
      else next(error);
    });
  }

  private passEmbedded(request: Request, response: Response, next: NextFunction): void {
    this.picked.add(request);
    const { url } = request;
    const below = (request.url = withoutStart(this.base.configured, withoutStart(this.base.prefix, url)));
    this.middleware(request, response, (error?: unknown) => {
      request.url = url;
      if (error) answer(this.filterFor(below) ?? new ProblemFilter(), error, response);
      else next('router');
    });
  }

  private filterFor(url: string): ProblemFilter | undefined {
    return this.filters.find(({ path }) => withoutStart(path, url) !== url)?.filter;
  }
}

function takes(declared: string, asked: string): boolean {
  return [asked, 'ALL'].includes(declared) || asked === 'OPTIONS' || (asked === 'HEAD' && declared === 'GET');
}

/** One of two routes at the same path would never be reached. */
function refuseClashes(own: readonly Route[], all: readonly Route[]): void {
  const keyOf = ({ method, path }: Route): string => `${method} ${path.toLowerCase().replace(/:\w+/g, ':')}`;
  const taken = new Set(own.map(keyOf));
  const faults = all
    .filter((route) => !own.includes(route) && taken.has(keyOf(route)))
    .map(
      ({ method, path, controller }) =>
        `${controller.name} and Countersign both serve ${method} ${path}. Move ours with the setting http.base-path.`,
    );
  if (faults.length > 0) throw new StartupError(faults);
}

function answer(filter: ProblemFilter, error: unknown, response: Response): void {
  filter.catch(error, { switchToHttp: () => ({ getResponse: () => response }) } as ArgumentsHost);
}
