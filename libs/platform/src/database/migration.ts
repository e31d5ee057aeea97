import type { MigrationInterface, QueryRunner } from 'typeorm';

export type Migration = new () => MigrationInterface;

/**
 * A migration written in SQL. Those that a database lacks run in the order of `position`, in one transaction.
 * Once released, neither the position, the name nor the SQL may change. The way back is a backup.
 */
export function sqlMigration(position: number, name: string, sql: string): Migration {
  return class implements MigrationInterface {
    // TypeORM orders migrations by the last thirteen digits of their names.
    readonly name = `${name}-${String(position).padStart(13, '0')}`;

    async up(runner: QueryRunner): Promise<void> {
      await runner.query(sql);
    }

    down(): Promise<void> {
      return Promise.reject(new Error(`${name} cannot be undone. Restore a backup instead.`));
    }
  };
}

/** Whether `sqlMigration` gave this name. A name from TypeORM's generator has no dash, and ends in a real time. */
export function isSqlMigrationName(name: string): boolean {
  return /-0\d{12}$/.test(name);
}
