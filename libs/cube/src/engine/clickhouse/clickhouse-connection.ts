import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { createWriteStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { type ClickHouseClient, ClickHouseError, ClickHouseLogLevel, createClient } from '@clickhouse/client';
import { UnavailableProblem } from 'countersign/platform/internal';
import type { ClickHouseAddress } from '../../model/model.js';
import type { TextColumns, TextRow } from '../fact-engine.js';
import { collectRows } from '../text-rows.js';
import { clickHouseDialect as sql } from './clickhouse-dialect.js';
import { CLUSTER_SETTINGS, STATEMENT_SETTINGS } from './clickhouse-settings.js';

export interface StatementOptions {
  readonly signal?: AbortSignal;
  /** ClickHouse runs one statement of an id at a time. */
  readonly id?: string;
  readonly data?: Readable;
}

/** For a ping, and for a cancelled statement to end. */
const PATIENCE_MS = 10_000;
const KILL_EVERY_MS = 100;
/** A statement sends nothing until it ends. Callers set the real deadlines. */
const SILENCE_TIMEOUT_MS = 6 * 3_600_000;
const CONNECTIONS = 32;
const MISSING = /^UNKNOWN_(TABLE|DATABASE)$/;
const OUTAGE =
  /MEMORY|SPACE|TOO_MANY|TIMEOUT|NETWORK|CONNECTION|KEEPER|REPLICA|QUORUM|READ_?ONLY|CANCELLED|ABORTED|AUTHENTICATION|ACCESS_DENIED|UNKNOWN_STATUS|ALREADY_RUNNING|CANNOT_(OPEN|READ_FROM|WRITE|FSYNC)/;

/** The database or a table is gone: the engine came back without its data. */
export class DataGone extends UnavailableProblem {}

/** Statements on one ClickHouse database. Whatever is no fault of the statement gives 503. */
export class ClickHouseConnection {
  private readonly client: ClickHouseClient;
  /** It needs no database, and does not queue behind the statements that it may have to stop. */
  private readonly control: ClickHouseClient;
  private readonly stopping = new AbortController();

  constructor(readonly address: ClickHouseAddress) {
    const common = { url: address.url, application: 'countersign', log: { level: ClickHouseLogLevel.OFF } };
    setMaxListeners(0, this.stopping.signal);
    this.control = createClient(common);
    this.client = createClient({
      ...common,
      database: address.database,
      request_timeout: SILENCE_TIMEOUT_MS,
      max_open_connections: CONNECTIONS,
      clickhouse_settings: { ...STATEMENT_SETTINGS, ...(address.cluster && CLUSTER_SETTINGS) },
    });
  }

  /** What follows the name in a statement that must reach every node. */
  get onCluster(): string {
    return this.address.cluster ? ` ON CLUSTER ${sql.name(this.address.cluster)}` : '';
  }

  ping(): Promise<void> {
    return this.administer('SELECT 1', AbortSignal.timeout(PATIENCE_MS));
  }

  createDatabase(): Promise<void> {
    return this.administer(
      `CREATE DATABASE IF NOT EXISTS ${sql.name(this.address.database)}${this.onCluster}`,
    );
  }

  /** Returns once no statement of that id runs. */
  kill(id: string): Promise<void> {
    return this.administer(`${killOf(id)} SYNC`);
  }

  run(query: string, { data, ...options }: StatementOptions = {}): Promise<void> {
    return this.attempt(options, async (request) => {
      if (!data) await this.client.command({ query, ...request });
      else (await this.client.exec({ query, values: data, ...request })).stream.resume();
    });
  }

  download(query: string, path: string, signal?: AbortSignal): Promise<void> {
    return this.attempt({ signal }, async (request) => {
      const { stream } = await this.client.exec({ query, ...request });
      await pipeline(stream, createWriteStream(path), { signal: request.abort_signal });
    });
  }

  async *stream(query: string, signal?: AbortSignal): AsyncIterable<TextColumns> {
    const answer = await this.attempt({ signal }, (request) =>
      this.client.query({ query, format: 'JSONCompactEachRow', ...request }),
    );
    try {
      for await (const lines of answer.stream()) {
        signal?.throwIfAborted();
        const rows = lines.map((line) => line.json<(string | number | boolean | null)[]>());
        yield (rows[0] ?? []).map((_, at) => rows.map((row) => row[at]?.toString() ?? null));
      }
    } catch (error) {
      signal?.throwIfAborted();
      throw asOutage(error);
    } finally {
      answer.close();
    }
  }

  rows(query: string): Promise<TextRow[]> {
    return collectRows(this.stream(query));
  }

  async close(): Promise<void> {
    this.stopping.abort(new UnavailableProblem('The fact engine has stopped.'));
    await Promise.all([this.client.close(), this.control.close()]);
  }

  private async administer(query: string, signal?: AbortSignal): Promise<void> {
    await this.control.command({ query, abort_signal: signal }).catch((error: unknown) => {
      throw asOutage(error);
    });
  }

  private async attempt<Result>(
    { signal, id = randomUUID() }: StatementOptions,
    send: (request: { query_id: string; abort_signal: AbortSignal }) => Promise<Result>,
  ): Promise<Result> {
    const signals = signal ? [signal, this.stopping.signal] : [this.stopping.signal];
    for (const each of signals) each.throwIfAborted();
    const request = new AbortController();
    const sent = send({ query_id: id, abort_signal: request.signal });
    const hangUp = (): void => request.abort();
    const cancel = (): void => void this.cancel(id, sent).then(hangUp);
    this.stopping.signal.addEventListener('abort', hangUp);
    signal?.addEventListener('abort', cancel);
    try {
      return await sent;
    } catch (error) {
      for (const each of signals) each.throwIfAborted();
      throw asOutage(error);
    } finally {
      this.stopping.signal.removeEventListener('abort', hangUp);
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** A statement goes on when its caller hangs up, and a kill is lost if it arrives first. So it is repeated. */
  private async cancel(id: string, sent: Promise<unknown>): Promise<void> {
    const ended = Promise.allSettled([sent]);
    const patience = AbortSignal.timeout(PATIENCE_MS);
    while (!patience.aborted) {
      await this.administer(`${killOf(id)} ASYNC`, patience).catch(() => undefined);
      if (await Promise.race([ended, sleep(KILL_EVERY_MS)])) return;
    }
  }
}

function killOf(id: string): string {
  return `KILL QUERY WHERE query_id = ${sql.literal(id)}`;
}

function asOutage(error: unknown): unknown {
  if (!(error instanceof ClickHouseError))
    return new UnavailableProblem('ClickHouse cannot be reached.', error);
  const type = error.type ?? '';
  if (MISSING.test(type)) return new DataGone('ClickHouse lacks a table of facts.', error);
  return OUTAGE.test(type) ? new UnavailableProblem(`ClickHouse refuses to work: ${type}.`, error) : error;
}
