import { type IncomingMessage, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { codeOf, messageOf, Problem, UnavailableProblem } from 'countersign/platform/internal';

export interface Exchange {
  readonly method: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string | AsyncIterable<Buffer>;
  readonly signal?: AbortSignal;
}

interface ChainedErrors {
  readonly data?: { readonly errorChain?: { message: string; path?: string; action?: string }[] };
}

/**
 * Sends one request, and throws a `Problem` unless the answer is 2xx. It follows no redirect, which would carry the
 * token elsewhere. Unlike `fetch`, it waits as long as an answer takes, and holds no upload in memory.
 */
export async function exchange(url: URL, { body, ...options }: Exchange): Promise<IncomingMessage> {
  const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, { ...options, agent: false });
  const answer = await new Promise<IncomingMessage>((resolve, reject) => {
    request.on('response', resolve).on('error', (error) => reject(asOutage(url, error)));
    if (typeof body !== 'object') return void request.end(body);
    const content = Readable.from(body, { objectMode: false });
    content.on('error', (error) => request.destroy(error)).pipe(request);
    request.on('close', () => content.destroy());
  });
  const { statusCode = 0 } = answer;
  if (statusCode >= 200 && statusCode < 300) return answer;
  const refusal = await jsonOf(url, answer).catch(() => undefined);
  request.destroy();
  throw problemOf(statusCode, refusal, `${url.origin} answered ${statusCode} ${answer.statusMessage}.`);
}

export async function jsonOf(url: URL, answer: IncomingMessage): Promise<unknown> {
  const content = await text(answer).catch((error: unknown) => Promise.reject(asOutage(url, error)));
  try {
    return content === '' ? undefined : JSON.parse(content);
  } catch {
    throw new Problem(406, `${url.origin} does not answer with JSON. Is it a Countersign server?`);
  }
}

/** Takes an RFC 9457 problem, as a request or a failed job gives it, or the error chain of Atoti's routes. */
export function problemOf(status: number, body: unknown, fallback: string): Problem {
  const chain = (body as ChainedErrors | undefined)?.data?.errorChain;
  if (Array.isArray(chain)) {
    const validationErrors = chain.flatMap(({ message, path, action }) =>
      action === undefined ? [] : { fieldName: path, reason: message, action },
    );
    return new Problem(status, chain[0]?.message ?? fallback, { validationErrors });
  }
  const {
    detail,
    status: _status,
    ...extensions
  } = (typeof body === 'object' ? { ...body } : {}) as Record<string, unknown>;
  return new Problem(status, typeof detail === 'string' ? detail : fallback, extensions);
}

export function isOutage(error: unknown): boolean {
  return error instanceof Problem && [429, 502, 503, 504].includes(error.status);
}

function asOutage(url: URL, error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (codeOf(error) === 'ABORT_ERR') return timedOut();
  const hint = codeOf(error) === 'ECONNREFUSED' ? ' Start it, or give its address with --url.' : '';
  return new UnavailableProblem(
    `No answer from the server at ${url.origin}: ${codeOf(error) ?? messageOf(error)}.${hint}`,
  );
}

export function timedOut(): Problem {
  return new Problem(504, 'The time that --timeout allows has passed. The server may still finish the work.');
}
