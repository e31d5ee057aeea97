import { readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { DuckDbEngine, FactEngineFactory } from 'countersign/cube';
import { UnavailableProblem } from 'countersign/platform';
import { Day, loadBooks, startBank, TRADES } from '../bank.fixture.js';
import { ServerPolling } from '../index.js';

/** A real engine behind a switch. It outlives the server, as a remote one does. */
class SwitchedEngine {
  isDown = false;
  private readonly written: [string, string][] = [];

  constructor(private readonly real) {}

  get engine() {
    const refusal = () => new UnavailableProblem('The engine does not answer.');
    return new Proxy(this.real, {
      get: (real, name) => {
        if (name === 'close') return () => Promise.resolve();
        if (typeof real[name] !== 'function') return real[name];
        return (...given) => {
          if (this.isDown && name === 'stream') throw refusal();
          if (this.isDown) return Promise.reject(refusal());
          if (name === 'writeBatch') this.written.push([given[0].name, given[1]]);
          return real[name](...given);
        };
      },
    });
  }

  /** Runs `work`, and returns a function that makes the engine lose what was written meanwhile. */
  async losable(work: () => Promise<unknown>) {
    const from = this.written.length;
    await work();
    const batches = this.written.slice(from);
    expect(batches).not.toEqual([]);
    return async () => {
      for (const [table, batch] of batches) await this.real.dropBatches(table, [batch]);
    };
  }

  close() {
    return this.real.close();
  }
}

let server, risk, treasury;

beforeAll(async () => {
  risk = new SwitchedEngine(await DuckDbEngine.open(':memory:'));
  treasury = new SwitchedEngine(await DuckDbEngine.open(':memory:'));
  const factory = { open: ({ name }) => Promise.resolve((name === 'Risk' ? risk : treasury).engine) };
  server = await startBank({ overrides: [{ provide: FactEngineFactory, useValue: factory }] });
});
afterEach(() => {
  risk.isDown = false;
});
afterAll(async () => {
  await server?.stop();
  await Promise.all([risk.close(), treasury.close()]);
});

async function poll(times = 1) {
  for (let turn = 0; turn < times; turn++) await server.get(ServerPolling).poll();
}

async function takeDown() {
  await server.settle();
  risk.isDown = true;
  await poll(3);
}

function bringUp() {
  risk.isDown = false;
  return poll();
}

const statusesOf = (tasks) => Promise.all(tasks.map((task) => task.status()));
const ledgerOf = async (task) => (await task.get('/adjustments')).items.map(({ status }) => status);
const servers = async () =>
  (await server.as('viewer').items('sign-off/servers')).map(({ name, status }) => `${name} ${status}`);

test("an outage holds only that server's open tasks, and they come back INITIATED", async () => {
  const day = await Day.loaded(server);
  await loadBooks(server, undefined, 'Treasury');
  await day.load(TRADES, 'Treasury');
  const tasks = [
    await day.started('Book=B1'),
    await day.started('Book=B2'),
    await day.started('Book=B3'),
    await day.task('Book=B4'),
    await day.started('', { server: 'Treasury' }),
  ];
  await tasks[0].add('1');
  await tasks[1].act('maker', 'REQUEST_APPROVAL');
  await tasks[2].approve();
  await server.settle();

  risk.isDown = true;
  await poll(2);
  expect(await statusesOf(tasks.slice(0, 2))).toEqual(['INITIATED', 'PENDING']);
  await poll(2);
  expect(await servers()).toEqual(['Risk DOWN', 'Treasury UP']);
  expect(await statusesOf(tasks)).toEqual([
    'AWAIT_SERVER_RESTART',
    'AWAIT_SERVER_RESTART',
    'APPROVED',
    'NOT_STARTED',
    'INITIATED',
  ]);
  expect(await ledgerOf(tasks[0])).toEqual(['AWAITING_SERVER']);
  expect([
    (await tasks[0].add('1')).status,
    await tasks[1].attempt('checker', 'APPROVED'),
    await tasks[3].attempt('maker', 'START'),
  ]).toEqual([409, 409, 503]);
  expect(await tasks[0].get()).toMatchObject({ editable: false, freeze: { adjustments: 1 } });

  await bringUp();
  expect(await servers()).toEqual(['Risk UP', 'Treasury UP']);
  expect(await statusesOf(tasks)).toEqual(['INITIATED', 'INITIATED', 'APPROVED', 'NOT_STARTED', 'INITIATED']);
  expect((await tasks[0].history()).slice(3)).toEqual([
    'SERVER_DOWN AWAIT_SERVER_RESTART',
    'SERVER_UP RE_APPLY_ADJUSTMENTS',
    'ADJUSTMENTS_APPLIED INITIATED',
  ]);
  expect(await tasks[4].history()).toHaveLength(2);
  expect([await ledgerOf(tasks[0]), await day.total('reviewable')]).toEqual([['EXECUTED'], '851']);
});

test.each(['simple', '4-eyes', '4-eyes-kpi'])(
  'in %s, adjustments that the engine lost are neither lost nor doubled',
  async (workflowType) => {
    const day = await Day.loaded(server);
    const task = await day.started('Desk=RATES', { workflowType });
    await task.add('10');
    const lose = await risk.losable(() => task.add('2', { type: 'SCALE' }));
    await takeDown();
    await lose();
    risk.isDown = false;
    await expect(day.total('reviewable', 'Desk=RATES')).rejects.toThrow('503');
    await Promise.all([poll(2), poll()]);
    expect([await task.status(), await day.total('reviewable', 'Desk=RATES')]).toEqual(['INITIATED', '2020']);
    expect(await ledgerOf(task)).toEqual(['EXECUTED', 'EXECUTED']);
  },
);

test('an engine that restarts between two polls gets back what was frozen and signed, whatever was loaded since', async () => {
  const day = await Day.loaded(server);
  const [open, signed] = [await day.task('Desk=FICC'), await day.task('Desk=RATES')];
  const lose = await risk.losable(async () => {
    for (const task of [open, signed]) {
      await task.act('maker', 'START');
      await task.add('1');
    }
  });
  await signed.approve();
  await day.load(['T1,B1,EUR,5', 'T4,B3,USD,5']);
  await server.settle();
  await lose();
  await poll();
  expect(await statusesOf([open, signed])).toEqual(['INITIATED', 'APPROVED']);
  expect([await day.total('reviewable'), await day.total('approved', 'Desk=RATES')]).toEqual(['852', '1001']);
});

test('the rows of a cancelled task are written back too, so that its page stays readable', async () => {
  const day = await Day.loaded(server);
  const task = await day.task('Desk=RATES');
  const lose = await risk.losable(() => task.act('maker', 'START'));
  await task.send('checker', 'cancel', { comment: 'Not needed' });
  await takeDown();
  await lose();
  await bringUp();
  expect([await task.status(), (await day.query({ task: task.id })).rows]).toEqual([
    'CANCELLED',
    [{ MV: '1000' }],
  ]);
});

test('a restart of Countersign during the outage loses nothing', async () => {
  const day = await Day.loaded(server);
  const task = await day.started('Desk=RATES');
  const lose = await risk.losable(() => task.add('10'));
  await takeDown();
  await server.restart(undefined, async () => {
    await lose();
    risk.isDown = false;
  });
  await poll();
  expect([await task.status(), await day.total('reviewable', 'Desk=RATES')]).toEqual(['INITIATED', '1010']);
});

test('a task that cannot be restored waits in RE_APPLY_ADJUSTMENTS, and holds up no other', async () => {
  const day = await Day.loaded(server);
  const tasks = [await day.started('Desk=RATES'), await day.started('Desk=FICC')];
  const lose = await risk.losable(() => tasks[0].add('10'));
  await takeDown();
  await lose();
  const copies = join(server.dataDir, 'frozen-batches');
  await rename(copies, `${copies}-away`);
  await bringUp();
  expect(await statusesOf(tasks)).toEqual(['RE_APPLY_ADJUSTMENTS', 'INITIATED']);
  await rm(copies, { recursive: true, force: true });
  await rename(`${copies}-away`, copies);
  await poll();
  expect([await tasks[0].status(), await day.total('reviewable', 'Desk=RATES')]).toEqual([
    'INITIATED',
    '1010',
  ]);
});

test('a task does not stick while exporting, though the export uses up its attempts', async () => {
  const task = await (await Day.loaded(server)).started('Desk=RATES');
  await task.add('10');
  await server.settle();
  risk.isDown = true;
  expect(await task.approve()).toBe('APPROVED');
  for (let attempt = 0; attempt < 7; attempt++) {
    await server.settle();
    server.clock.advance(3_600_000);
  }
  expect((await task.get('/approvals')).items).toMatchObject([{ manifestDigest: null }]);
  await bringUp();
  await server.settle();
  expect(await task.verified()).toMatchObject({ differences: [], totals: { fields: [{ signed: '1010' }] } });
});

test('evidence that is lost from the disk is written again, byte for byte', async () => {
  const task = await (await Day.loaded(server)).started('Desk=FICC');
  await task.add('10');
  await task.approve();
  await server.settle();
  const { bytes } = await task.verified();
  await task.act('checker', 'REOPEN', { comment: 'Again' });
  await task.act('maker', 'RESTART');
  const folder = join(server.dataDir, 'evidence');
  for (const name of await readdir(folder)) await rm(join(folder, name));
  server.clock.advance(3_600_000);
  await expect(task.verified()).rejects.toThrow('409');
  await server.settle();
  expect((await task.verified()).bytes.equals(bytes)).toBe(true);
});
