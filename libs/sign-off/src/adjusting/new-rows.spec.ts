import {
  Day,
  loadBooks,
  startBank,
  STRICT,
  STRICT_WOULD_REFUSE,
  TRADES,
  WITH_RATES,
} from '../bank.fixture.js';

const level = (name, depth) => ({ name, field: `Level ${depth}` });
const TREE = {
  'servers.Risk.stores.Books': { 'parent-child': { child: 'BookId', parent: 'Desk', depth: 3 } },
  'servers.Risk.cubes.Exposure.dimensions.Booking.Books': [
    level('Division', 1),
    level('Desk', 2),
    level('Book', 3),
  ],
};
const NODES = [
  'Markets,',
  'FICC,Markets',
  'RATES,Markets',
  'B1,FICC',
  'B2,FICC',
  'High Yield,FICC',
  'Quiet,FICC',
  'B3,RATES',
  'Idle,RATES',
];
const FACTS = [...TRADES, 'T5,High Yield,USD,7'];

let server, strict;

beforeAll(async () => {
  server = await startBank({ config: [WITH_RATES, TREE] });
  strict = await startBank({ config: [WITH_RATES, TREE, STRICT] });
  for (const each of [server, strict]) await loadBooks(each, NODES);
});
afterAll(() => Promise.all([server?.stop(), strict?.stop()]));

async function started(on = server, scope = 'Desk=FICC') {
  const day = await Day.loaded(on, FACTS);
  await day.loadRates();
  return { day, task: await day.started(scope) };
}

describe('an add-on that belongs to another desk', () => {
  it.each([
    ['Book=B3|Currency=USD', 'Book=B3'],
    ['Book=Idle|Currency=USD', 'Book=Idle'],
    ['Trade=T4|Currency=USD', 'Trade=T4'],
    ['Trade=T4|Book=B1|Currency=USD', 'Trade=T4'],
  ])('is refused at %s, and told where it belongs', async (location, cause) => {
    for (const on of [server, strict]) {
      const { task } = await started(on);
      for (const createFact of [false, true]) {
        expect(await task.add('5', { location, createFact })).toMatchObject({
          status: 400,
          body: { detail: `${cause} belongs to Desk=RATES, so it lies outside Desk=FICC.` },
        });
      }
      expect(await task.total()).toBe('-143');
    }
  });

  it('does not tell a restricted caller the desk, nor suggest its books', async () => {
    const { task } = await started(server, 'Desk=RATES');
    const refused = await task.add('5', { location: 'Book=B1|Currency=USD' }, 'rates');
    expect(refused.body.detail).toBe('Book=B1 belongs to another Desk, so it lies outside Desk=RATES.');
    const { body } = await task.add('5', { location: 'Book=Hi Yield|Currency=USD' }, 'rates');
    expect(body.warnings).toEqual([expect.stringContaining('know the Book "Hi Yield". Correct')]);
  });

  it('is refused for a trade that another task froze before its book moved', async () => {
    const { day } = await started();
    await day.load(['T1,B3,EUR,100', ...FACTS.slice(1)]);
    const rates = await day.started('Desk=RATES');
    expect((await rates.add('5', { location: 'Trade=T1|Currency=EUR' })).body.detail).toMatch(
      /belongs to Desk=FICC/,
    );
  });

  it('is refused where the facts carry the hierarchy themselves', async () => {
    const levels = [
      { name: 'Desk', field: 'Currency' },
      { name: 'Book', field: 'BookId' },
    ];
    const config = { 'servers.Risk.cubes.Exposure.dimensions.Booking.Books': levels };
    const flat = await startBank({ config: [config] });
    try {
      const day = await Day.loaded(flat, ['T1,B1,FICC,1', 'T2,B3,RATES,2']);
      const task = await day.started('Desk=FICC');
      expect((await task.add('5', { location: 'Book=B3' })).body.detail).toMatch(
        /Book=B3 belongs to Desk=RATES/,
      );
      // Once one book is on two desks, a book no longer says which desk is meant.
      await day.load(['T1,B1,FICC,1', 'T2,B3,RATES,2', 'T3,B1,RATES,3']);
      expect((await task.add('5', { location: 'Book=B3' })).status).toBe(201);
    } finally {
      await flat.stop();
    }
  });
});

describe('a new row', () => {
  it.each([
    ['Trade=LATE|Book=High Yield|Currency=USD', 'High Yield'],
    ['Book=Quiet|Currency=USD', 'Quiet'],
    ['Trade=LATE|Currency=USD', 'N/A'],
  ])('at %s gets every member that its place leads to', async (location, Book) => {
    const { day, task } = await started(strict);
    const { body } = await task.add('5', { location, createFact: true });
    expect(body).toMatchObject({ facts: 0, createFact: true, warnings: [] });
    const query = {
      view: 'reviewable',
      levels: ['Division', 'Desk', 'Book'],
      measures: ['MV in USD'],
      scope: `Source=${body.id}`,
    };
    expect((await day.query(query)).rows).toEqual([
      { Division: 'Markets', Desk: 'FICC', Book, 'MV in USD': '5' },
    ]);
  });

  it('at a misspelt member is made with a warning that names the nearest, which the approver sees too', async () => {
    const { task } = await started();
    const { status, body } = await task.add('5', { location: 'Book=Hi Yield|Currency=USD' });
    expect([status, body.warnings]).toEqual([
      201,
      [expect.stringContaining('"Hi Yield". Did you mean "High Yield"?')],
    ]);
    expect(body.warnings[0]).toMatch(STRICT_WOULD_REFUSE);
    expect(await task.get('/review')).toMatchObject({
      adjustments: [{ warnings: body.warnings }],
      task: { warnings: ['There are warnings on 1 of its adjustments.'] },
    });
  });

  it('needs createFact under controls.strict, in a request, a change and a file', async () => {
    const { task } = await started(strict);
    const location = 'Book=Hi Yield|Currency=USD';
    expect(await task.add('5', { location })).toMatchObject({
      status: 400,
      body: { detail: expect.stringContaining('Did you mean "High Yield"?') },
    });
    const { body } = await task.add('5', { location, createFact: true });
    expect(body.warnings).toEqual([expect.stringMatching(/Did you mean "High Yield"\?$/)]);
    const change = async (fields) =>
      (await task.send('maker', `adjustments/${body.id}`, fields, 'PATCH')).status;
    expect([
      await change({ input: { value: '6' } }),
      await change({ location: 'Book=Quiet|Currency=USD' }),
    ]).toEqual([200, 400]);
    const upload = (cell) =>
      task.send(
        'maker',
        'adjustments/import',
        Buffer.from(`Type,Location,Value,Reason,Create Fact\nADD,Book=Quiet|Currency=USD,1,Late,${cell}`),
      );
    expect((await upload('')).body.validationErrors).toMatchObject([{ line: 2, column: 2 }]);
    expect((await upload('true')).status).toBe(201);
  });

  it('warns that a trade which was loaded after the freeze would count twice', async () => {
    const { day, task } = await started();
    await day.load([...FACTS, 'T6,B1,USD,9']);
    const { body } = await task.add('9', { location: 'Trade=T6|Book=B1|Currency=USD', createFact: true });
    expect(body.warnings).toEqual([expect.stringContaining('Trade=T6 was loaded after the freeze')]);
  });
});

describe('a missing rate', () => {
  it.each(['Book=B1|Currency=usd', 'Book=Quiet'])(
    'at %s is refused under controls.strict',
    async (location) => {
      const { task } = await started(strict);
      const { status, body } = await task.add('5', { location, createFact: true });
      expect([status, body.detail]).toEqual([
        400,
        expect.stringContaining('finds no Rate in Rates, so MV in USD'),
      ]);
    },
  );

  it('otherwise gives a warning, and the task tells its approver that its figures are in error', async () => {
    const { task } = await started();
    const { body } = await task.add('5', { location: 'Book=B1|Currency=usd', createFact: true });
    expect(body.warnings).toEqual([
      expect.stringContaining('Did you mean "USD"?'),
      expect.stringContaining('finds no Rate'),
    ]);
    const inError = expect.arrayContaining([expect.stringContaining('Its MV in USD is in error')]);
    const { version } = await server.as('maker').act(task.path, 'REQUEST_APPROVAL');
    expect((await task.get('/review', 'checker')).task.warnings).toEqual(inError);
    expect((await server.as('checker').act(task.path, 'APPROVED', { version })).warnings).toEqual(inError);
    await server.settle();
    expect((await task.verified()).task.warnings).toEqual(inError);
  });

  it("is mended by a roll-over, which gives the source date's figures", async () => {
    const earlier = await started();
    await earlier.task.approve();
    const day = await Day.loaded(server, FACTS);
    await day.loadRates(['EUR,3']);
    const task = await day.started('Desk=FICC');
    const converted = (more = {}) =>
      day.query({ view: 'reviewable', scope: 'Desk=FICC', measures: ['MV in USD'], ...more });
    expect((await converted()).errors).toHaveLength(1);
    await task.add('', { type: 'ROLL', input: { asOfDate: earlier.day.date } });
    expect(await converted()).toMatchObject({ rows: [{ 'MV in USD': '7' }], errors: [] });
    expect((await task.get()).warnings).toEqual([]);
    expect((await converted({ levels: ['Input type'] })).errors.map(({ row }) => row)).toEqual([0, 1]);

    const query = {
      '@type': 'GetAggregatesQuery',
      pivotId: 'Exposure',
      context: { server: 'Risk', task: task.id },
      locations: ['Desk=[*]'],
      measureSelections: ['MV in USD'],
    };
    const output = {
      '@type': 'fileOutput',
      compressionType: 'NONE',
      format: '0',
      columns: [{ '@type': 'measure', name: 'MV in USD' }],
    };
    await server
      .as('maker')
      .post('/connectors/rest/dee/v1/submitOrders', { name: 'Converted', queries: [query], output });
    await server.settle();
    const [{ files, error }] = await server.as('maker').items('extractions');
    expect([error, await server.as('maker').get(files[0].url)]).toEqual([null, 'MV in USD\n7\n']);
  });
});

it.each([
  ['SCALE', 'Book<>Hi Yield', /the Book "Hi Yield", so naming it has no effect. Did you mean "High Yield"/],
  ['ADD', 'Book=[B1 + B3]', /the Book "B3"/],
  ['ROLL', 'Book=Hi Yield', /Did you mean "High Yield"/],
  ['ROLL', 'Book=[B1 + b2]', /Did you mean "B2"/],
  ['SCALE', 'Book<>[B1 + B2]', undefined],
])('%s at %s says which of its members has no facts', async (type, location, warning) => {
  const earlier = await started();
  await earlier.task.approve();
  const { task } = await started();
  const input = type === 'ROLL' ? { asOfDate: earlier.day.date } : { value: '2' };
  const { body } = await task.add('', { type, location, input });
  expect(body.warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

describe('a task whose feed was spoilt', () => {
  const kpi = { workflowType: '4-eyes-kpi', kpis: ['Any'] };

  async function objections(trade) {
    await Day.loaded(server, [...FACTS, 'T6,B1,USD,']);
    const day = await Day.loaded(server, [...TRADES, trade, 'T6,B1,USD,']);
    await day.loadRates();
    const task = await day.started('Desk=FICC', kpi);
    const { warnings, kpiVerdicts } = await task.get();
    expect(kpiVerdicts.slice(1)).toEqual(
      warnings.map((reason) => ({ name: 'The task', green: false, reason })),
    );
    return { day, task, warnings };
  }

  it('says that amounts have newly gone blank, and cannot approve itself', async () => {
    expect((await objections('T5,High Yield,USD,')).warnings).toEqual([
      expect.stringContaining('MV was blank at the freeze in 1 fact that had'),
    ]);
    expect((await objections('T5,High Yield,USD,8')).warnings).toEqual([]);
  });

  it('says that facts have no desk, until a task takes them', async () => {
    const { day, task, warnings } = await objections('T5,high yield,USD,7');
    expect(warnings).toEqual([expect.stringContaining('Some facts of its date have no Desk')]);
    await day.started('Desk=N/A');
    expect((await task.get()).warnings).toEqual([]);
  });
});
