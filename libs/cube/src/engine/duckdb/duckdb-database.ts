import {
  type DuckDBConnection,
  type DuckDBDataChunk,
  DuckDBInstance,
  type DuckDBResult,
} from '@duckdb/node-api';
import { messageOf, Problem, UnavailableProblem } from 'countersign/platform/internal';
import { Semaphore } from '../semaphore.js';
import { DuckDbFile } from './duckdb-file.js';

export interface DuckDbOptions {
  readonly threads?: number;
  /** In bytes. */
  readonly memory?: number;
  readonly concurrency: number;
}

/** An interrupt is lost if it comes between two steps of a statement, so it is repeated. */
const INTERRUPT_EVERY_MS = 20;
const FATAL = /^(Failed to [\w ]+: )?FATAL Error/;
const OUTAGE = /^(Failed to [\w ]+: )?(FATAL|Out of Memory) Error|No space left on device|Failed to commit/;

/**
 * One DuckDB file. Each statement holds one of Node's few worker threads, so only some run at a time. After a fatal
 * error, such as a full disk during a checkpoint, DuckDB refuses all work, so the next caller opens the file again.
 *
 * DuckDB gives its file back only when the last connection and the last streamed result have ended, whatever
 * `closeSync` says. So every one of them is made here, and ended here.
 */
export class DuckDbDatabase {
  private readonly semaphore: Semaphore;
  private readonly stopping = new AbortController();
  private readonly running = new Set<Promise<unknown>>();
  /** Each open connection, with the result that it streams, if any. */
  private readonly connections = new Map<DuckDBConnection, DuckDBResult | undefined>();
  private hasFailed = false;
  /** It stays until the next start, since the parts that can still be read say nothing about the rest. */
  private damage?: UnavailableProblem;
  private reopening?: Promise<void>;
  private closing?: Promise<void>;

  private constructor(
    private instance: DuckDBInstance,
    private readonly create: () => Promise<DuckDBInstance>,
    private readonly file: DuckDbFile | undefined,
    concurrency: number,
  ) {
    this.semaphore = new Semaphore(concurrency);
  }

  static async open(path: string, { threads, memory, concurrency }: DuckDbOptions): Promise<DuckDbDatabase> {
    const settings = {
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      ...(threads && { threads: String(threads) }),
      ...(memory && { memory_limit: `${memory}B` }),
    };
    const file = path === '' || path.startsWith(':memory:') ? undefined : new DuckDbFile(path);
    const create = (): Promise<DuckDBInstance> =>
      file?.open(settings) ?? DuckDBInstance.create(path, settings);
    return new DuckDbDatabase(await create(), create, file, concurrency);
  }

  /** Runs some statements on a connection of their own. A transaction that they leave open is rolled back. */
  async use<Result>(
    work: (connection: DuckDBConnection) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    const connection = await this.connect();
    try {
      return await this.step(connection, () => work(connection), signal);
    } finally {
      await this.disconnect(connection);
    }
  }

  async connect(): Promise<DuckDBConnection> {
    this.checkOpen();
    if (this.hasFailed) await (this.reopening ??= this.reopen());
    this.checkOpen();
    return this.track(
      this.instance.connect().then((connection) => {
        this.connections.set(connection, undefined);
        return connection;
      }),
    );
  }

  /** Starts the one streamed result that a connection may have, and gives the function that fetches its next chunk. */
  async stream(
    connection: DuckDBConnection,
    select: string,
    signal?: AbortSignal,
  ): Promise<() => Promise<DuckDBDataChunk | null>> {
    const start = async (): Promise<DuckDBResult> => {
      const started = await connection.stream(select);
      this.connections.set(connection, started);
      return started;
    };
    const result = await this.step(connection, start, signal);
    return () => this.step(connection, () => result.fetchChunk(), signal);
  }

  /** It does not wait for the semaphore, so that an engine that is busy does not seem to be down. */
  async ping(): Promise<void> {
    this.checkFile();
    const connection = await this.connect();
    try {
      await this.track(connection.run('SELECT 1'));
    } catch (error) {
      this.hasFailed ||= FATAL.test(messageOf(error)) && this.connections.has(connection);
      throw new UnavailableProblem('The fact engine has failed.', error);
    } finally {
      await this.disconnect(connection);
    }
  }

  async disconnect(connection: DuckDBConnection): Promise<void> {
    const result = this.connections.get(connection);
    if (!this.connections.delete(connection)) return;
    if (result) await this.track(endStream(connection, result));
    else connection.closeSync();
  }

  /** Runs one piece of work on a connection, once the semaphore admits it, and interrupts it if the signal fires. */
  step<Result>(
    connection: DuckDBConnection,
    work: () => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    const signals = signal ? [signal, this.stopping.signal] : [this.stopping.signal];
    const interruptible = async (): Promise<Result> => {
      this.checkOpen();
      if (this.hasFailed || !this.connections.has(connection))
        throw new UnavailableProblem('The fact engine has failed.');
      const watch = setInterval(() => {
        if (signals.some(({ aborted }) => aborted)) connection.interrupt();
      }, INTERRUPT_EVERY_MS);
      try {
        return await work();
      } catch (error) {
        this.hasFailed ||= FATAL.test(messageOf(error));
        const damage = this.file?.damageIn(error);
        this.damage ??= damage;
        for (const each of signals) each.throwIfAborted();
        throw damage ?? asOutage(error);
      } finally {
        clearInterval(watch);
      }
    };
    return this.track(this.semaphore.run(interruptible, signal));
  }

  checkOpen(): void {
    this.stopping.signal.throwIfAborted();
  }

  /** Refuses with 503 if what is written now might not be read again. */
  checkFile(): void {
    if (this.damage) throw this.damage;
    this.file?.checkInPlace();
  }

  /** The file is free once this returns, for each of its callers. */
  close(): Promise<void> {
    this.stopping.abort(new UnavailableProblem('The fact engine has stopped.'));
    return (this.closing ??= Promise.allSettled([this.reopening]).then(() => this.closeInstance()));
  }

  private async reopen(): Promise<void> {
    try {
      await this.closeInstance();
      this.instance = await this.create();
      this.hasFailed = false;
    } catch (error) {
      if (error instanceof Problem) throw error;
      throw new UnavailableProblem('The fact engine has failed, and cannot be opened again yet.', error);
    } finally {
      this.reopening = undefined;
    }
  }

  private async closeInstance(): Promise<void> {
    while (this.running.size > 0 || this.connections.size > 0) {
      if (this.running.size > 0) await Promise.allSettled(this.running);
      else await Promise.all([...this.connections.keys()].map((connection) => this.disconnect(connection)));
    }
    this.instance.closeSync();
  }

  private async track<Result>(work: Promise<Result>): Promise<Result> {
    this.running.add(work);
    try {
      return await work;
    } finally {
      this.running.delete(work);
    }
  }
}

/**
 * A streamed result cannot be closed. It holds the database until it is garbage collected, unless a fetch finds its
 * end. The interrupt brings that end forward to the rows that are already buffered.
 */
async function endStream(connection: DuckDBConnection, result: DuckDBResult): Promise<void> {
  try {
    connection.interrupt();
    while ((await result.fetchChunk())?.rowCount);
  } catch {
    // A fetch that fails has ended the result too.
  } finally {
    connection.closeSync();
  }
}

function asOutage(error: unknown): unknown {
  if (error instanceof Problem || !OUTAGE.test(messageOf(error))) return error;
  return new UnavailableProblem('The fact engine is out of memory or disk space, or has failed.', error);
}
