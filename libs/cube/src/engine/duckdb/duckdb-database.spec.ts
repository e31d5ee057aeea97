import { mkdtemp, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDbDatabase } from './duckdb-database.js';

test('after a checkpoint has failed, the file is opened again as soon as it can be, with all that was committed', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'countersign-duckdb-'));
  const database = await DuckDbDatabase.open(join(folder, 'facts.duckdb'), { concurrency: 2 });
  const run = (sql: string) => database.use(async (each) => (await each.runAndReadAll(sql)).getRowsJson());
  await run('CREATE TABLE kept AS SELECT 7 AS n');
  const bystander = await database.connect();

  await expect(run(`SET debug_checkpoint_abort = 'before_header'; CHECKPOINT`)).rejects.toMatchObject({
    status: 503,
  });
  await rename(folder, `${folder}-away`);
  await expect(database.ping()).rejects.toMatchObject({ status: 503 });
  await rename(`${folder}-away`, folder);

  expect(await Promise.all([run('FROM kept'), run('FROM kept'), database.ping()])).toEqual([
    [[7]],
    [[7]],
    undefined,
  ]);
  await expect(database.step(bystander, () => bystander.run('SELECT 1'))).rejects.toMatchObject({
    status: 503,
  });
  await database.close();
  await rm(folder, { recursive: true });
});
