import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { Logger } from '@nestjs/common';
import express, { type Request, type RequestHandler } from 'express';
import { requestContext } from '../operations/request-context.js';
import { InvalidProblem, TooLargeProblem } from '../problems/problem.js';
import type { HttpSettings } from '../settings/platform-settings.js';
import type { BasePathService } from './base-path.service.js';
import { parseJson } from './parse-json.js';

const JSON_TYPES = ['application/json', 'application/*+json'];
const USABLE_REQUEST_ID = /^[\w.:-]{1,100}$/;
/** An issued API token, which somebody may paste into a path in place of its id. */
const API_TOKEN = /cst_[\w-]{80}/g;

/** Gives each request an id, the caller's own if it sent one, and logs its outcome with who made it. */
export function identifyRequests(base: BasePathService, embedded: boolean): RequestHandler {
  const logger = new Logger('Http');
  return (request, response, next) => {
    const given = request.get('X-Request-Id') ?? '';
    const requestId = USABLE_REQUEST_ID.test(given) ? given : randomUUID();
    const started = performance.now();
    // The query is left out, because it may hold a sign-in code.
    const [method, path] = [request.method, request.path.replace(API_TOKEN, 'cst_***')];
    response.setHeader('X-Request-Id', requestId);
    response.once('close', () => {
      // Only a caller who was let in is named. The name in a failed login may be a password.
      const caller = (request as { caller?: { name?: string } }).caller?.name;
      const line = { requestId, caller, method, path, status: response.statusCode, msg: 'request' };
      const level = path.startsWith('/health/') ? 'debug' : 'log';
      logger[level]({ ...line, ms: Math.round(performance.now() - started) });
    });
    requestContext.run({ requestId, basePath: base.whole, embedded, hasRawBody: hasRawBody(request) }, next);
  };
}

function hasRawBody(request: Request): boolean {
  return request.is(JSON_TYPES) === false && request.get('Content-Length') !== '0';
}

/** Parses JSON bodies, and keeps their bytes as `rawBody`. Any other body is left for its route to stream. */
export function readJsonBodies({ maxJsonSize, maxJsonDepth }: HttpSettings): RequestHandler {
  const readBytes = express.raw({ type: JSON_TYPES, limit: maxJsonSize });
  return (request, response, next) => {
    readBytes(request, response, (failure?: unknown) => {
      if ((failure as { type?: string } | undefined)?.type === 'entity.too.large') {
        return next(
          new TooLargeProblem(`The body has more than ${maxJsonSize} bytes.`, 'http.max-json-size'),
        );
      }
      const rawBody: unknown = request.body;
      if (failure || !Buffer.isBuffer(rawBody)) return next(failure);
      try {
        const body = rawBody.length === 0 ? undefined : parseJson(decode(rawBody), maxJsonDepth);
        Object.assign(request, { rawBody, body });
      } catch (error) {
        return next(error);
      }
      next();
    });
  };
}

function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  throw new InvalidProblem({ reason: 'The body is not UTF-8.', action: 'Send JSON as UTF-8.' });
}
