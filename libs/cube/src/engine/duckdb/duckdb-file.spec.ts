import { readdirSync, readlinkSync } from 'node:fs';
import { link, mkdtemp, open, realpath, rm, stat, symlink, truncate } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { DuckDBInstance } from '@duckdb/node-api';
import type { EngineTable } from '../fact-engine.js';
import { collectRows } from '../text-rows.js';
import { DuckDbEngine } from './duckdb-engine.js';

const ROWS = 200_000;
const TABLE: EngineTable = { name: 'facts', columns: [{ name: 'id', type: { kind: 'string' } }] };
const large = { large: true };

let folder: string;
let path: string;

beforeEach(async () => {
  folder = await realpath(await mkdtemp(join(tmpdir(), 'countersign-duckdb-')));
  path = join(folder, 'facts.duckdb');
});
afterEach(() => rm(folder, { recursive: true }));

const write = (engine: DuckDbEngine, batch: string) =>
  engine.writeBatch(TABLE, batch, `SELECT md5('${batch}' || range) AS id FROM range(${ROWS})`);
const countIds = async (engine: DuckDbEngine) =>
  Number((await collectRows(engine.stream('SELECT count(DISTINCT id) FROM facts')))[0][0]);

async function filled() {
  const engine = await DuckDbEngine.open(path);
  await engine.ensureTable(TABLE);
  await write(engine, '1');
  return engine;
}

async function collectGarbage() {
  setFlagsFromString('--expose-gc');
  for (let round = 0; round < 3; round++) {
    runInNewContext('gc')();
    await nextTurn();
  }
}

/** How often the system says that this process has the file open. */
function timesOpen() {
  return readdirSync('/proc/self/fd').filter((descriptor) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`) === path;
    } catch {
      return false;
    }
  }).length;
}

async function halfRead(engine: DuckDbEngine, options = {}) {
  const chunks = engine.stream('FROM facts', { ...large, ...options })[Symbol.asyncIterator]();
  await chunks.next();
  return chunks;
}

const failFatally = (engine: DuckDbEngine) =>
  expect(
    collectRows(
      engine.stream(`CREATE TABLE more (n INT); SET debug_checkpoint_abort = 'before_header'; CHECKPOINT`),
    ),
  ).rejects.toMatchObject({ status: 503 });

const USES: Record<string, (engine: DuckDbEngine) => Promise<unknown>> = {
  'a stream that was read to its end': (engine) => collectRows(engine.stream('FROM facts LIMIT 5000', large)),
  'an empty stream': (engine) => collectRows(engine.stream('FROM facts LIMIT 0', large)),
  'a stream that was left half way': async (engine) => (await halfRead(engine)).return(),
  'a stream that is still being read': halfRead,
  'a stream that was cancelled': async (engine) => {
    const cancel = new AbortController();
    const chunks = await halfRead(engine, { signal: cancel.signal });
    cancel.abort(new Error('Cancelled.'));
    await expect(chunks.next()).rejects.toThrow('Cancelled.');
  },
  'a query that failed': (engine) =>
    expect(collectRows(engine.stream(`SELECT error('No.') FROM facts`, large))).rejects.toThrow('No.'),
  'queries that are just starting': async (engine) =>
    void Promise.allSettled([engine.ping(), countIds(engine), halfRead(engine)]),
  'a fatal error and a reopening during a stream': async (engine) => {
    const chunks = await halfRead(engine);
    await failFatally(engine);
    expect([await countIds(engine), timesOpen()]).toEqual([ROWS, 1]);
    await expect(chunks.next()).rejects.toMatchObject({ status: 503 });
  },
  'a reopening that is just starting': async (engine) => {
    await failFatally(engine);
    engine.ping().catch(() => undefined);
  },
};

describe.each(Object.entries(USES))('after %s', (_, use) => {
  test('closing gives the file back at once', async () => {
    const engine = await filled();
    await use(engine);
    await Promise.race([engine.close(), engine.close()]);
    expect(timesOpen()).toBe(0);
  });

  test('a garbage collection does no harm to the next engine on the file', async () => {
    const first = await filled();
    await use(first);
    await first.close();
    const second = await DuckDbEngine.open(path);
    await write(second, '2');
    await second.close();
    await collectGarbage();
    const third = await DuckDbEngine.open(path);
    expect([await third.lacking(['1', '2']), await countIds(third)]).toEqual([[], 2 * ROWS]);
    await third.close();
  });
});

test('a file that is open is refused under each of its names', async () => {
  const engine = await filled();
  await symlink(folder, join(folder, 'again'));
  await link(path, join(folder, 'linked.duckdb'));
  for (const name of [path, relative('.', path), `${folder}/again/facts.duckdb`, `${folder}/linked.duckdb`])
    await expect(DuckDbEngine.open(name)).rejects.toThrow('is already open in this process');
  expect(await countIds(engine)).toBe(ROWS);
  await engine.close();
});

test('of two that open a new file at the same moment, one is refused', async () => {
  const outcomes = await Promise.allSettled([DuckDbEngine.open(path), DuckDbEngine.open(path)]);
  expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
  await outcomes[0].value.close();
});

test("a file that someone else's forgotten stream holds is refused until that is collected", async () => {
  const forgotten = [];
  await (async () => {
    const instance = await DuckDBInstance.create(path);
    const connection = await instance.connect();
    forgotten.push(await connection.stream('FROM range(1000000)'));
    connection.closeSync();
    instance.closeSync();
  })();
  await expect(DuckDbEngine.open(path)).rejects.toThrow('is already open in this process');
  forgotten.pop();
  await collectGarbage();
  await (await DuckDbEngine.open(path)).close();
});

describe('damage', () => {
  async function overwriteMiddle() {
    const file = await open(path, 'r+');
    await file.write(Buffer.alloc(600_000, 7), 0, 600_000, Math.floor((await file.stat()).size / 2));
    await file.close();
  }
  const down = { status: 503, message: expect.stringContaining('is damaged') };

  test('in the facts is found at the opening, before any query', async () => {
    await (await filled()).close();
    await overwriteMiddle();
    const engine = await DuckDbEngine.open(path);
    await expect(engine.ping()).rejects.toMatchObject(down);
    await expect(countIds(engine)).rejects.toMatchObject(down);
    await engine.close();
  });

  test('that a query meets later puts the engine down', async () => {
    await (await filled()).close();
    const engine = await DuckDbEngine.open(path, { concurrency: 1, threads: 1, memory: 30e6 });
    await engine.ping();
    await truncate(path, (await stat(path)).size >> 4);
    // Sorting more than fits in memory drives the facts out of DuckDB's cache.
    await collectRows(engine.stream('SELECT md5(range::VARCHAR) FROM range(1500000)', large));
    await expect(collectRows(engine.stream('SELECT max(hash(id)) FROM facts'))).rejects.toMatchObject(down);
    await expect(engine.ping()).rejects.toMatchObject(down);
    await engine.close();
  });

  test('is not assumed from a damaged upload, or from a value that reads like it', async () => {
    const engine = await filled();
    const parquet = join(folder, 'upload.parquet');
    await engine.exportTo('FROM facts', { path: parquet, format: 'parquet' });
    await truncate(parquet, 1000);
    await expect(engine.writeBatch(TABLE, '2', { parquet })).rejects.toThrow('upload.parquet');
    await expect(
      collectRows(engine.stream(`SELECT 'IO Error: Corrupt database file: ${path}'::INT`)),
    ).rejects.toThrow('Conversion Error');
    await expect(engine.ping()).resolves.toBeUndefined();
    await engine.close();
  });

  test('a batch that has lost rows is lacking, and so gives no smaller total', async () => {
    const engine = await filled();
    await write(engine, '2');
    await engine.writeBatch(TABLE, '3', `SELECT '' AS id LIMIT 0`);
    await collectRows(engine.stream(`DELETE FROM facts WHERE _batch = 2 AND id < '1'`));
    await engine.close();
    const reopened = await DuckDbEngine.open(path);
    expect(await reopened.lacking(['1', '2', '3'])).toEqual(['2']);
    await reopened.close();
  });

  test('a file that is removed under the engine puts it down, and takes no more facts', async () => {
    const engine = await filled();
    await rm(path);
    const gone = { status: 503, message: expect.stringContaining('removed or replaced') };
    await expect(engine.ping()).rejects.toMatchObject(gone);
    await expect(write(engine, '2')).rejects.toMatchObject(gone);
    await engine.close();
  });
});
