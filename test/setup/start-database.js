import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Starts one PostgreSQL for the whole run, unless COUNTERSIGN_TEST_DATABASE_URL names one. */
export default async function startDatabase() {
  if (process.env.COUNTERSIGN_TEST_DATABASE_URL) return;
  const { EmbeddedPostgres } = await import('../../dist/libs/platform/src/index.js');
  const folder = await mkdtemp(join(tmpdir(), 'countersign-tests-'));
  const postgres = await EmbeddedPostgres.start(folder, { fsync: 'off', max_connections: '300' });
  process.env.COUNTERSIGN_TEST_DATABASE_URL = postgres.url;
  globalThis.testDatabase = { postgres, folder };
}
