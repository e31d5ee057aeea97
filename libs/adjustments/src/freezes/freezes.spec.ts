import { jest } from '@jest/globals';
import { FactEngines } from 'countersign/cube';
import { TEST_PASSWORD } from 'countersign/testing';
import { COUNT, Day, faultsOf, load, loadBooks, startDesk, TRADES } from '../desk.fixture.js';
import { Freezes } from '../index.js';

let server;
beforeAll(async () => {
  const users = { rates: { password: TEST_PASSWORD, roles: ['ROLE_USERS', 'ROLE_RATES'] } };
  server = await startDesk({ config: [{ security: { users } }] });
});
afterAll(() => server.stop());

const byDesk = { levels: ['Desk'], measures: ['MV', COUNT] };

describe('a freeze', () => {
  it('holds its facts and reference data whatever is loaded later', async () => {
    const day = await Day.loaded(server);
    await load(server, 'Rates', ['Currency,Rate', 'EUR,1', 'USD,0.5']);
    const task = await day.start('Desk=FICC');
    expect(await task.summary()).toMatchObject({ facts: 3, leftOut: 0, adjustments: 0 });

    await load(server, 'Rates', ['Currency,Rate', 'EUR,1', 'USD,2']);
    await day.load(['T1,B1,EUR,7,1,1;1;1', 'T4,B3,USD,2000,1,1;1;1', 'T5,B2,EUR,1,1,1;1;1']);
    expect(await day.lines({ task: task.id, measures: ['MV', 'MV in EUR', COUNT] })).toEqual(['-150 0 3']);
    expect(await day.lines(byDesk)).toEqual(['FICC -149 4', 'RATES 2000 1']);
    expect(await day.lines({ ...byDesk, view: 'live' })).toEqual(['FICC 8 2', 'RATES 2000 1']);
  });

  it('is unmoved by upserts and deletions, whether or not they have been merged', async () => {
    const day = await Day.loaded(server);
    await day.load(['T1,B1,EUR,101,10,1;-2;3'], 'upsert');
    await (await day.start('Desk=FICC')).adjust('ADD', '', '0.5');
    await day.load([TRADES[2]], 'delete');
    await day.load(['T2,B3,USD,1,1,1;1;1', 'T5,B2,EUR,7,1,1;1;1'], 'upsert');
    expect(await day.lines(byDesk)).toEqual(['FICC -141.5 4', 'RATES 1000 1']);
    for (let value = 0; value < 20; value++) await day.load([`T1,B1,EUR,${value},1,1;1;1`], 'upsert');
    await server.settle();
    expect(await day.lines(byDesk)).toEqual(['FICC -141.5 4', 'RATES 1000 1']);
  });

  it('counts a fact once when its book moves, and leaves it out of a second task', async () => {
    const day = await Day.loaded(server);
    const ficc = await day.start('Desk=FICC');
    await loadBooks(server, ['B1,RATES', 'B2,FICC', 'B3,RATES']);
    expect(await day.lines(byDesk)).toEqual(['FICC -150 3', 'RATES 1000 1']);

    const rates = await day.start('Desk=RATES');
    expect(await rates.summary()).toMatchObject({ facts: 1, leftOut: 2, leftOutTo: [ficc.id] });
    await rates.approve();
    expect(await day.lines(byDesk)).toEqual(['FICC -150 3', 'RATES 1000 1']);
    expect(await day.lines({ measures: ['MV', COUNT], view: 'approved' })).toEqual(['850 4']);
  });

  it('gives each fact to one of two tasks that start at the same moment', async () => {
    const day = await Day.loaded(server);
    const tasks = await Promise.all([day.start('Desk=FICC'), day.start('Currency=USD')]);
    const [one, other] = await Promise.all(tasks.map((task) => task.summary()));
    expect([one.facts + other.facts, one.leftOut + other.leftOut]).toEqual([4, 1]);
  });

  it('applies adjustments again to the new facts only if asked to', async () => {
    const day = await Day.loaded(server);
    const task = await day.start('Desk=RATES');
    await task.adjust('ADD', '', '10');
    await task.adjust('SCALE', '', '2');
    await day.load(['T4,B3,USD,5,40,7;8;-9'], 'upsert');
    await task.freeze(true);
    expect(await day.lines({ task: task.id })).toEqual(['30']);
    await task.freeze();
    expect(await day.lines({ task: task.id })).toEqual(['5']);
    expect((await task.ledger()).map(({ status }) => status)).toEqual(['DELETED', 'DELETED']);
  });

  it('refuses a scope on a sign-off level', async () => {
    const [fault] = await faultsOf(new Day(server).start('Source=Unadjusted'));
    expect(fault.reason).toMatch(/cannot name the level Source/);
  });
});

describe('the views', () => {
  it('show an adjustment as reviewable at once, as approved on approval, and never as live', async () => {
    const day = await Day.loaded(server);
    const task = await day.start('Desk=FICC');
    await task.adjust('ADD', 'Book=B1', '0.01');
    const views = async () =>
      (await Promise.all(['live', 'reviewable', 'approved'].map((view) => day.lines({ view })))).flat();
    expect(await views()).toEqual(['850', '850.01', '850']);
    await task.approve();
    expect(await views()).toEqual(['850', '850.01', '850.01']);
    await task.approve(false);
    expect(await views()).toEqual(['850', '850.01', '850']);
  });

  it('split by the four sign-off levels', async () => {
    const day = await Day.loaded(server);
    const task = await day.start('Desk=FICC', "FICC's day");
    const { id } = await task.adjust('SCALE', 'Book=B2', '3');
    expect(await day.lines({ levels: ['Sign-off status', 'Sign-off task'] })).toEqual([
      "INITIATED FICC's day -50",
      'UNAPPROVED UNAPPROVED 1000',
    ]);
    expect(await day.lines({ levels: ['Input type', 'Source'] })).toEqual([
      'Data load Unadjusted 850',
      `Inversion ${id} -50`,
      `Scaling ${id} 150`,
    ]);
    const levels = ['Source', 'Input type', 'Sign-off status', 'Sign-off task'];
    expect(await day.lines({ levels, view: 'live' })).toEqual([
      'Unadjusted Data load UNAPPROVED UNAPPROVED 850',
    ]);
  });

  it('answer with one engine query however many tasks have started', async () => {
    const numbers = Array.from({ length: 200 }, (_, at) => at);
    const day = await Day.loaded(
      server,
      numbers.map((at) => `T${at},B1,EUR,1,1,1;1`),
    );
    for (const at of numbers) {
      const task = await day.start(`Trade=T${at}`);
      if (at % 20 === 0) await task.adjust('ADD', '', '0.5');
    }
    const stream = jest.spyOn(server.get(FactEngines).of('Risk'), 'stream');
    expect(await day.lines(byDesk)).toEqual(['FICC 205 200']);
    expect(stream).toHaveBeenCalledTimes(1);

    await day.load(['T0,B1,EUR,9,1,1;1', 'T200,B1,EUR,7,1,1;1'], 'upsert');
    stream.mockClear();
    expect(await day.lines(byDesk)).toEqual(['FICC 212 201']);
    expect(await day.lines({ levels: ['Sign-off status'] })).toEqual(['INITIATED 205', 'UNAPPROVED 7']);
    expect(stream).toHaveBeenCalledTimes(2);
    stream.mockRestore();
  }, 240_000);

  it("keep to a caller's restrictions", async () => {
    const day = await Day.loaded(server);
    const task = await day.start('Desk=FICC');
    await task.adjust('ADD', '', '1');
    const ask = (query) =>
      server.as('rates').send('POST', 'servers/Risk/cubes/Exposure/query', {
        asOfDate: day.date,
        measures: ['MV'],
        ...query,
      });
    expect((await ask({ view: 'reviewable' })).body.rows).toEqual([{ MV: '1000' }]);
    expect((await ask({ task: task.id })).status).toBe(404);
  });
});

describe('drift', () => {
  it('is none after the same facts are loaded again, and counts each kind of difference', async () => {
    const day = await Day.loaded(server);
    const task = await day.start('Desk=FICC');
    await task.adjust('ADD', '', '99');
    const { fingerprint } = await task.drift();
    await day.load(TRADES);
    expect(await task.drift()).toMatchObject({ drifted: false, fingerprint });

    await day.load(['T1,B1,EUR,101,10,1;-2;3', TRADES[1], 'T5,B2,EUR,5,1,1;1;1', 'T6,B2,EUR,6,1,1;1;1']);
    const drift = await task.drift();
    expect(drift).toMatchObject({ drifted: true, changed: 1, removed: 1, uncovered: 2 });
    expect(drift.totals).toEqual([
      { field: 'MV', frozen: '-150', live: '-188', difference: '-38' },
      { field: 'Notional', frozen: '60', live: '32', difference: '-28' },
      { field: 'PnL', frozen: '-3;3;8', live: '-1;5;11', difference: '2;2;3' },
    ]);
  });

  it.each([
    ['nothing', TRADES[0], 'upsert', [false, false, false]],
    ['an amount', TRADES[0].replace(',100,', ',101,'), 'upsert', [true, false, false]],
    ['a book', TRADES[0].replace('B1', 'B3'), 'upsert', [true, false, false]],
    ['a deletion', TRADES[3], 'delete', [false, false, true]],
    ['a new fact', 'T9,B2,EUR,1,1,1;1;1', 'upsert', [false, true, false]],
    ['a fact in no task', 'T9,B9,EUR,1,1,1;1;1', 'upsert', [false, false, false]],
  ])('of several tasks at once is that of each, after %s', async (_, trade, mode, drifted) => {
    const day = await Day.loaded(server);
    const tasks = [await day.start('Book=B1'), await day.start('Book=B2'), await day.start('Book=B3')];
    await day.load([trade], mode);
    const together = await server.get(Freezes).drift(tasks.map(({ id }) => id));
    expect(tasks.map(({ id }) => together.get(id).drifted)).toEqual(drifted);
    for (const task of tasks) expect(together.get(task.id)).toEqual(await task.drift());
  });
});

describe('an engine that has lost its batches', () => {
  it('gives 503 until they are restored, which happens once', async () => {
    const day = await Day.loaded(server);
    const task = await day.start('Desk=FICC');
    await task.adjust('ADD', 'Book=B1', '10');
    await task.adjust('SCALE_PNL', '', '2');
    const freezes = server.get(Freezes);
    await task.loseRows();

    const query = { task: task.id, measures: ['MV', 'Worst', COUNT] };
    await expect(day.lines(query)).rejects.toThrow(/503/);
    expect(await freezes.lacking([task.id])).toEqual([task.id]);
    await freezes.awaitServer([task.id]);
    expect((await task.ledger())[0].status).toBe('AWAITING_SERVER');

    expect((await Promise.all([freezes.restore(task.id), freezes.restore(task.id)])).sort()).toEqual([0, 3]);
    expect(await day.lines(query)).toEqual(['-140 -6 3']);
    expect((await task.ledger())[0].status).toBe('EXECUTED');
  });
});

describe('a seal', () => {
  it('keeps the signed rows after the task is frozen afresh', async () => {
    const day = await Day.loaded(server);
    const task = await day.start('Desk=RATES');
    const { id } = await task.adjust('ADD', '', '0.5');
    const seal = await server.get(Freezes).seal(task.id);
    await day.load(['T4,B3,USD,1,1,1;1;1']);
    await task.freeze();

    const { columns, chunks } = await server.get(Freezes).signedRows(seal);
    const shown = ['TradeId', 'Books.Desk', 'MV', 'Notional', 'Source', 'Count'];
    const rows = [];
    for await (const chunk of chunks) rows.push(...chunk);
    expect(
      rows.map((row) => shown.map((wanted) => row[columns.findIndex(({ name }) => name === wanted)])),
    ).toEqual([
      ['T4', 'RATES', '1000', '40', 'Unadjusted', '1'],
      ['T4', 'RATES', '0.5', null, id, '0'],
    ]);
  });
});
