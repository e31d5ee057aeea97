import { TestServer } from 'countersign/testing';

// Bounds on inputs that need several libraries to reach.

const DAY = '2026-03-16';
const EXPOSURE = { server: 'Risk', cube: 'Exposure' };
const LOADS = `servers/Risk/stores/Trades/loads?asOfDate=${DAY}`;
const FIELDS = { TradeId: 'string', Desk: 'string', MV: 'decimal' };
const CONFIG = {
  'servers.Risk': {
    stores: { Trades: { key: ['TradeId'], 'as-of-field': 'AsOfDate', fields: FIELDS } },
    cubes: { Exposure: { store: 'Trades', dimensions: { Desk: 'Desk' }, measures: { MV: { sum: 'MV' } } } },
  },
  adjustments: {
    supported: { SCALE: { ...EXPOSURE, kind: 'scaling', field: 'MV' } },
    'max-per-request': 1,
    'max-values': 1,
  },
  files: { 'max-facts': 3, 'max-records-size': '1kB' },
  'limits.incidents': { 'max-attachment-size': '10B', 'max-attachments': 1 },
  'sign-off': { 'max-import-rows': 1 },
};
const SCALING = { type: 'SCALE', location: '', input: { value: '2' }, reason: 'A stale rate' };

let server: TestServer;
let adjustments: string;
let attachments: string[];

const file = (...lines) => Buffer.from(lines.join('\n'));
const definitions = (count) =>
  file(
    'name,workflowType,startDate,cube,server,scopeValues',
    ...Array.from({ length: count }, (_, at) => `D${at},4-eyes,${DAY},Exposure,Risk,Desk=D${at}`),
  );

beforeAll(async () => {
  server = await TestServer.start({ config: [CONFIG] });
  const both = server.as('both');
  await server.feed.post(LOADS, file('TradeId,Desk,MV', 'T1,FX,10', 'T2,FX,20', 'T3,EQ,30'));

  const rules = { measure: 'MV', scopeKeys: ['Desk'], pollingFrequency: 'EOD', kpiType: 'GREATER_THAN' };
  await both.post('limit-structures', { ...EXPOSURE, ...rules, id: 'desks', name: 'Desks' });
  await both.post('limits', { structureId: 'desks', scope: 'Desk=*', limitValue: 1, startDate: DAY });
  await both.post('evaluations', { asOfDate: DAY });
  attachments = (await both.items('incidents')).map(({ id }) => `incidents/${id}/attachments`);
  await both.post(attachments[0], file('The first'));

  const definition = { ...EXPOSURE, name: 'FX', workflowType: '4-eyes', startDate: DAY, scope: 'Desk=FX' };
  await both.act(
    `sign-off/definitions/${(await both.post('sign-off/definitions', definition)).id}`,
    'PUBLISH',
  );
  const [task] = await both.items(`sign-off/tasks?asOfDate=${DAY}`);
  await both.act(`sign-off/tasks/${task.id}`, 'START');
  adjustments = `sign-off/tasks/${task.id}/adjustments`;
});
afterAll(() => server.stop());

it.each([
  ['adjustments.max-per-request', () => adjustments, [SCALING, SCALING]],
  ['adjustments.max-values', () => adjustments, SCALING],
  ['limits.incidents.max-attachment-size', () => attachments[1], file('Eleven long')],
  ['limits.incidents.max-attachments', () => attachments[0], file('The second')],
  ['sign-off.max-import-rows', () => 'sign-off/definitions/import', definitions(2)],
  ['files.max-records-size', () => 'sign-off/definitions/import', definitions(100)],
  ['files.max-facts', () => LOADS, file('TradeId,Desk,MV', 'T1,FX,1', 'T2,FX,1', 'T3,FX,1', 'T4,FX,1')],
])('an input past %s is refused by that name', async (bound, path, body) => {
  const client = path() === LOADS ? server.feed : server.as('both');
  expect((await client.send('POST', path(), body)).body).toMatchObject({ status: 413, bound });
});
