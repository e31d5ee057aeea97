import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConflictProblem, type Job, Problem } from 'countersign/platform/internal';
import { type Exchange, exchange, isOutage, jsonOf, problemOf, timedOut } from './exchange.js';
import { fileForm } from './file-form.js';
import type { ProgressBar } from './progress-bar.js';

export type Query = Readonly<Record<string, string | readonly string[] | undefined>>;
type Headers = Exchange['headers'];

/** Asks for 202 and a job, which `follow` takes. */
export const AS_JOB = { Prefer: 'respond-async' };

const LONGEST_PAUSE_MS = 250;
/** How long a server may be away while we wait for its work, which outlives a restart. */
const PATIENCE_MS = 60_000;

/** A running server, as one caller sees it. A path without a leading slash is under `/api/v1/`. */
export class ServerClient {
  constructor(
    private readonly address: string,
    private readonly authorization: string | undefined,
    readonly progress: ProgressBar,
    private readonly signal?: AbortSignal,
  ) {}

  get<Answer>(path: string, query: Query = {}): Promise<Answer> {
    return this.json(this.urlOf(path, query), { method: 'GET', headers: {} });
  }

  post<Answer>(path: string, body: unknown, headers: Headers = {}, method = 'POST'): Promise<Answer> {
    const typed = { ...headers, 'Content-Type': 'application/json' };
    return this.json(this.urlOf(path), { method, headers: typed, body: JSON.stringify(body) });
  }

  patch<Answer>(path: string, body: unknown): Promise<Answer> {
    return this.post(path, body, {}, 'PATCH');
  }

  async upload<Answer>(path: string, query: Query, file: string, headers: Headers = {}): Promise<Answer> {
    const form = await fileForm(file, (done, total) => this.progress.show({ step: 'Sending', done, total }));
    const request = { method: 'POST', headers: { ...headers, ...form.headers }, body: form.body };
    return this.json(this.urlOf(path, query), request);
  }

  /** The bytes of a download. */
  open(path: string): Promise<IncomingMessage> {
    return this.send(this.urlOf(path), { method: 'GET', headers: {} });
  }

  /** Shows a job's progress until it ends, and gives its result or throws its problem. */
  follow<Result>({ id }: { readonly id: string }): Promise<Result> {
    return this.poll(async () => {
      const { status, progress, result, error } = await this.get<Job>(`jobs/${encodeURIComponent(id)}`);
      if (status === 'FAILED')
        throw new FinalProblem(problemOf(error?.status ?? 500, error, `Job ${id} failed.`));
      if (status === 'CANCELLED') throw new ConflictProblem(`Job ${id} was cancelled.`);
      this.progress.show(progress ?? { step: 'Waiting' });
      return status === 'COMPLETED' ? (result as Result) : undefined;
    });
  }

  /** Asks again and again until there is an answer, and bears with a short outage. */
  async poll<Result>(ask: () => Promise<Result | undefined>): Promise<Result> {
    let lastHeard = performance.now();
    for (let pause = 20; ; pause = Math.min(pause * 1.5, LONGEST_PAUSE_MS)) {
      try {
        const result = await ask();
        if (result !== undefined) return result;
        lastHeard = performance.now();
      } catch (error) {
        if (error instanceof FinalProblem || !isOutage(error) || performance.now() - lastHeard > PATIENCE_MS)
          throw error;
      }
      if (this.signal?.aborted) throw timedOut();
      await sleep(pause);
    }
  }

  private async json<Answer>(url: URL, request: Exchange): Promise<Answer> {
    return (await jsonOf(url, await this.send(url, request))) as Answer;
  }

  private send(url: URL, request: Exchange): Promise<IncomingMessage> {
    const headers = { ...request.headers, ...(this.authorization && { Authorization: this.authorization }) };
    return exchange(url, { ...request, headers, signal: this.signal });
  }

  private urlOf(path: string, query: Query = {}): URL {
    const { origin, pathname } = new URL(this.address);
    // A link from a server that knows its base path holds it already.
    const start = path.startsWith(`${pathname}/api/v1/`) ? origin : this.address;
    const url = new URL(start + (path.startsWith('/') ? path : `/api/v1/${path}`));
    for (const [name, value] of Object.entries(query))
      for (const each of [value ?? []].flat()) url.searchParams.append(name, each);
    return url;
  }
}

/** The work itself has failed, so asking again is of no use, even if the cause was an outage. */
class FinalProblem extends Problem {
  constructor({ status, message, extensions }: Problem) {
    super(status, message, extensions);
  }
}
