import { csvFile, TestServer } from 'countersign/testing';

const EXPOSURE = { server: 'Risk', cube: 'Exposure' };
const CONFIG = {
  servers: {
    Risk: {
      stores: {
        Trades: {
          key: ['TradeId'],
          'as-of-field': 'AsOfDate',
          fields: { TradeId: 'string', Desk: 'string', MV: 'decimal' },
        },
      },
      cubes: {
        Exposure: {
          store: 'Trades',
          dimensions: { Desk: 'Desk', Trade: 'TradeId' },
          measures: { MV: { sum: 'MV' } },
        },
      },
    },
  },
  adjustments: { supported: { ADD: { ...EXPOSURE, kind: 'add-on', field: 'MV' } } },
};

let server, maker, checker;
let lastDay = 0;

beforeAll(async () => {
  server = await TestServer.start({ config: [CONFIG] });
  [maker, checker] = [server.as('maker'), server.as('checker')];
  const structure = (id, name, keys) => [
    id,
    name,
    'EOD',
    'Greater Than',
    '90',
    'MV',
    keys,
    'Exposure',
    'Risk',
  ];
  await server.feed.post(
    'limit-structures/import',
    csvFile([
      [
        'Structure ID',
        'Name',
        'Polling Frequency',
        'KPI Type',
        'Warning Threshold',
        'Measure Name',
        'Scope Keys',
        'Cube Name',
        'Server Name',
      ],
      structure('desks', 'Desks', 'Desk'),
      structure('bank', 'Bank', 'Desk'),
    ]),
  );
  await server.feed.post(
    'limits/import',
    csvFile([
      ['Structure ID', 'Limit ID', 'Start Date', 'Limit Value', 'Scope'],
      ['desks', 'any', '2020-01-01', '100', 'Desk=*'],
      ['desks', 'empty', '2020-01-01', '100', 'Desk=EMPTY'],
      ['bank', 'whole', '2020-01-01', '1000', 'Desk=AllMember'],
    ]),
  );
});
afterAll(() => server?.stop());

const newDate = () => `2026-03-${String(++lastDay).padStart(2, '0')}`;

function load(date: string, desks: Record<string, number>) {
  const rows = Object.entries(desks).map(([desk, value]) => [desk, desk, value]);
  return server.feed.post(
    `servers/Risk/stores/Trades/loads?asOfDate=${date}&mode=replace`,
    csvFile([['TradeId', 'Desk', 'MV'], ...rows]),
  );
}

async function start(date: string, desk: string, more: object = {}) {
  const request = {
    name: `${desk} ${date}`,
    workflowType: '4-eyes',
    startDate: date,
    endDate: date,
    ...EXPOSURE,
    scope: `Desk=${desk}`,
    ...more,
  };
  const { id } = await checker.post('sign-off/definitions', request);
  await checker.act(`sign-off/definitions/${id}`, 'PUBLISH');
  return startTask(id, date);
}

async function startTask(definitionId: string, date: string) {
  const [{ id }] = await maker.items(`sign-off/tasks?definitionId=${definitionId}&asOfDate=${date}`);
  const path = `sign-off/tasks/${id}`;
  return { path, ...(await maker.act(path, 'START')) };
}

const add = ({ path }, value: number, more = {}) =>
  maker.post(`${path}/adjustments`, { type: 'ADD', location: '', input: { value }, reason: 'Late', ...more });

async function approve({ path }) {
  await maker.act(path, 'REQUEST_APPROVAL');
  await checker.act(path, 'APPROVED');
}

describe('4-eyes-kpi', () => {
  const withKpis = (...kpis: string[]) => ({ workflowType: '4-eyes-kpi', kpis });

  test("it approves itself when its own places pass, whatever other desks' do", async () => {
    const date = newDate();
    await load(date, { RATES: 50, FICC: 500 });
    const task = await start(date, 'RATES', withKpis('Desks'));
    expect(task).toMatchObject({ status: 'APPROVED', kpiVerdicts: [{ name: 'Desks', green: true }] });
    await server.settle();
    expect(await maker.items(`${task.path}/approvals`)).toMatchObject([
      { approvedBy: 'system', manifestDigest: expect.any(String) },
    ]);
  });

  test.each([
    ['a breach', 'RATES', 101, ['Desks'], 'BREACH'],
    ['a warning', 'RATES', 95, ['Desks'], 'WARNING'],
    ['no data', 'EMPTY', 1, ['Desks'], 'NO_DATA'],
    ['no result', 'OTHER', 1, ['Desks'], 'No limit governs'],
    ['a limit wider than the task', 'RATES', 1, ['Bank'], 'No limit governs'],
    ['one unknown KPI among green ones', 'RATES', 1, ['Desks', 'Absent'], 'No limit structure'],
    ['no KPI', 'RATES', 1, [], undefined],
  ])('%s is not green', async (_case, desk, value, kpis, reason) => {
    const date = newDate();
    await load(date, { RATES: value });
    const { status, kpiVerdicts } = await start(date, desk, withKpis(...kpis));
    expect([status, kpiVerdicts.at(-1)?.reason]).toEqual([
      'INITIATED',
      reason && expect.stringContaining(reason),
    ]);
  });

  test('neither a restart nor a recurring adjustment gets round the approver', async () => {
    const [first, second] = [newDate(), newDate()];
    await load(first, { RATES: 200 });
    await load(second, { RATES: 200 });
    const task = await start(first, 'RATES', { ...withKpis('Desks'), endDate: second });
    await load(first, { RATES: 10 });
    expect((await maker.act(task.path, 'RESTART')).status).toBe('INITIATED');
    await add(task, -150, { validTo: second });
    await approve(task);
    expect(await startTask(task.definitionId, second)).toMatchObject({
      status: 'INITIATED',
      freeze: { adjustments: 1 },
      kpiVerdicts: [{ green: false }],
    });
  });

  test('a recurring adjustment is not squeezed into a narrowed task, and a person is asked instead', async () => {
    const [first, second] = [newDate(), newDate()];
    await load(first, { RATES: 200, FICC: 10 });
    await load(second, { RATES: 10, FICC: 10 });
    const task = await start(first, '[RATES + FICC]', { ...withKpis('Desks'), endDate: second });
    await add(task, 30, { validTo: second });
    await approve(task);
    await checker.ok('PATCH', `sign-off/definitions/${task.definitionId}`, { scope: 'Desk=RATES' });
    expect(await startTask(task.definitionId, second)).toMatchObject({
      status: 'INITIATED',
      freeze: {
        adjustments: 0,
        skippedRecurrences: [{ reason: expect.stringContaining('does not cover all') }],
      },
      kpiVerdicts: [{ green: true }],
    });
  });
});

test("the approver sees each limit that the task's own adjustments would move", async () => {
  const date = newDate();
  await load(date, { RATES: 150, FICC: 880 });
  const [rates, ficc] = [await start(date, 'RATES'), await start(date, 'FICC')];
  await add(ficc, -800);
  await add(rates, -140);
  const { adjustments, totals, limits } = await checker.get(`${rates.path}/review`);
  expect(adjustments).toMatchObject([{ before: '150', after: '10' }]);
  expect(totals).toEqual([{ field: 'MV', frozen: '150', adjusted: '10', change: '-140' }]);
  expect(
    limits
      .map(
        ({ limitId, before, after }) =>
          `${limitId}: ${before.value} ${before.status}, ${after.value} ${after.status}`,
      )
      .sort(),
  ).toEqual(['any: 150 BREACH, 10 PASS', 'whole: 1030 BREACH, 890 PASS']);
});

test('approving and reopening evaluate the day again, and drift is a warning of the evaluation', async () => {
  const date = newDate();
  await load(date, { CREDIT: 150 });
  await server.feed.ok('PUT', 'as-of-date', { asOfDate: date });
  await maker.post('evaluations', { asOfDate: date });
  const incidents = async () => {
    await server.settle();
    return (await maker.items('incidents'))
      .filter(({ location }) => location === 'Desk=CREDIT')
      .map(({ status }) => status);
  };
  const task = await start(date, 'CREDIT');
  await add(task, -140);
  expect(await incidents()).toEqual(['BREACHED']);
  await approve(task);
  expect(await incidents()).toEqual(['RESOLVED']);
  await load(date, { CREDIT: 160 });
  expect((await maker.post('evaluations', { asOfDate: date })).warnings).toEqual([
    expect.stringContaining(task.name),
  ]);
  await checker.act(task.path, 'REOPEN', { comment: 'New figures' });
  expect(await incidents()).toContain('BREACHED');
});
