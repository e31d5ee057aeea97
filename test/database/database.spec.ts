import { randomBytes } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { backUp, checkConfiguration, migrate, restore } from 'countersign';
import { BackupsService, JobsService, sqlMigration, UnitOfWork } from 'countersign/platform';
import { BroadcastService } from 'countersign/platform/internal';
import { TestServer } from 'countersign/testing';
import { DataSource, Entity, PrimaryColumn } from 'typeorm';
import { runCommandLine } from '../../apps/server/src/command-line.js';
import { sealBackup } from '../../libs/platform/src/backup/backup-manifest.js';
import { carryOn, observe, workADay } from '../backup/day-of-work.fixture.js';
import { BANK, newDatabase, newPath, removeSites, runSql, Site } from '../backup/site.fixture.js';
import { eventually } from '../process/server-process.fixture.js';

const FIXED = { database: { migrate: false } };
const inSchema = (schema: string) => ({ database: { schema } });
const column = async (database, sql: string) =>
  (await runSql(database, sql)).map((row) => Object.values(row)[0]);
const sameFolder = (site: Site, ...settings: object[]) =>
  Object.assign(new Site(...settings), { dataDir: site.dataDir });
const library = (...migrations) => ({ name: 'bank', module: class {}, migrations });
const NOTES = sqlMigration(100_000, 'notes', 'CREATE TABLE note (text text PRIMARY KEY)');

const roles = [];

/** The settings for a new role, which has only the rights that `grants` gives. */
async function newAccount(database, grants: (role: string, databaseName: string) => string) {
  const [role, password] = [`account_${randomBytes(6).toString('hex')}`, randomBytes(12).toString('hex')];
  const url = new URL(database.database.url);
  const name = url.pathname.slice(1);
  roles.push(role);
  await runSql(
    database,
    `CREATE ROLE ${role} LOGIN PASSWORD '${password}'; REVOKE TEMPORARY ON DATABASE ${name} FROM PUBLIC; ${grants(role, name)}`,
  );
  return { database: { url: Object.assign(url, { username: role, password }).href } };
}

/** The grants of docs/operations.md. */
const runtimeGrants = (schema: string) => (role: string) => `
  GRANT USAGE ON SCHEMA ${schema} TO ${role};
  GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA ${schema} TO ${role};
  GRANT USAGE ON ALL SEQUENCES IN SCHEMA ${schema} TO ${role};`;

afterAll(async () => {
  await removeSites();
  const server = { database: { url: process.env.COUNTERSIGN_TEST_DATABASE_URL } };
  for (const role of roles) await runSql(server, `DROP ROLE IF EXISTS ${role}`);
});

describe('countersign migrate', () => {
  test("names what it applied, a customer's migrations too, and then has nothing to do", async () => {
    const site = new Site(await newDatabase());
    const printed = [];
    const { log } = console;
    console.log = (text) => printed.push(text);
    try {
      for (let round = 0; round < 2; round++)
        await runCommandLine({ config: site.settings, libraries: [library(NOTES)] }, [
          '',
          '',
          'migrate',
          '--config',
          BANK,
        ]);
    } finally {
      console.log = log;
    }
    expect(printed).toEqual([
      expect.stringMatching(
        /^Applied create-jobs-0+100\n.*\nApplied notes-0+100000\nThe schema public is up to date\.$/s,
      ),
      'The schema public is up to date. Nothing was pending.',
    ]);
  });

  test('runs beside another, beside a start and beside a running server', async () => {
    const database = await newDatabase();
    const site = new Site(database, inSchema('risk'));
    const [one, other] = await Promise.all([migrate(site.options), migrate(site.options), site.start()]);
    expect(Math.min(one.applied.length, other.applied.length)).toBe(0);
    expect(
      await column(database, `SELECT count(*) = count(DISTINCT name) FROM risk.countersign_migrations`),
    ).toEqual([true]);
    expect((await migrate({ ...site.options, libraries: [library(NOTES)] })).applied).toEqual([
      'notes-0000000100000',
    ]);
    expect(await site.admin.items('limits')).toEqual([]);
  });

  test('prepares the embedded database', async () => {
    const site = new Site(FIXED);
    expect(await migrate(site.options)).toMatchObject({ schema: 'public', formerFormat: null });
    expect(await (await site.start()).admin.items('limits')).toEqual([]);
    await expect(migrate(site.options)).rejects.toThrow('is in use by another server');
  });
});

describe('with database.migrate: false', () => {
  test('an empty or outdated database stops the start, and stays as it is', async () => {
    const database = await newDatabase();
    const site = new Site(database, FIXED);
    await expect(site.start()).rejects.toThrow(/holds none of our tables.*countersign migrate/);
    expect(await column(database, `SELECT tablename FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
    await migrate({ ...site.options, without: ['extraction'] });
    await expect(site.start()).rejects.toThrow(/has migrations pending.*countersign migrate/);
  });

  test('an account that may create nothing works a day, and backs it up', async () => {
    const database = await newDatabase();
    const owner = await newAccount(database, (role) => `CREATE SCHEMA risk AUTHORIZATION ${role}`);
    const defaults = `ALTER DEFAULT PRIVILEGES FOR ROLE ${new URL(owner.database.url).username} IN SCHEMA risk`;
    const account = await newAccount(
      database,
      (role) => `${runtimeGrants('risk')(role)}
        ${defaults} GRANT SELECT, INSERT, UPDATE, DELETE ON TABLES TO ${role};
        ${defaults} GRANT USAGE ON SEQUENCES TO ${role}`,
    );
    await migrate(new Site(owner, inSchema('risk')).options);
    const site = await new Site(account, inSchema('risk'), FIXED).start();
    for (const kind of ['TABLE', 'TEMP TABLE'])
      await expect(site.get(UnitOfWork).query(`CREATE ${kind} mine ()`)).rejects.toThrow('permission denied');

    await workADay(site);
    const [seen, folder] = [await observe(site), newPath()];
    expect(await backUp(site.options, folder)).toMatchObject({ warnings: [] });
    await carryOn(site);
    // Every sweep and removal of old rows comes due.
    site.clock.advance(400 * 86_400_000);
    await site.settle();
    expect(await column(database, 'SELECT error FROM risk.job WHERE error IS NOT NULL')).toEqual([]);
    await site.stop();
    expect(await backUp(site.options, newPath())).toMatchObject({ warnings: [] });

    const copy = new Site(await newDatabase());
    await restore(copy.options, folder);
    expect(await observe(await copy.start())).toEqual(seen);
  }, 300_000);

  test('a missing right is named', async () => {
    const database = await newDatabase();
    const stranger = await newAccount(database, () => '');
    await expect(new Site(stranger).start()).rejects.toThrow(
      /permission denied for schema public.*database.migrate: false/,
    );
    const site = await new Site(database, inSchema('risk')).start();
    await site.stop();
    await expect(new Site(stranger, inSchema('risk'), FIXED).start()).rejects.toThrow(
      'permission denied for schema risk',
    );

    // A backup without a sequence would hand out used numbers again.
    const account = await newAccount(
      database,
      (role) => `${runtimeGrants('risk')(role)} REVOKE ALL ON risk.job_position_seq FROM ${role}`,
    );
    await expect(backUp(sameFolder(site, account, inSchema('risk')).options, newPath())).rejects.toThrow(
      'may not read job_position_seq',
    );
  });
});

describe('database.schema', () => {
  const ODD = 'Risk "A".b, \\ é\'; --';
  let database, first: Site, second: Site, seen;

  beforeAll(async () => {
    database = await newDatabase();
    const url = `${database.database.url}?application_name=desk&options=${encodeURIComponent('-c search_path=public -c work_mem=7MB')}`;
    first = await new Site({ database: { url, schema: ODD } }).start();
    await workADay(first);
    seen = await observe(first);
  }, 300_000);

  test('holds every table, sequence and function, whatever its name and the options of the URL', async () => {
    const schemas = `SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_|^information_schema$'
      AND oid IN (SELECT relnamespace FROM pg_class UNION SELECT pronamespace FROM pg_proc)`;
    expect(await column(database, schemas)).toEqual([ODD]);
    const settings = `SELECT current_setting('work_mem') AS memory, current_setting('jit') AS jit, current_setting('application_name') AS name`;
    expect(await first.get(UnitOfWork).query(settings)).toEqual([
      { memory: '7MB', jit: 'off', name: 'desk' },
    ]);
  });

  test('a backup restores into another schema, where a second server runs on its own DuckDB', async () => {
    const folder = newPath();
    await backUp(first.options, folder);
    second = new Site(database);
    expect(await restore(second.options, folder)).toMatchObject({ warnings: [] });
    await carryOn(await second.start());
    expect(await observe(first)).toEqual(seen);
    await expect(new Site(database, inSchema(ODD)).start()).rejects.toThrow('Only one server can use DuckDB');
    await expect(new Site(database, inSchema('public')).start()).rejects.toThrow(
      'Only one server can use DuckDB',
    );

    const third = new Site(database, inSchema('Third'));
    await restore(third.options, folder);
    expect(await observe(await third.start())).toEqual(seen);
  }, 300_000);

  test('two schemas share no lock, message or backup, and public keeps its names', async () => {
    const [one, other] = [first.get(UnitOfWork), second.get(UnitOfWork)];
    const isFree = () => column(database, `SELECT pg_try_advisory_xact_lock(hashtextextended('desk', 0))`);
    await one.run(async () => {
      await one.lock('desk');
      expect(await isFree()).toEqual([true]);
      await other.run(async () => {
        await other.lock('desk');
        expect(await isFree()).toEqual([false]);
      });
    });

    const heard = [];
    first.get(BroadcastService).subscribe('word', (word) => heard.push(`first ${word}`));
    second.get(BroadcastService).subscribe('word', (word) => heard.push(`second ${word}`));
    await first.get(BroadcastService).publish('word', 'a');
    await runSql(database, `NOTIFY countersign, '{"topic":"word","message":"b"}'`);
    await first.get(BroadcastService).publish('word', 'c');
    await eventually(() => heard.includes('first c') && heard.includes('second b'));
    expect(heard.sort()).toEqual(['first a', 'first c', 'second b']);

    let underWay;
    first.get(BackupsService).parts.register('probe', {
      save: async () => (
        (underWay = await Promise.all([first, second].map((site) => site.get(BackupsService).isUnderWay()))),
        []
      ),
    });
    await backUp(first.options, newPath());
    expect(underWay).toEqual([true, false]);
  });

  test('a new schema is refused beside the files of an earlier one, even after migrate', async () => {
    const own = await newDatabase();
    const site = await new Site(own, inSchema('risk')).start();
    await site.stop();
    const mistyped = sameFolder(site, own, inSchema('riks'));
    await expect(mistyped.start()).rejects.toThrow(/The schema riks is new.*tables in: risk/);
    await expect(sameFolder(site, own).start()).rejects.toThrow('The schema public is new');
    await migrate(mistyped.options);
    await expect(mistyped.start()).rejects.toThrow('The schema riks is new');
    await expect(backUp(mistyped.options, newPath())).rejects.toThrow('The database holds no data');
    await site.start();
  });

  test.each(['pg_risk', '$user', 'é'.repeat(32), 'a\nb'])('%j is refused as a name', async (name) => {
    await expect(checkConfiguration({ config: [inSchema(name)] })).rejects.toThrow('database.schema');
  });
});

describe("a host's TypeORM in the same schema", () => {
  class Customers1700000000000 {
    up = (runner) =>
      runner.query(
        `CREATE TABLE customer (id serial, name text); INSERT INTO customer (name) VALUES ('Ada')`,
      );
    down = (runner) => runner.query('DROP TABLE customer');
  }
  class Ledger1700000000001 {
    up = (runner) => runner.query('CREATE TABLE ledger (id integer)');
    down = () => undefined;
  }
  const HOST = 'Customers1700000000000';

  async function host(database, work: (source: DataSource) => Promise<unknown>) {
    const source = await new DataSource({
      type: 'postgres',
      url: database.database.url,
      migrations: [Customers1700000000000],
    }).initialize();
    await work(source).finally(() => source.destroy());
  }
  const run = (source: DataSource) => source.runMigrations();
  const revert = (source: DataSource) => source.undoLastMigration();
  const hasCustomers = async (database) =>
    (await column(database, `SELECT to_regclass('customer') IS NOT NULL`))[0];

  test('reverts its own migration, which ran before our first start', async () => {
    const database = await newDatabase();
    await host(database, run);
    const site = await new Site(database).start();
    await host(database, revert);
    expect(await hasCustomers(database)).toBe(false);
    expect((await migrate(site.options)).applied).toEqual([]);
  });

  test('gets its table back from a database of format 2', async () => {
    const database = await newDatabase();
    const site = await new Site(database).start();
    await site.stop();
    const whole = { ...site.options, libraries: [library(NOTES, Ledger1700000000001)] };
    await migrate(whole);
    const ours = await column(database, 'SELECT name FROM countersign_migrations ORDER BY name');
    await host(database, run);
    await runSql(
      database,
      `INSERT INTO migrations (timestamp, name) SELECT timestamp, name FROM countersign_migrations;
       DROP TABLE countersign_migrations; ALTER TABLE data_format DROP unused; UPDATE data_format SET version = 2`,
    );
    const formatFile = join(site.dataDir, 'format-version');
    writeFileSync(formatFile, '2\n');

    // Neither refusal may keep the earlier release from taking the backup.
    await expect(backUp(site.options, newPath())).rejects.toThrow('The data is of an older release');
    await expect(sameFolder(site, database, FIXED).start()).rejects.toThrow('countersign migrate');
    expect([
      readFileSync(formatFile, 'utf8'),
      await column(database, 'SELECT version FROM data_format'),
    ]).toEqual(['2\n', [2]]);

    // The customer's library is left out at first, and only one of its names shows whose it is.
    expect(await migrate(site.options)).toMatchObject({ applied: [], formerFormat: 2, format: 4 });
    expect(await column(database, 'SELECT name FROM migrations ORDER BY id')).toEqual([
      HOST,
      'Ledger1700000000001',
    ]);
    expect((await migrate(whole)).applied).toEqual([]);
    expect(await column(database, 'SELECT name FROM countersign_migrations ORDER BY name')).toEqual(ours);
    await host(database, revert);
    expect(await hasCustomers(database)).toBe(false);
    await host(database, run);
    await site.start();
    expect(readFileSync(formatFile, 'utf8')).toBe('4\n');
  });

  test("another tool's table of that name is left alone", async () => {
    const database = await newDatabase();
    await runSql(
      database,
      `CREATE TABLE migrations (migration text); INSERT INTO migrations VALUES ('first')`,
    );
    const { options } = new Site(database);
    await migrate(options);
    expect((await migrate({ ...options, libraries: [library(NOTES)] })).applied).toHaveLength(1);
    expect(await runSql(database, 'SELECT * FROM migrations')).toEqual([{ migration: 'first' }]);
  });

  test('keeps its rows and sequences through a restore, from format 2 too', async () => {
    const [source, folder] = [await newDatabase(), newPath()];
    await host(source, run);
    const { release, takenAt } = await backUp((await new Site(source).start()).options, folder);
    const restoreBesideHost = async () => {
      const target = await newDatabase();
      await host(target, run);
      await runSql(target, `INSERT INTO customer (name) VALUES ('Bo')`);
      const { warnings } = await restore(new Site(target).options, folder);
      await runSql(target, `INSERT INTO customer (name) VALUES ('Cy')`);
      expect(await column(target, 'SELECT id || name FROM customer ORDER BY id')).toEqual([
        '1Ada',
        '2Bo',
        '3Cy',
      ]);
      await host(target, revert);
      return warnings;
    };
    const notRestored = expect.stringContaining('The table customer was not restored');
    expect(await restoreBesideHost()).toEqual([notRestored]);

    const file = join(folder, 'database/contents.json');
    const contents = JSON.parse(readFileSync(file, 'utf8'));
    writeFileSync(file, JSON.stringify({ ...contents, migrations: [HOST, ...contents.migrations] }));
    for (const name of ['manifest.json', 'manifest.sha256']) rmSync(join(folder, name));
    await sealBackup(folder, { format: 2, release, takenAt, warnings: [] });
    expect(await restoreBesideHost()).toEqual([expect.stringContaining(HOST), notRestored]);
  });

  test('a table that is closed to us is left out of a backup, and one with a name of ours is explained', async () => {
    const database = await newDatabase();
    await host(database, run);
    const account = await newAccount(database, (role) => `GRANT CREATE ON SCHEMA public TO ${role}`);
    await runSql(database, 'CREATE TABLE job ()');
    const site = new Site(account);
    await expect(site.start()).rejects.toThrow(/"job" already exists.*database.schema/);
    await runSql(database, 'DROP TABLE job');
    expect((await backUp((await site.start()).options, newPath())).warnings).toEqual([
      expect.stringContaining('lacks the table customer'),
    ]);
  });
});

test("a customer's entity commits and rolls back with our rows", async () => {
  @Entity('note')
  class NoteEntity {
    @PrimaryColumn('text') text: string;
  }
  const server = await TestServer.start({
    config: [inSchema('risk')],
    libraries: [{ ...library(NOTES), entities: [NoteEntity] }],
  });
  try {
    const [unit, jobs] = [server.get(UnitOfWork), server.get(JobsService)];
    const ids = [];
    const write = async (text: string) => {
      await unit.writer(NoteEntity).insert({ text });
      ids.push(await jobs.enqueue({ kind: text }));
    };
    await unit.run(() => write('kept'));
    await expect(
      unit.run(() => write('lost').then(() => Promise.reject(new Error('refused')))),
    ).rejects.toThrow('refused');
    expect(await unit.reader(NoteEntity).find()).toEqual([{ text: 'kept' }]);
    expect(await jobs.findAll(ids)).toMatchObject([{ kind: 'kept' }]);
  } finally {
    await server.stop();
  }
});
