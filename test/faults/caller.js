import { randomUUID } from 'node:crypto';
import { until } from './until.js';

const RETRY_PAUSE_MS = 150;
const DONE_UNANSWERED = /has changed data, and is not done again/;
const TRY_AGAIN = /Nothing was stored; try again|has taken its place|is still running/;

/** A careful client. It repeats a request under one `Idempotency-Key` until it knows what became of it. */
export class Caller {
  constructor(client, report) {
    Object.assign(this, { client, report });
  }

  /** The reply, or `{ status: 200 }` with no body if the request was done and its answer lost. */
  send(method, path, body, headers = {}) {
    const key = method === 'POST' && !path.endsWith('/query') && { 'Idempotency-Key': randomUUID() };
    const attempt = () => this.#attempt(method, path, body, { ...key, ...headers });
    return until(`${method} ${path} is answered`, attempt, RETRY_PAUSE_MS);
  }

  async ok(method, path, body, headers) {
    const reply = await this.send(method, path, body, headers);
    if (reply.status < 300) return reply.body;
    throw new Error(`${method} ${path}: ${reply.status} ${reply.bytes}`);
  }

  get(path) {
    return this.ok('GET', path);
  }

  post(path, body, headers) {
    return this.ok('POST', path, body, headers);
  }

  async #attempt(method, path, body, headers) {
    const reply = await this.client.send(method, path, body, headers).catch((error) => {
      if (!(error instanceof TypeError)) throw error;
    });
    if (!reply) return undefined;
    if (reply.status === 503) this.report.count('answers: 503');
    else if (reply.status >= 500) this.report.violate(`${method} ${path}: ${reply.status} ${reply.bytes}`);
    if (reply.status >= 500 || (reply.status === 409 && TRY_AGAIN.test(reply.body.detail))) return undefined;
    if (reply.headers.has('Idempotency-Replayed')) this.report.count('answers: replayed for a repeat');
    if (reply.status !== 409 || !DONE_UNANSWERED.test(reply.body.detail)) return reply;
    this.report.count('answers: lost after the commit, and the repeat not done again');
    return { status: 200 };
  }
}
