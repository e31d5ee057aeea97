import { TestServer } from 'countersign/testing';
import fc from 'fast-check';
import { asProblem } from '../problems/as-problem.js';
import { UnitOfWork } from './unit-of-work.js';

let server: TestServer;
let unit: UnitOfWork;

const add = (text) => unit.query('INSERT INTO note (text) VALUES ($1)', [text]);
const notes = async () => (await unit.query('SELECT text FROM note ORDER BY id')).map(({ text }) => text);
const refuse = () => Promise.reject(new Error('refused'));

beforeAll(async () => {
  server = await TestServer.start({ config: [{ database: { 'pool-size': 2 } }] });
  unit = server.get(UnitOfWork);
  await unit.query('CREATE TABLE note (id serial, text text)');
});
beforeEach(() => unit.query('TRUNCATE note'));
afterAll(() => server.stop());

test('nested work joins the transaction and is undone with it, while work aside stays', async () => {
  const ran = [];
  const work = unit.run(async () => {
    await unit.run(() => add('nested'));
    await unit.manager.query(`INSERT INTO note (text) VALUES ('through TypeORM')`);
    await unit.aside(() => add('aside'));
    unit.afterCommit(() => ran.push('commit'));
    unit.afterRollback(() => ran.push('rollback'));
    await unit.afterEnd(() => ran.push('end'));
    await refuse();
  });
  await expect(work).rejects.toThrow('refused');
  expect(await notes()).toEqual(['aside']);
  expect(ran).toEqual(['rollback', 'end']);
});

test('a swallowed database error does not pass for a commit', async () => {
  const work = unit.run(async () => {
    await add('lost');
    await unit.query('SELECT 1 / 0').catch(() => undefined);
  });
  await expect(work).rejects.toThrow('rolled back');
});

test('gathered items are flushed once, after every other step, without those of a failed attempt', async () => {
  const key = {};
  const gather = (item) => unit.gather(key, [item], async (items) => void (await add(items.join('+'))));
  const failWith = (item) =>
    unit.attempt(() => add(item).then(() => (gather(item), refuse()))).catch(() => {});
  await unit.run(async () => {
    await failWith('undone first');
    gather('a');
    unit.beforeCommit(() => add('before').then(() => gather('b')));
    await failWith('undone later');
  });
  expect(await notes()).toEqual(['before', 'a+b']);
});

test('fifty transactions on two connections take turns under a lock', async () => {
  const count = async () => {
    await unit.lock('counter');
    await unit.aside(() => unit.query('SELECT 1'));
    await add(String((await notes()).length));
  };
  await Promise.all(Array.from({ length: 50 }, () => unit.run(count)));
  expect(await notes()).toEqual(Array.from({ length: 50 }, (_, at) => String(at)));
});

test.each([
  ['a query', () => add('lost')],
  ['a query through TypeORM', () => unit.manager.query('SELECT 1')],
  ['a COPY', () => unit.copyRows('note (text)', [['lost']])],
  ['an attempt', () => unit.attempt(() => add('lost'))],
  ['the commit', () => Promise.resolve()],
])('a connection that broke before %s gives 503', async (_, next) => {
  const work = unit.run(async () => {
    await add('lost');
    const [{ pid }] = await unit.query('SELECT pg_backend_pid() AS pid');
    await unit.aside(() => unit.query('SELECT pg_terminate_backend($1, 60000)', [pid]));
    await next();
  });
  expect(await work.catch(asProblem)).toMatchObject({ status: 503 });
  expect(await notes()).toEqual([]);
});

test('a snapshot does not see later commits', async () => {
  await unit.snapshot(async () => {
    await notes();
    await unit.aside(() => add('later'));
    expect(await notes()).toEqual([]);
  });
});

test('any text survives COPY', async () => {
  const text = fc.string({ unit: fc.constantFrom('\\', '\t', '\n', '\r', 'N', '.', 'é', '"') });
  const texts = fc.sample(fc.option(text), { seed: 1, numRuns: 500 });
  await unit.copyRows(
    'note (text)',
    texts.map((each) => [each]),
  );
  expect(await notes()).toEqual(texts);
});

test('dates and amounts arrive as text', async () => {
  expect(
    await unit.query(`SELECT date '2020-03-16' AS day, ARRAY[date '2020-03-16'] AS days, 0.10 AS sum`),
  ).toEqual([{ day: '2020-03-16', days: ['2020-03-16'], sum: '0.10' }]);
});

test('an array of amounts stays exact too', async () => {
  expect(await unit.query('SELECT ARRAY[12345678901234567890.1] AS sums')).toEqual([
    { sums: ['12345678901234567890.1'] },
  ]);
});
