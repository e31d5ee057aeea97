import { AsyncLocalStorage } from 'node:async_hooks';
import { pipeline } from 'node:stream/promises';
import { Injectable, Logger } from '@nestjs/common';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { DataSource, EntityManager, EntityTarget, ObjectLiteral, Repository } from 'typeorm';
import { ControlSettings } from '../settings/platform-settings.js';
import { type CopyValue, copyText } from './copy-text.js';
import { Database } from './database.js';
import { type Hook, type Isolation, Transaction } from './transaction.js';

const WRITING_COMMANDS = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE']);
const NO_SNAPSHOT =
  'A snapshot cannot begin inside UnitOfWork.run, where each statement sees later commits. Open the snapshot first.';

/** The methods of a TypeORM repository that change nothing. */
export type EntityReader<Entity extends ObjectLiteral> = Pick<
  Repository<Entity>,
  | Extract<keyof Repository<Entity>, `find${string}` | `count${string}` | `exists${string}`>
  | 'createQueryBuilder'
>;

/**
 * One command is one transaction. It follows the call through every library, so nobody passes it along, and nobody
 * can leave it by forgetting to.
 *
 * @example
 * await unit.run(async () => {
 *   await unit.writer(Note).insert(note);
 *   audit.record({ objectType: 'note', objectId: note.id, action: 'CREATED', user: caller.name });
 * });
 */
@Injectable()
export class UnitOfWork {
  private readonly logger = new Logger('UnitOfWork');
  private readonly storage = new AsyncLocalStorage<Transaction | undefined>();
  private readonly commitStep = new AsyncLocalStorage<{ step?: Hook }>();
  private readonly warned = new Set<string>();

  constructor(
    private readonly database: Database,
    private readonly controls: ControlSettings,
  ) {}

  get isActive(): boolean {
    return this.current !== undefined;
  }

  /** TypeORM's manager for the current transaction. Take it afresh for each use. */
  get manager(): EntityManager {
    return this.current?.runner.manager ?? this.database.main.manager;
  }

  /** Reads an entity, in the current transaction if there is one. Take it afresh for each use. */
  reader<Entity extends ObjectLiteral>(entity: EntityTarget<Entity>): EntityReader<Entity> {
    return this.manager.getRepository(entity);
  }

  /** An entity's repository in the current transaction. It fails if there is none. Take it afresh for each use. */
  writer<Entity extends ObjectLiteral>(entity: EntityTarget<Entity>): Repository<Entity> {
    return this.required.runner.manager.getRepository(entity);
  }

  /** Joins the current transaction, or opens one and commits it when the work is done. */
  run<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.current ? work() : this.transact(this.database.main, 'READ COMMITTED', work);
  }

  /** The work sees the database as it stood at its first statement. It joins a snapshot, and fails inside `run`. */
  async inSnapshot<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.current?.isolation === 'READ COMMITTED') throw new Error(NO_SNAPSHOT);
    return this.current ? work() : this.transact(this.database.main, 'REPEATABLE READ', work);
  }

  /** @deprecated Use `inSnapshot`. Inside `run` this one only logs a warning, unless `controls.strict` is on. */
  snapshot<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.current?.isolation !== 'READ COMMITTED' || this.controls.strict) return this.inSnapshot(work);
    this.warnOnce(NO_SNAPSHOT);
    return work();
  }

  /** Like `run`, but if the work fails only its own part is undone, and the caller may carry on. */
  attempt<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.current ? this.current.savepoint(work) : this.run(work);
  }

  /**
   * A short transaction of its own that commits at once, whatever becomes of the current one: for a lease or for
   * progress. It must not wait for anything that the current one has locked, nor call `onSidePool` itself.
   */
  onSidePool<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.transact(this.database.side, 'READ COMMITTED', work);
  }

  /** @deprecated Use `onSidePool`. */
  aside<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.onSidePool(work);
  }

  /** Makes `step` the very last statement of every transaction that the work opens, except on the side pool. */
  async withCommitStep<Result>(step: Hook, work: () => Promise<Result>): Promise<Result> {
    const holder: { step?: Hook } = { step };
    try {
      return await this.commitStep.run(holder, work);
    } finally {
      // Whatever the work started and left running is no longer part of it.
      holder.step = undefined;
    }
  }

  /**
   * Runs one statement that reads, and returns its rows. `numeric`, `bigint` and `date` values arrive as text.
   * A statement that writes belongs in `execute`: outside a transaction it would commit here by itself.
   */
  async query<Row = Record<string, unknown>>(
    sql: string,
    parameters: readonly unknown[] = [],
  ): Promise<Row[]> {
    if (this.current) return this.execute(sql, parameters);
    const pool = (this.database.main.driver as unknown as { master: pg.Pool }).master;
    const { command, rows } = await pool.query(sql, [...parameters]);
    if (WRITING_COMMANDS.has(command)) {
      this.warnOnce(
        `${command} was committed by itself. Write with UnitOfWork.execute, inside UnitOfWork.run.`,
      );
    }
    return rows as Row[];
  }

  /** Like `query`, for a statement that writes or locks. It fails if there is no transaction. */
  async execute<Row = Record<string, unknown>>(
    sql: string,
    parameters: readonly unknown[] = [],
  ): Promise<Row[]> {
    return (await this.required.client.query(sql, [...parameters])).rows as Row[];
  }

  /**
   * Writes many rows with `COPY`. `target` is SQL, such as `result (id, value)`, and never a user's text.
   * Rows are encoded as the database takes them, so the event loop stays free.
   */
  async copyRows(target: string, rows: Iterable<readonly CopyValue[]>): Promise<void> {
    await this.copyIn(`COPY ${target} FROM STDIN`, copyText(rows));
  }

  /** Runs a `COPY … FROM STDIN` statement on data that is encoded already. */
  async copyIn(sql: string, data: Iterable<string | Buffer> | AsyncIterable<string | Buffer>): Promise<void> {
    await this.run(() => pipeline(data, this.required.client.query(copyFrom(sql))));
  }

  /** Waits for a named lock, across all servers, and holds it until the transaction ends. */
  async lock(name: string, mode: 'exclusive' | 'shared' = 'exclusive'): Promise<void> {
    const take = mode === 'shared' ? 'pg_advisory_xact_lock_shared' : 'pg_advisory_xact_lock';
    await this.required.client.query(`SELECT ${take}(hashtextextended($1, $2))`, [
      name,
      this.database.lockSpace,
    ]);
  }

  /** Runs in the transaction, after its work. If it throws, nothing is committed. */
  beforeCommit(hook: Hook): void {
    this.required.beforeCommit.push(hook);
  }

  /**
   * Gathers items under a key and hands them all to `flush` once, as the very last step before the commit.
   * The audit record chains its entries this way, so that its lock is held briefly and taken after every other.
   */
  gather<Item>(key: object, items: readonly Item[], flush: (items: Item[]) => Promise<void>): void {
    const transaction = this.required;
    let batch = transaction.batches.get(key) as Item[] | undefined;
    if (!batch) {
      const started = (batch = []);
      transaction.batches.set(key, started);
      transaction.lastBeforeCommit.push(() => {
        transaction.batches.delete(key);
        return flush(started);
      });
    }
    for (const item of items) batch.push(item);
  }

  /** Runs outside the transaction once it has committed. A crash loses it: what must happen is a job. */
  afterCommit(hook: Hook): void {
    this.required.afterCommit.push(hook);
  }

  /** Runs outside the transaction if it failed. A lost connection leaves it unknown whether the commit took place. */
  afterRollback(hook: Hook): void {
    this.required.afterRollback.push(hook);
  }

  /** Runs outside the transaction however it ended, or at once if there is none. */
  async afterEnd(hook: Hook): Promise<void> {
    const transaction = this.current;
    if (transaction) transaction.afterEnd.push(hook);
    else await hook();
  }

  private get current(): Transaction | undefined {
    const transaction = this.storage.getStore();
    return transaction?.isOpen ? transaction : undefined;
  }

  private get required(): Transaction {
    const transaction = this.current;
    if (!transaction) throw new Error('This needs a transaction. Call it inside UnitOfWork.run.');
    return transaction;
  }

  private async transact<Result>(
    source: DataSource,
    isolation: Isolation,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const transaction = await Transaction.begin(source, isolation);
    let hooks = transaction.afterCommit;
    try {
      return await this.storage.run(transaction, async () => {
        const result = await work();
        await transaction.commit(
          source === this.database.main ? this.commitStep.getStore()?.step : undefined,
        );
        return result;
      });
    } catch (error) {
      hooks = transaction.afterRollback;
      await transaction.rollBack();
      throw error;
    } finally {
      await transaction.release();
      await this.runHooks([...hooks, ...transaction.afterEnd]);
    }
  }

  private warnOnce(message: string): void {
    if (!this.warned.has(message)) this.logger.warn(message);
    this.warned.add(message);
  }

  private async runHooks(hooks: readonly Hook[]): Promise<void> {
    for (const hook of hooks) {
      try {
        await hook();
      } catch (error) {
        this.logger.error('A step after the end of a transaction failed.', error);
      }
    }
  }
}
