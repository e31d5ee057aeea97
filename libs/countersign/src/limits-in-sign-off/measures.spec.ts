import { PostProcessors } from 'countersign/cube';
import { Injectable, Module } from '@nestjs/common';
import { csvFile, TestServer } from 'countersign/testing';

const DATE = '2026-03-02';
const EXPOSURE = { server: 'Risk', cube: 'Exposure' };
const CUBE = 'servers/Risk/cubes/Exposure';

/** Each measure of the desk RATES: as loaded, with the new trade, and with the adjustments. */
const MEASURES: [name: string, written: object | undefined, ...values: string[]][] = [
  ['MV', { sum: 'MV' }, '140', '340', '230'],
  ['Converted', { sum: 'MV', times: 'Rate' }, '240', '640', '380'],
  ['Least', { min: 'MV' }, '40', '40', '80'],
  ['Most', { max: 'MV' }, '100', '200', '150'],
  ['Mean', { average: 'MV' }, '70', '113.333333333333', '115'],
  ['Amounts', { 'distinct-count': 'MV' }, '2', '3', '2'],
  ['contributors.COUNT', undefined, '2', '3', '2'],
  ['VaR', { 'value-at-risk': 'PnL', confidence: 0.5 }, '3', '13', '6'],
  ['Shortfall', { 'expected-shortfall': 'PnL', confidence: 0.5 }, '2', '12', '4'],
  ['Range', { formula: '[Most] - [Least]' }, '60', '160', '70'],
  ['Stressed', { 'post-processor': 'TRIPLE', of: ['Most'] }, '300', '600', '450'],
  ['Saved', undefined, '143', '353', '236'],
];
const valuesAt = (stage: number, measures = MEASURES) =>
  Object.fromEntries(measures.map(([name, , ...values]) => [name, values[stage]]));

const CONFIG = {
  servers: {
    Risk: {
      stores: {
        Rates: { key: ['Currency'], fields: { Currency: 'string', Rate: 'decimal' } },
        Trades: {
          key: ['TradeId'],
          'as-of-field': 'AsOfDate',
          fields: { TradeId: 'integer', Desk: 'string', Currency: 'string', MV: 'decimal', PnL: 'vector' },
          references: { Rates: { Currency: 'Currency' } },
        },
      },
      cubes: {
        Exposure: {
          store: 'Trades',
          dimensions: { Desk: 'Desk', Currency: 'Currency' },
          measures: {
            ...Object.fromEntries(MEASURES.filter(([, written]) => written)),
            Currencies: { 'distinct-count': 'Currency' },
          },
        },
      },
    },
  },
  adjustments: {
    supported: {
      ADD: { ...EXPOSURE, kind: 'add-on', field: 'MV' },
      SCALE: { ...EXPOSURE, kind: 'scaling', field: 'MV' },
      SCALE_PNL: { ...EXPOSURE, kind: 'scaling', field: 'PnL' },
    },
  },
};

@Injectable()
class Triple {
  constructor(postProcessors: PostProcessors) {
    postProcessors.register('TRIPLE', ([value]) => value?.times(3));
  }
}

@Module({ providers: [Triple] })
class TripleModule {}

let server, maker, checker, rates, ficc;

beforeAll(async () => {
  server = await TestServer.start({ config: [CONFIG], imports: [TripleModule] });
  [maker, checker] = [server.as('maker'), server.as('checker')];
  const upload = (path: string, ...lines: string[]) =>
    server.feed.post(path, csvFile(lines.map((line) => line.split(','))));
  await upload('servers/Risk/stores/Rates/loads', 'Currency,Rate', 'USD,2', 'EUR,1');
  await upload(
    `servers/Risk/stores/Trades/loads?asOfDate=${DATE}`,
    'TradeId,Desk,Currency,MV,PnL',
    '1,RATES,USD,100,5;0;1;9',
    '2,RATES,EUR,40,2;1;2;0',
    '3,FICC,EUR,7,1;1;1;1',
  );
  await checker.ok('PUT', `${CUBE}/measures/Saved`, { formula: '[MV] + [VaR]' });
  await upload(
    'limit-structures/import',
    'Structure ID,Name,Polling Frequency,KPI Type,Measure Name,Scope Keys,Cube Name,Server Name,Absolute Value Indicator',
    ...MEASURES.map(([name], at) => `s${at},${name},EOD,Greater Than,${name},Desk,Exposure,Risk,true`),
  );
  // Each limit lies just above its loaded figure, so any rise breaches it.
  await upload(
    'limits/import',
    'Structure ID,Start Date,Limit Value,Scope',
    ...MEASURES.map(([, , loaded], at) => `s${at},2020-01-01,${loaded}.5,Desk=RATES`),
  );
});
afterAll(() => server?.stop());

const byMeasure = (results, valueOf) =>
  Object.fromEntries(results.map((result) => [MEASURES[result.structureId.slice(1)][0], valueOf(result)]));

async function evaluated() {
  const { id } = await maker.post('evaluations', { asOfDate: DATE });
  return byMeasure(await maker.items(`evaluations/${id}/results`), ({ value }) => value);
}

async function start(desk: string, more: object = {}) {
  const definition = {
    name: desk,
    workflowType: '4-eyes',
    startDate: DATE,
    ...EXPOSURE,
    scope: `Desk=${desk}`,
  };
  const { id } = await checker.post('sign-off/definitions', { ...definition, ...more });
  await checker.act(`sign-off/definitions/${id}`, 'PUBLISH');
  const [task] = await maker.items(`sign-off/tasks?definitionId=${id}`);
  const path = `sign-off/tasks/${task.id}`;
  return { path, ...(await maker.act(path, 'START')) };
}

const adjust = ({ path }, type: string, location: string, value: string) =>
  maker.post(`${path}/adjustments`, { type, location, input: { value }, reason: 'A correction' });

test('every kind of measure is evaluated', async () => {
  expect(await evaluated()).toEqual(valuesAt(0));
});

test('every kind is checked before a trade', async () => {
  const facts = [{ Desk: 'RATES', Currency: 'USD', MV: '200', PnL: '10;10;10;10' }];
  const { allowed, results } = await maker.post('pre-trade-checks', {
    server: 'Risk',
    store: 'Trades',
    facts,
  });
  expect(allowed).toBe(false);
  expect(byMeasure(results, ({ valueBefore }) => valueBefore)).toEqual(valuesAt(0));
  expect(byMeasure(results, ({ value }) => value)).toEqual(valuesAt(1));
});

test('every kind is a KPI', async () => {
  rates = await start('RATES', { workflowType: '4-eyes-kpi', kpis: MEASURES.map(([name]) => name) });
  expect(rates.kpiVerdicts.filter(({ green }) => !green)).toEqual([]);
  expect(rates.status).toBe('APPROVED');
  await checker.act(rates.path, 'REOPEN', { comment: 'To be adjusted' });
});

test("the approver sees each breach on net values, while another task's adjustment is left out", async () => {
  ficc = await start('FICC');
  await adjust(ficc, 'ADD', '', '1');
  await adjust(rates, 'ADD', 'Currency=USD', '50');
  await adjust(rates, 'SCALE', 'Currency=EUR', '2');
  await adjust(rates, 'SCALE_PNL', '', '2');
  const { limits } = await checker.get(`${rates.path}/review`);
  const moved = MEASURES.filter(([, , loaded, , adjusted]) => loaded !== adjusted);
  expect(byMeasure(limits, ({ before }) => before.value)).toEqual(valuesAt(0, moved));
  expect(byMeasure(limits, ({ after }) => after.value)).toEqual(valuesAt(2, moved));
});

test('every kind is evaluated on the signed figures, and is the same when all are asked for together', async () => {
  await maker.act(rates.path, 'REQUEST_APPROVAL');
  await checker.act(rates.path, 'APPROVED');
  expect(await evaluated()).toEqual(valuesAt(2));
  const { rows } = await maker.post(`${CUBE}/query`, {
    task: rates.id,
    measures: MEASURES.map(([name]) => name),
  });
  expect(rows).toEqual([valuesAt(2)]);
});

test("an adjustment's rows keep their fact's id and rate", async () => {
  const fields = ['TradeId', 'Rate', 'Input type', 'MV'];
  const scope = 'Input type=User input';
  const { rows } = await maker.post(`${CUBE}/drill-through`, { task: rates.id, scope, fields });
  expect(rows).toEqual([{ TradeId: '1', Rate: '2', 'Input type': 'User input', MV: '50' }]);
});

test('a row that an adjustment makes up moves no count', async () => {
  await adjust(ficc, 'ADD', 'Currency=USD', '5');
  const measures = ['MV', 'Currencies', 'contributors.COUNT'];
  const { rows } = await maker.post(`${CUBE}/query`, { task: ficc.id, measures });
  expect(rows).toEqual([{ MV: '13', Currencies: '1', 'contributors.COUNT': '1' }]);
});
