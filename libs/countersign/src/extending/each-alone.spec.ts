import type { Product } from 'countersign';
import { TestServer } from 'countersign/testing';
import { DAY, EXPOSURE, limitFx, loadTrades, MODEL, query } from './site.fixture.js';

const ROUTES = { limits: 'limits', 'sign-off': 'sign-off/tasks', extraction: 'extractions' };
const PRODUCTS = Object.keys(ROUTES) as Product[];

let server: TestServer;
afterEach(() => server.stop());

async function startOnly(product: Product, ...config: object[]) {
  server = await TestServer.start({
    config: [MODEL, ...config],
    without: PRODUCTS.filter((each) => each !== product),
  });
  for (const each of PRODUCTS)
    expect([each, (await server.feed.send('GET', ROUTES[each])).status]).toEqual([
      each,
      each === product ? 200 : 404,
    ]);
  await loadTrades(server);
}

async function expectSoundEnd() {
  await server.settle();
  expect((await server.feed.items('jobs')).filter(({ error }) => error !== null)).toEqual([]);
  expect((await server.as('auditor').get('audit/verify')).intact).toBe(true);
}

it('limits alone finds an end-of-day breach on the live facts, and has it reviewed', async () => {
  await startOnly('limits');
  await limitFx(server);
  await server.as('maker').post('evaluations', {});
  const [incident] = await server.as('maker').items('incidents');
  expect(incident).toMatchObject({ location: 'Desk=FX', value: '120' });
  const review = { variables: { resolution: 'Keep position' }, comment: 'It matures tomorrow.' };
  expect((await server.as('maker').act(`incidents/${incident.id}`, 'REVIEW', review)).status).toBe(
    'REVIEWED',
  );
  await expectSoundEnd();
});

it('sign-off alone has a task adjusted and approved by people, since nothing judges its KPIs', async () => {
  await startOnly('sign-off', { 'adjustments.supported.ADD': { ...EXPOSURE, kind: 'add-on', field: 'MV' } });
  const [maker, checker] = [server.as('maker'), server.as('checker')];
  const terms = { name: 'FX', workflowType: '4-eyes-kpi', kpis: ['Desks'], scope: 'Desk=FX' };
  const { id } = await checker.post('sign-off/definitions', {
    ...EXPOSURE,
    ...terms,
    startDate: DAY,
    endDate: DAY,
  });
  await checker.act(`sign-off/definitions/${id}`, 'PUBLISH');
  const task = `sign-off/tasks/${(await maker.items(`sign-off/tasks?asOfDate=${DAY}`))[0].id}`;
  await maker.act(task, 'START');
  await server.settle();
  expect(await maker.get(task)).toMatchObject({ approved: false, kpiVerdicts: [{ green: false }] });

  await maker.post(`${task}/adjustments`, {
    type: 'ADD',
    location: '',
    input: { value: '5' },
    reason: 'Late',
  });
  const { version } = await maker.act(task, 'REQUEST_APPROVAL');
  await checker.act(task, 'APPROVED', { version });
  await expectSoundEnd();
  expect(await query(server, { view: 'approved', scope: 'Desk=FX' })).toEqual([{ MV: '125' }]);
  expect((await checker.send('GET', `${task}/evidence`)).status).toBe(200);
});

describe('extraction alone', () => {
  const order = (context: object) => ({
    name: 'Desks',
    queries: [
      {
        '@type': 'GetAggregatesQuery',
        pivotId: 'Exposure',
        context,
        locations: ['Desk=[*]'],
        measureSelections: ['MV'],
      },
    ],
    output: {
      '@type': 'fileOutput',
      compressionType: 'NONE',
      columns: [
        { '@type': 'level', levelName: 'Desk' },
        { '@type': 'measure', name: 'MV' },
      ],
    },
  });
  const submit = (context: object) =>
    server.feed.send('POST', '/connectors/rest/dee/v1/submitOrders', order(context));

  it('writes the live figures, which every view then is', async () => {
    await startOnly('extraction');
    const ids = [...(await submit({})).body.data, ...(await submit({ view: 'approved' })).body.data];
    await expectSoundEnd();
    for (const id of ids) {
      const { files } = await server.feed.get(`extractions/${id}`);
      expect(await server.feed.get(files[0].url)).toBe('Desk,MV\nFX,120.000\nRATES,30.000\n');
    }
    expect((await submit({ task: 'any' })).status).toBe(400);
  });
});
