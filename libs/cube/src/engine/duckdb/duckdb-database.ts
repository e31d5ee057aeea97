import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import { messageOf, Problem, UnavailableProblem } from 'countersign/platform';
import { Turnstile } from './turnstile.js';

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
 */
export class DuckDbDatabase {
  private readonly turnstile: Turnstile;
  private readonly stopping = new AbortController();
  private readonly running = new Set<Promise<unknown>>();
  private readonly connections = new Set<DuckDBConnection>();
  private hasFailed = false;
  private reopening?: Promise<void>;

  private constructor(
    private instance: DuckDBInstance,
    private readonly create: () => Promise<DuckDBInstance>,
    concurrency: number,
  ) {
    this.turnstile = new Turnstile(concurrency);
  }

  static async open(path: string, { threads, memory, concurrency }: DuckDbOptions): Promise<DuckDbDatabase> {
    const settings = {
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      ...(threads && { threads: String(threads) }),
      ...(memory && { memory_limit: `${memory}B` }),
    };
    const create = (): Promise<DuckDBInstance> => DuckDBInstance.create(path, settings);
    return new DuckDbDatabase(await create(), create, concurrency);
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
      this.disconnect(connection);
    }
  }

  async connect(): Promise<DuckDBConnection> {
    this.checkOpen();
    if (this.hasFailed) await (this.reopening ??= this.track(this.reopen()));
    const connection = await this.track(this.instance.connect());
    this.connections.add(connection);
    return connection;
  }

  /** It takes no turn, so that an engine that is busy does not seem to be down. */
  async ping(): Promise<void> {
    const connection = await this.connect();
    try {
      await this.track(connection.run('SELECT 1'));
    } catch (error) {
      this.hasFailed ||= FATAL.test(messageOf(error)) && this.connections.has(connection);
      throw new UnavailableProblem('The fact engine has failed.', error);
    } finally {
      this.disconnect(connection);
    }
  }

  disconnect(connection: DuckDBConnection): void {
    if (this.connections.delete(connection)) connection.closeSync();
  }

  /** Runs one piece of work on a connection, when its turn comes, and interrupts it if the signal fires. */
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
        for (const each of signals) each.throwIfAborted();
        throw asOutage(error);
      } finally {
        clearInterval(watch);
      }
    };
    return this.track(this.turnstile.pass(interruptible, signal));
  }

  checkOpen(): void {
    this.stopping.signal.throwIfAborted();
  }

  async close(): Promise<void> {
    if (this.stopping.signal.aborted) return;
    this.stopping.abort(new UnavailableProblem('The fact engine has stopped.'));
    await this.closeInstance();
  }

  private async reopen(): Promise<void> {
    try {
      await this.closeInstance();
      this.instance = await this.create();
      this.hasFailed = false;
    } catch (error) {
      throw new UnavailableProblem('The fact engine has failed, and cannot be opened again yet.', error);
    } finally {
      this.reopening = undefined;
    }
  }

  private async closeInstance(): Promise<void> {
    await Promise.allSettled(this.running);
    for (const connection of this.connections) this.disconnect(connection);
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

function asOutage(error: unknown): unknown {
  if (error instanceof Problem || !OUTAGE.test(messageOf(error))) return error;
  return new UnavailableProblem('The fact engine is out of memory or disk space, or has failed.', error);
}
