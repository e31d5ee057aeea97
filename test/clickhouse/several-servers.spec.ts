import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Jobs } from 'countersign/platform';
import { TEST_TOKEN, TestMailbox } from 'countersign/testing';
import { load, observe, proposeLimit, totals, trade, workADay } from '../backup/day-of-work.fixture.js';
import { newDatabase, newPath, removeSites, runSql, Site } from '../backup/site.fixture.js';
import { eventually } from '../process/server-process.fixture.js';
import { ClickHouse } from './clickhouse.fixture.js';

const clickHouse = new ClickHouse();
let common: object[], database, mailbox: TestMailbox, first: Site, second: Site;

const settle = async () => {
  for (let round = 0; round < 2; round++) await Promise.all([first.settle(), second.settle()]);
};

beforeAll(async () => {
  [mailbox, database] = await Promise.all([TestMailbox.start(), newDatabase(), clickHouse.start()]);
  common = [
    database,
    {
      servers: { Risk: { engine: 'clickhouse', url: `${clickHouse.url}/shared` } },
      storage: { 'shared-folder': newPath() },
      mail: { url: mailbox.url },
      limits: { evaluation: { schedule: '0 12 * * *' } },
      security: { jwt: { lifetime: '7d' } },
    },
  ];
  [first, second] = [new Site(...common), new Site(...common)];
  second.clock = first.clock;
  first.clock.set('2026-03-02T18:00:00Z');
  await Promise.all([first.start(), second.start()]);
  await workADay(first);
  await settle();
}, 300_000);
afterAll(async () => {
  await removeSites();
  await Promise.all([clickHouse.remove(), mailbox.stop()]);
});

test('a server that would see other files or facts is refused', async () => {
  const start = (settings) => new Site(...common, settings).start();
  await expect(start({ storage: { 'shared-folder': newPath() } })).rejects.toThrow(
    'Set storage.shared-folder on both',
  );
  await expect(start({ servers: { Risk: { url: `${clickHouse.url}/other` } } })).rejects.toThrow(
    'the same engine and',
  );
});

test('facts, decisions, evidence, extracts and the signing key are shared', async () => {
  expect(await observe(second)).toEqual(await observe(first));
  expect(await second.with(await first.tokenOf('maker')).get('auth/me')).toMatchObject({ name: 'maker' });
});

test('a scheduled evaluation and a timer happen once', async () => {
  mailbox.take();
  first.clock.advance(25 * 3_600_000);
  await settle();
  expect(await second.admin.items('evaluations?trigger=SCHEDULE')).toHaveLength(1);
  const escalations = mailbox.take().filter(({ subject }) => /escalat/i.test(subject));
  expect(escalations.flatMap(({ to }) => to).sort()).toEqual(
    ['both', 'checker', 'second-checker'].map((name) => `${name}@example.com`),
  );
});

test('both take jobs, each job runs once, and those that must keep their order do', async () => {
  const ran = { any: [], ordered: [] };
  for (const [server, site] of [first, second].entries()) {
    const note = (kind) => (n) => sleep(n % 3 === 0 ? 200 : 50).then(() => ran[kind].push({ n, server }));
    site.get(Jobs).handle('any', { run: note('any'), concurrency: 1 });
    site.get(Jobs).handle('ordered', { run: note('ordered'), inOrder: true });
  }
  const numbers = [...Array(15).keys()];
  await first
    .get(Jobs)
    .enqueueAll(numbers.flatMap((payload) => ['any', 'ordered'].map((kind) => ({ kind, payload }))));
  await eventually(() => ran.any.length >= 15 && ran.ordered.length >= 15);
  await settle();
  expect(ran.any.map(({ n }) => n).sort((a, b) => a - b)).toEqual(numbers);
  expect(new Set(ran.any.map(({ server }) => server)).size).toBe(2);
  expect(ran.ordered.map(({ n }) => n)).toEqual(numbers);
});

test("a change through one is in the other's next answer, whatever that one has cached", async () => {
  const facts = [{ BookId: 'B2', MV: '1' }];
  const read = async () => ({
    total: (await totals(second)).FX,
    check: (
      await second.maker.post('pre-trade-checks', { server: 'Risk', store: 'Trades', facts })
    ).results.map(({ value, limitValue }) => `${value} of ${limitValue}`),
  });
  // Pre-trade checks keep their figures from the third on.
  const warm = async (expected) => {
    for (let time = 0; time < 4; time++) expect(await read()).toEqual(expected);
  };
  await warm({ total: '20', check: ['21 of 50'] });
  await load(first, [trade('T2', 'B2', '22')]);
  await warm({ total: '22', check: ['23 of 50'] });
  const limit = `limits/${(await proposeLimit(first, 'Desk=[FX + X]', '77')).id}`;
  await first.checker.act(limit, 'APPROVED');
  await warm({ total: '22', check: ['23 of 77'] });
  await first.checker.act(limit, 'EXPIRE');
  await load(first, [trade('T2', 'B2', '20')]);
  expect(await read()).toEqual({ total: '20', check: ['21 of 50'] });

  const { id, token } = await first.admin.post('api-tokens', { name: 'brief', roles: ['ROLE_USERS'] });
  const statusOnSecond = async () =>
    (await second.with(undefined).send('GET', 'limits', undefined, { Authorization: `API-TOKEN ${token}` }))
      .status;
  expect(await statusOnSecond()).toBe(200);
  await first.admin.ok('DELETE', `api-tokens/${id}`);
  expect(await statusOnSecond()).toBe(401);
});

test("a live event of one reaches the other's streams", async () => {
  const stream = await fetch(`${second.running.url}/api/v1/events`, {
    headers: { Authorization: `API-TOKEN ${TEST_TOKEN}` },
  });
  const { id } = await first.maker.post('evaluations', {});
  let text = '';
  for await (const chunk of stream.body.pipeThrough(new TextDecoderStream()))
    if ((text += chunk).includes(id)) break;
  expect(text).toContain('evaluation-completed');
});

test('a request that is repeated on the other server is done once', async () => {
  const send = (site: Site) =>
    load(site, [trade('T2', 'B2', '20')], { headers: { 'Idempotency-Key': 'once' } });
  const [one, other] = await Promise.all([send(first), send(second)]);
  expect(other.id).toBe(one.id);
});

test('one makes the load that the other accepted, and carries on alone with an engine that lost its frozen rows', async () => {
  await settle();
  await first.stopJobs();
  await load(first, [trade('T3', 'B3', '31')], { headers: { Prefer: 'respond-async' } });
  await first.stop();
  rmSync(first.dataDir, { recursive: true });
  await second.settle();
  expect(await totals(second)).toMatchObject({ CREDIT: '31' });

  const frozen = await runSql(
    database,
    `SELECT DISTINCT table_name FROM fact_batch WHERE table_name NOT LIKE 'store:%'`,
  );
  const signed = await totals(second, { view: 'reviewable' });
  await second.stop();
  for (const { table_name } of frozen) await clickHouse.run(`TRUNCATE TABLE shared."${table_name}"`);
  await second.start();
  await eventually(() => totals(second, { view: 'reviewable' }).catch(() => false));
  expect(await totals(second, { view: 'reviewable' })).toEqual(signed);
});
