import { appendFile, mkdtemp, readdir, readFile, rename, rm, utimes, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { jest } from '@jest/globals';
import { InboxFolder } from 'countersign/files/internal';
import { Configuration, UnavailableProblem } from 'countersign/platform/internal';
import { TestServer } from 'countersign/testing';
import { csv, lines, loadPath, POSITION_HEADER, POSITIONS, RISK } from '../bank.fixture.js';
import { LoadGuards } from '../loads/load-guards.js';
import { ServerSettings } from '../settings/server-settings.js';
import { inboxFaults } from './inbox-rules.js';

const PATTERNS = {
  Books: { inbox: { pattern: 'books*.csv', separator: 'semicolon' } },
  Positions: {
    feeds: {
      FRONT: { inbox: ['front_{date}*.csv', { pattern: 'intraday_{date}.csv', mode: 'upsert' }] },
      LOANS: { inbox: '*_loans.csv' },
    },
  },
};
const modelWith = (stores: object) => [RISK, POSITIONS, { stores }].map((Risk) => ({ servers: { Risk } }));

let server: TestServer;
let folder: string;

const drop = (name: string, ...rows: string[]) =>
  writeFile(join(folder, name), csv(POSITION_HEADER, ...rows));
const facts = (asOfDate: string) =>
  lines(server.feed, { asOfDate, levels: ['Feed', 'Trade'], measures: ['MV'] }, 'Positions');

async function until<Found>(find: () => Found | Promise<Found>) {
  for (;;) {
    const found = await find();
    if (found) return found;
    await pause(20);
  }
}

async function reportOn(name: string, outcome = 'processed') {
  const done = await until(async () =>
    (await readdir(join(folder, outcome)).catch(() => [])).find((each) => each.endsWith(name)),
  );
  return { done, ...JSON.parse(await readFile(join(folder, outcome, `${done}.report.json`), 'utf8')) };
}

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'countersign-facts-'));
  await drop('front_20260302_b.csv', 'A,B1,1', 'Cancelled,B1,2');
  await drop('front_20260302_a.csv', 'A,B1,3');
  await utimes(join(folder, 'front_20260302_b.csv'), 1000, 1000);
  const cube = { inbox: folder, 'inbox-interval': '20ms', 'inbox-quiet-time': '100ms' };
  server = await TestServer.start({ config: [...modelWith(PATTERNS), { cube }] });
});
afterAll(async () => {
  await server.stop();
  await rm(folder, { recursive: true });
});

describe('the fact inbox', () => {
  it('loads files in the order in which they were written, and audits them', async () => {
    const { id, ...report } = await reportOn('front_20260302_a.csv');
    expect(report).toMatchObject({ feed: 'FRONT', dates: ['2026-03-02'], loadedBy: 'inbox' });
    expect(await facts('2026-03-02')).toEqual(['FRONT A 3']);
    expect(await server.as('auditor').items(`audit?objectId=${id}`)).toMatchObject([
      { user: 'inbox', action: 'LOADED', changes: { file: { to: 'front_20260302_a.csv' } } },
    ]);
  });

  it('takes the mode and options of its rule, and leaves unfinished files alone', async () => {
    await drop('front_20260302.csv.part', 'Half,B1,1');
    await drop('INTRADAY_2026-03-02.csv', 'B,B1,4');
    await writeFile(join(folder, 'books.csv'), 'BookId;Desk;Owner\nB1;FICC;A, B');
    expect([(await reportOn('books.csv')).rows, (await reportOn('INTRADAY_2026-03-02.csv')).mode]).toEqual([
      1,
      'upsert',
    ]);
    expect(await facts('2026-03-02')).toEqual(['FRONT A 3', 'FRONT B 4']);
    expect(await readdir(folder)).toContain('front_20260302.csv.part');
  });

  it.each([
    ['notes.txt', 'fits no pattern'],
    ['front_20260302_loans.csv', 'fits both'],
    ['front_20260230.csv', 'is no date'],
    ['front_20260303.csv', 'Line 2'],
  ])('keeps %s, and says why it was refused', async (name, reason) => {
    await drop(name, 'A,B1,much');
    const { done, refused } = await reportOn(name, 'failed');
    expect(refused).toContain(reason);
    expect(await server.as('auditor').items(`audit?objectId=${done}`)).toMatchObject([
      { action: 'LOAD_REFUSED', comment: refused },
    ]);
  });

  it('loads a refused file that is mended and moved back', async () => {
    const { done } = await reportOn('front_20260303.csv', 'failed');
    await drop(join('failed', done), 'A,B1,5');
    await rename(join(folder, 'failed', done), join(folder, done));
    expect((await reportOn('front_20260303.csv')).rows).toBe(1);
  });

  it('loads again a file whose writer had only paused', async () => {
    server.get(LoadGuards).register('late writer', async ({ dates }) => {
      if (dates[0] !== '2026-03-04' || (await facts(dates[0])).length > 0) return;
      const [name] = await readdir(join(folder, '.working'));
      await appendFile(join(folder, '.working', name), '\nB,B1,2');
    });
    await drop('front_20260304.csv', 'A,B1,1');
    expect((await reportOn('front_20260304.csv')).rows).toBe(2);
  });

  it('does not repeat a load that was committed before a stop', async () => {
    const finish = jest
      .spyOn(InboxFolder.prototype, 'finish')
      .mockRejectedValue(new UnavailableProblem('Stopped.'));
    await drop('front_20260305.csv', 'A,B1,1');
    await until(() => finish.mock.calls.length > 0);
    await server.restart(undefined, () => finish.mockRestore());
    const { id } = await reportOn('front_20260305.csv');
    const loads = await server.feed.items(loadPath('Positions'));
    expect(loads.filter(({ dates }) => dates[0] === '2026-03-05')).toMatchObject([{ id }]);
  });
});

it('gives a file to one of the servers that share a folder, once it is at rest', async () => {
  const path = join(folder, 'shared');
  const [one, other, patient] = [
    new InboxFolder(path),
    new InboxFolder(path),
    new InboxFolder(path, 3_600_000),
  ];
  await one.open();
  const look = async (...folders: InboxFolder[]) => {
    await Promise.all(folders.map((each) => each.claim((writtenAt) => writtenAt)));
    return (await one.claimed()).map(({ givenName }) => givenName);
  };
  for (const text of ['a', 'b']) {
    await appendFile(join(path, 'file.csv'), text);
    expect(await look(one, other, patient)).toEqual([]);
  }
  expect([await look(patient), await look(one, other)]).toEqual([[], ['file.csv']]);
});

it.each([
  [{ Positions: { inbox: 'all.csv' } }, 'give each feed its own'],
  [{ Books: { inbox: 'in/books.csv' } }, 'with no folder'],
  [{ Books: { inbox: 'books_{day}.csv' } }, 'one {date}'],
  [{ Books: { inbox: 'a.csv' }, Regions: { inbox: 'A.csv' } }, 'has the pattern'],
  [{ Ticks: { inbox: { pattern: 'a.csv', mode: 'delete' } } }, 'no deletions'],
])('refuses the rules %j', (stores, fault) => {
  const { servers } = Configuration.read(modelWith(stores), [ServerSettings], {}).get(ServerSettings);
  expect(inboxFaults(servers)).toEqual([expect.stringContaining(fault)]);
});
