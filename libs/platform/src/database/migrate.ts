import { type EntityManager, MigrationExecutor } from 'typeorm';
import { StartupError } from '../problems/startup-error.js';
import { FORMAT_VERSION, refuseNewerFormat } from '../storage/format-version.js';

const OLDEST_POSTGRES = 150_000;

/** Readies a database for use, in a transaction that no other server's can overlap. */
export type Preparation = (manager: EntityManager) => Promise<void>;
export const PREPARATION = Symbol('Preparation');

/** Servers that start together take turns, and a database that this release could misread is refused. */
export async function takeTurn(manager: EntityManager): Promise<void> {
  const [server] = await manager.query<{ version: number; encoding: string }[]>(
    `SELECT current_setting('server_version_num')::int AS version, current_setting('server_encoding') AS encoding`,
  );
  if (!server || server.version < OLDEST_POSTGRES || server.encoding !== 'UTF8') {
    throw new StartupError('database.url must name a UTF8 database on PostgreSQL 15 or later.');
  }
  await manager.query(`SELECT pg_advisory_xact_lock(hashtextextended('migrations', 0))`);
  refuseNewerFormat('The database', String((await readFormat(manager))?.version ?? 0));
}

/** Nothing if no release has used the database. `restoring` names the backup of a restore that has not finished. */
export async function readFormat(
  manager: EntityManager,
): Promise<{ version: number; restoring: string | null } | undefined> {
  if (!(await manager.queryRunner?.hasTable('data_format'))) return undefined;
  return (
    await manager.query<{ version: number; restoring: string | null }[]>('SELECT * FROM data_format')
  )[0];
}

export async function migrate(manager: EntityManager): Promise<void> {
  await manager.query(
    `CREATE TABLE IF NOT EXISTS data_format (
       only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
       version integer NOT NULL,
       restoring text
     );
     INSERT INTO data_format (version) VALUES (${FORMAT_VERSION})
     ON CONFLICT (only_row) DO UPDATE SET version = excluded.version`,
  );
  await executorOf(manager).executePendingMigrations();
}

export async function prepareToServe(manager: EntityManager): Promise<void> {
  await refuseHalfRestored(manager);
  await migrate(manager);
}

/** A backup changes nothing, so that the one taken before an upgrade is a way back. */
export async function prepareToBackUp(manager: EntityManager): Promise<void> {
  if (!(await readFormat(manager))) {
    throw new StartupError("The database holds no data. Give the server's own --config and --data-dir.");
  }
  await refuseHalfRestored(manager);
  if ((await executorOf(manager).getPendingMigrations()).length > 0) {
    throw new StartupError('The data is of an older release. Back it up with that release.');
  }
}

async function refuseHalfRestored(manager: EntityManager): Promise<void> {
  if (!(await readFormat(manager))?.restoring) return;
  throw new StartupError('A restore into the database has not finished. Run the same restore again.');
}

function executorOf(manager: EntityManager): MigrationExecutor {
  return new MigrationExecutor(manager.dataSource, manager.queryRunner);
}
