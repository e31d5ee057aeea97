import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { Module } from '@nestjs/common';
import { backUp, restore } from 'countersign';
import { Backups, Jobs, SharedFiles, sqlMigration, verifyBackup } from 'countersign/platform';
import { countersign, endPrograms } from '../process/server-process.fixture.js';
import { carryOn, load, observe, totals, trade, workADay } from './day-of-work.fixture.js';
import { BANK, newDatabase, newPath, removeSites, runSql, Site } from './site.fixture.js';

let original: Site, database, seen, backup: string;

beforeAll(async () => {
  database = await newDatabase();
  original = await new Site(database).start();
  await workADay(original);
  seen = await observe(original);
  backup = newPath();
  expect(await backUp(original.options, backup)).toMatchObject({ warnings: [] });
});
afterAll(async () => {
  await endPrograms();
  await removeSites();
});

const filesOf = (folder) =>
  readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());

async function restored(from: string, ...settings: object[]) {
  const site = new Site(await newDatabase(), ...settings);
  await restore(site.options, from);
  return site;
}

test('the commands take data from an external database to an embedded one and back, and work carries on', async () => {
  const embedded = new Site();
  const run = async (...parameters: string[]) => {
    const program = countersign(...parameters, '--config', BANK, '--data-dir', embedded.dataDir, '--json');
    expect([await program.exited, program.output]).toEqual([0, expect.stringContaining('"digest"')]);
    return JSON.parse(program.output);
  };
  await run('restore', backup);
  const offline = newPath();
  const { digest } = await run('backup', offline);
  expect(readFileSync(join(offline, 'manifest.sha256'), 'utf8')).toContain(digest);

  await embedded.start();
  expect(await observe(embedded)).toEqual(seen);
  const online = newPath();
  await run('backup', online);
  expect(filesOf(online)).toEqual(filesOf(offline));
  await embedded.stop();

  const target = await newDatabase();
  const site = new Site(target, { storage: { 'shared-folder': newPath() } });
  await restore(site.options, online);
  await site.start();
  expect(await observe(site)).toEqual(seen);
  await site.with(await original.tokenOf('maker')).get('limits');
  await carryOn(site);
  const constraints = 'SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint ORDER BY 1, 2';
  expect(await runSql(target, constraints)).toEqual(await runSql(database, constraints));
  await expect(runSql(target, 'DELETE FROM audit_entry')).rejects.toThrow();
}, 300_000);

test('a backup holds one moment, whatever is loaded or swept while it is written', async () => {
  const site = await (await restored(backup)).start();
  const jobs = site.get(Jobs);
  // Facts are saved after the snapshot is taken.
  const facts = site.get(Backups).parts.get('facts');
  const save = facts.save.bind(facts);
  const sweep = async () => {
    site.clock.advance(2 * 3_600_000);
    const id = await jobs.enqueue({ kind: 'sweep-batches' });
    await site.settle();
    return (await jobs.find(id)).result.swept;
  };
  const token = await site.tokenOf('admin');
  facts.save = async (...given) => {
    await load(site, [trade('T1', 'B1', '7')], { mode: 'replace' });
    await sweep();
    return save(...given);
  };
  const folder = newPath();
  expect(await backUp(site.options, folder)).toMatchObject({ warnings: [] });
  expect(await sweep()).toBeGreaterThan(0);

  const copy = await (await restored(folder)).start();
  expect(await totals(copy)).toEqual({ RATES: '100.0001', FX: '20', CREDIT: '30' });
  expect(await copy.with(token).get('audit/verify')).toMatchObject({ intact: true });
});

test('a load that waits for its job is made after the restore, in another folder', async () => {
  const site = await (await restored(backup)).start();
  await site.stopJobs();
  await load(site, [trade('T1', 'B1', '7')], { mode: 'replace', headers: { Prefer: 'respond-async' } });
  const folder = newPath();
  await backUp(site.options, folder);
  await site.stop();
  rmSync(site.dataDir, { recursive: true });

  const copy = await (await restored(folder)).start();
  await copy.settle();
  expect(await totals(copy)).toEqual({ RATES: '7' });
});

test('a load whose file was cut short while it waited fails, and loads none of it', async () => {
  const site = await (await restored(backup)).start();
  const before = await totals(site);
  await site.stopJobs();
  const trades = [trade('T1', 'B1', '7'), trade('T2', 'B1', '8')];
  await load(site, trades, { mode: 'replace', headers: { Prefer: 'respond-async' } });
  await site.stop();
  const waiting = join(
    site.dataDir,
    'waiting-uploads',
    readdirSync(join(site.dataDir, 'waiting-uploads'))[0],
  );
  truncateSync(waiting, readFileSync(waiting).indexOf('T2'));

  await (await site.start()).settle();
  expect(await site.admin.items('jobs?status=FAILED')).toMatchObject([
    { error: { detail: expect.stringContaining('Send it again') } },
  ]);
  expect(await totals(site)).toEqual(before);
});

describe("a customer's own data", () => {
  @Module({})
  class ReportsModule {
    constructor(files: SharedFiles, backups: Backups) {
      files.folder('reports', {
        expectedFiles: (query) => query(`SELECT unnest('{a.txt,b.txt}'::text[]) AS name`),
      });
      backups.parts.register('ledger', {
        save: async (folder) => (writeFileSync(join(folder, 'ledger.txt'), 'Posted.'), []),
        checkTarget: async () => undefined,
        restore: async () => undefined,
      });
    }
  }
  const withReports = (site: Site) => ({ ...site.options, imports: [ReportsModule] });

  test('is reported if a file that the database names is gone', async () => {
    const site = await restored(backup);
    mkdirSync(join(site.dataDir, 'reports'));
    writeFileSync(join(site.dataDir, 'reports/a.txt'), 'Kept.');
    expect((await backUp(withReports(site), newPath())).warnings).toEqual([
      expect.stringMatching(/lacks 1 of the 2 files of reports, such as b\.txt/),
    ]);
  });

  test('is reported if the restoring program has no place for it', async () => {
    const folder = newPath();
    await backUp(withReports(await restored(backup)), folder);
    expect((await restore(new Site(await newDatabase()).options, folder)).warnings).toContainEqual(
      expect.stringContaining('The part ledger was not restored'),
    );
  });
});

test('a backup with nothing in it is not whole, although it matches its manifest', async () => {
  const [folder, manifest] = [newPath(), JSON.stringify({ format: 1, warnings: [], files: {} })];
  mkdirSync(folder);
  writeFileSync(join(folder, 'manifest.json'), manifest);
  writeFileSync(
    join(folder, 'manifest.sha256'),
    `${createHash('sha256').update(manifest).digest('hex')}  manifest.json\n`,
  );
  await expect(verifyBackup(folder)).rejects.toThrow('It holds no database');
});

describe('a database that has lost its data', () => {
  test('is not ready', async () => {
    const target = await newDatabase();
    const site = await new Site(target).start();
    await runSql(target, 'DROP SCHEMA public CASCADE');
    const { status, body } = await site.with(undefined).send('GET', '/health/ready');
    expect([status, body.checks?.database]).toEqual([503, 'down']);
  });

  test('is refused beside the files of the one before it, under controls.strict', async () => {
    const { dataDir } = await restored(backup).then(
      async (site) => (await (await site.start()).stop(), site),
    );
    const site = Object.assign(new Site(await newDatabase(), { controls: { strict: true } }), { dataDir });
    // The refusal leaves the database new, so it is not got round by starting twice.
    await expect(site.start()).rejects.toThrow(`The database is new, but ${dataDir}`);
    await expect(site.start()).rejects.toThrow('The database is new');
    await Object.assign(new Site(await newDatabase()), { dataDir }).start();
  });
});

test('a load says so if it could not look for its reference data', async () => {
  const site = await restored(backup);
  rmSync(join(site.dataDir, 'facts'), { recursive: true });
  const { warnings } = await load(await site.start(), [trade('T1', 'B1', '7')], { mode: 'replace' });
  expect(warnings).toContainEqual(expect.stringContaining('were not checked against Books'));
});

test('evidence and signed copies that had been lost are reported', async () => {
  const site = await restored(backup);
  for (const name of ['evidence', 'frozen-batches']) rmSync(join(site.dataDir, name), { recursive: true });
  expect((await backUp(site.options, newPath())).warnings).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/lacks (\d+) of the \1 files of evidence/),
      expect.stringMatching(/lacks (\d+) of the \1 files of frozen-batches/),
    ]),
  );
});

test('facts that the engine had lost are reported, and the rest is saved', async () => {
  const site = await restored(backup);
  rmSync(join(site.dataDir, 'facts'), { recursive: true });
  const { warnings } = await backUp(site.options, newPath());
  expect(warnings).toEqual([expect.stringMatching(/lacks (\d+) of the \1 batches of the server Risk/)]);
});

describe('a damaged backup is refused, and nothing is written', () => {
  const flip = (path) =>
    writeFileSync(
      path,
      readFileSync(path).map((byte, at) => (at === 10 ? byte ^ 1 : byte)),
    );
  const first = (start: string) => filesOf(backup).find((name) => name.startsWith(start));

  test.each([
    ['database/audit_entry', flip, 'has changed'],
    ['facts/1', flip, 'has changed'],
    ['files/evidence', flip, 'has changed'],
    ['manifest.json', flip, 'has changed'],
    ['files/frozen-batches', rmSync, 'is missing'],
    ['manifest.sha256', rmSync, 'is not a finished backup'],
    ['files/extracts', (path) => cpSync(path, `${path}.more`), 'does not belong to it'],
  ])('%s', async (start, damage, message) => {
    const [copy, site] = [newPath(), new Site()];
    cpSync(backup, copy, { recursive: true });
    damage(join(copy, first(start)));
    await expect(restore(site.options, copy)).rejects.toThrow(
      new RegExp(`(?=.*${first(start)}).*${message}`, 's'),
    );
    expect(existsSync(site.dataDir)).toBe(false);
  });
});

describe('an occupied target is refused', () => {
  test('a data folder', async () => {
    await expect(restore(original.options, backup)).rejects.toThrow(/The data folder .* is not empty/);
  });

  test('a database', async () => {
    const site = new Site(database);
    await expect(restore(site.options, backup)).rejects.toThrow('The database is not empty');
    expect(readdirSync(site.dataDir)).toEqual([]);
    expect(await observe(original)).toEqual(seen);
  });

  test('shared files; no server starts on what is half restored, and the restore carries on', async () => {
    const [target, shared] = [await newDatabase(), newPath()];
    const site = new Site(target, { storage: { 'shared-folder': shared } });
    mkdirSync(join(shared, 'evidence'), { recursive: true });
    writeFileSync(join(shared, 'evidence/other.zip'), '');
    await expect(restore(site.options, backup)).rejects.toThrow(/evidence is not empty/);
    await expect(site.start()).rejects.toThrow(`A restore into ${site.dataDir} has not finished`);
    await expect(new Site(target).start()).rejects.toThrow('A restore into the database has not finished');

    rmSync(join(shared, 'evidence/other.zip'));
    await restore(site.options, backup);
    expect(await observe(await site.start())).toEqual(seen);
  });

  test('the folder of a backup', async () => {
    const before = filesOf(backup);
    await expect(backUp(original.options, backup)).rejects.toThrow('It is not empty');
    expect(filesOf(backup)).toEqual(before);
    await expect(backUp(original.options, join(original.dataDir, 'backup'))).rejects.toThrow(
      'It lies within',
    );
  });
});

describe('releases', () => {
  const later = (site: Site) => {
    const migrations = [
      sqlMigration(99_000, 'later', 'CREATE TABLE later AS SELECT id FROM limit_definition'),
    ];
    return { ...site.options, libraries: [{ name: 'later', module: class {}, migrations }] };
  };

  test('a later one migrates what it restores, and its backup is refused by an earlier one', async () => {
    const target = await newDatabase();
    const [options, folder] = [later(new Site(target)), newPath()];
    await restore(options, backup);
    expect(await runSql(target, 'SELECT id FROM later')).toHaveLength(2);
    await backUp(options, folder);
    await expect(restore(new Site().options, folder)).rejects.toThrow(
      'needs migrations that this program lacks: later',
    );
  });

  test('a backup migrates nothing, and a database of a newer format is refused', async () => {
    const target = await newDatabase();
    const site = new Site(target);
    await restore(site.options, backup);
    await expect(backUp(later(site), newPath())).rejects.toThrow('The data is of an older release');
    await runSql(target, 'UPDATE data_format SET version = 1000');
    await expect(site.start()).rejects.toThrow('The database has format 1000');
  });

  test('a mistaken folder or database is not backed up as if it were the data', async () => {
    const site = new Site(await newDatabase());
    await expect(backUp(site.options, newPath())).rejects.toThrow('There is no data folder');
    mkdirSync(site.dataDir);
    await expect(backUp(site.options, newPath())).rejects.toThrow('The database holds no data');
  });
});

describe('a second server on one DuckDB is refused', () => {
  test('in the same data folder', async () => {
    const second = Object.assign(new Site(database), { dataDir: original.dataDir });
    await expect(second.start()).rejects.toThrow('is in use by another server');
  });

  test('on the same database, with a data folder of its own', async () => {
    await expect(new Site(database).start()).rejects.toThrow('Only one server can use DuckDB');
    expect(await observe(original)).toEqual(seen);
  });
});
