import type { ErrorRequestHandler, Request, RequestHandler, Response } from 'express';
import helmet from 'helmet';
import type { AuthorizationService } from '../chains/authorization.service.js';
import type { RequestMetricsService } from './request-metrics.service.js';

const setHeaders = helmet({
  contentSecurityPolicy: {
    directives: {
      fontSrc: ["'self'", 'data:'],
      imgSrc: ["'self'", 'data:', 'blob:'],
      // Mantine, bpmn-js and Swagger UI all set styles inline. Scripts come from our own files alone.
      styleSrc: ["'self'", "'unsafe-inline'"],
      frameAncestors: ["'none'"],
      // It would break every page of a server that is reached by plain http.
      upgradeInsecureRequests: null,
    },
  },
  strictTransportSecurity: { includeSubDomains: false },
  xFrameOptions: { action: 'deny' },
});

/** Sets the security headers and runs the request's chain, also for a request whose body could not be read. */
export function securityMiddleware(
  authorization: AuthorizationService,
  metrics: RequestMetricsService,
): [ErrorRequestHandler, RequestHandler] {
  const pass = async (request: Request, response: Response): Promise<void> => {
    metrics.watch(request, response);
    setHeaders(request, response, () => undefined);
    if (/^\/api\/v\d/i.test(request.path)) response.set('Cache-Control', 'no-store');
    await authorization.checkChain(request, response);
  };
  return [
    async (error, request, response, next) => {
      await pass(request, response);
      if (!response.headersSent) next(error);
    },
    async (request, response, next) => {
      await pass(request, response);
      if (!response.headersSent) next();
    },
  ];
}
