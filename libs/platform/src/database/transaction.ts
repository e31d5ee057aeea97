import type pg from 'pg';
import type { DataSource, QueryRunner } from 'typeorm';

export type Hook = () => unknown;
export type Isolation = 'READ COMMITTED' | 'REPEATABLE READ';

/** One open transaction, with what is to happen around its end. */
export class Transaction {
  isOpen = true;
  readonly beforeCommit: Hook[] = [];
  readonly lastBeforeCommit: Hook[] = [];
  readonly afterCommit: Hook[] = [];
  readonly afterRollback: Hook[] = [];
  readonly afterEnd: Hook[] = [];
  readonly batches = new Map<object, unknown[]>();

  private constructor(
    readonly runner: QueryRunner,
    readonly client: pg.PoolClient,
    readonly isolation: Isolation,
  ) {}

  static async begin(source: DataSource, isolation: Isolation): Promise<Transaction> {
    const runner = source.createQueryRunner();
    try {
      const client = (await runner.connect()) as pg.PoolClient;
      await runner.startTransaction(isolation === 'READ COMMITTED' ? undefined : isolation);
      return new Transaction(runner, client, isolation);
    } catch (error) {
      await runner.release();
      throw error;
    }
  }

  async commit(finalStep?: Hook): Promise<void> {
    // A hook may add further hooks, and the last ones run only when no other is left.
    const next = (): Hook | undefined => this.beforeCommit.shift() ?? this.lastBeforeCommit.shift();
    for (let hook = next(); hook; hook = next()) await hook();
    await finalStep?.();
    // After a failed statement PostgreSQL answers COMMIT with ROLLBACK, and no error.
    const { command } = await this.client.query('COMMIT');
    if (command !== 'COMMIT') throw new Error('A statement failed, so its unit of work was rolled back.');
  }

  async rollBack(): Promise<void> {
    // If the connection is lost, the server has rolled back already.
    if (!this.runner.isReleased) await this.client.query('ROLLBACK').catch(() => undefined);
  }

  async release(): Promise<void> {
    this.isOpen = false;
    await this.runner.release();
  }

  /** Runs work that can fail alone: what it wrote and what it planned for the commit are then undone. */
  async savepoint<Result>(work: () => Promise<Result>): Promise<Result> {
    const lists = (): unknown[][] => [
      this.beforeCommit,
      this.lastBeforeCommit,
      this.afterCommit,
      ...this.batches.values(),
    ];
    const lengths = new Map(lists().map((list) => [list, list.length]));
    const keys = new Set(this.batches.keys());
    await this.client.query('SAVEPOINT attempt');
    try {
      const result = await work();
      await this.client.query('RELEASE SAVEPOINT attempt');
      return result;
    } catch (error) {
      await this.client.query('ROLLBACK TO SAVEPOINT attempt; RELEASE SAVEPOINT attempt');
      for (const list of lists()) list.length = lengths.get(list) ?? 0;
      for (const key of this.batches.keys()) if (!keys.has(key)) this.batches.delete(key);
      throw error;
    }
  }
}
