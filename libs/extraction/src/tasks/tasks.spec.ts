import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FactEngines, FactViews } from 'countersign/cube';
import { jest } from '@jest/globals';
import { ExtractionProcedures, ExtractionTasks, OrderSubmissions } from 'countersign/extraction';
import { Decimal, UnitOfWork } from 'countersign/platform';
import { callerOf } from 'countersign/security';
import type { TestServer } from 'countersign/testing';
import fc from 'fast-check';
import {
  aggregates,
  BANK,
  bytesOf,
  DAY,
  DEE,
  DT,
  extract,
  field,
  level,
  linesOf,
  load,
  mdx,
  measure,
  NEXT_DAY,
  order,
  run,
  search,
  startBank,
} from '../bank.fixture.js';
import { PRIORITIES } from '../orders/order.js';
import { TasksRepository } from './tasks.repository.js';

const SETTINGS = {
  extraction: {
    concurrency: 1,
    'max-files': 3,
    'max-search-rows': 5,
    drillthrough: { 'max-rows-by-cube': { Exposure: 6 } },
  },
};
const DESKS = order(aggregates('Desk=[*]'), [level('Desk'), measure('MV')]);
const TRADES = order(search({ condition: { AsOfDate: NEXT_DAY } }), [field('TradeId')], { hasHeader: false });

let server: TestServer;
beforeAll(async () => (server = await startBank(SETTINGS)));
afterAll(() => server.stop());
afterEach(() => jest.restoreAllMocks());

const maker = () => server.as('maker');
const submit = async (body) => (await maker().post(`${DEE}/submitOrders`, body)).data;
const statusOf = async (id) => (await maker().get(`${DEE}/getTaskStatus/${id}`)).data;
const written = (...path) => readdir(join(server.dataDir, 'extracts', ...path)).catch(() => []);

/** Gives the next export to the real engine with rows enough for several reads, and then more work than it could ever finish. */
function slowExport() {
  const engine = server.get(FactEngines).of('Risk');
  const exportTo = engine.exportTo.bind(engine);
  const endless = 'SELECT max(hash(range))::VARCHAR FROM range(1000000000000)';
  return new Promise((started) =>
    jest.spyOn(engine, 'exportTo').mockImplementationOnce(async (select, target, options) => {
      await exportTo(`SELECT 'row ' || range FROM range(500000)`, target, options);
      const ended = exportTo(endless, { ...target, path: `${target.path}-more` }, options);
      started({ ended: ended.catch((error) => error) });
      return ended;
    }),
  );
}

async function whenWriting(id) {
  for (;;) {
    const task = await statusOf(id);
    if (task.rows > 0 || task.error) return task;
    await sleep(20);
  }
}

describe('a task', () => {
  test('shows progress, and cancelling stops the engine and leaves no file', async () => {
    const started = slowExport();
    const [id] = await submit(TRADES);
    const { ended } = await started;
    expect(await whenWriting(id)).toMatchObject({ status: 'RUNNING', totalRows: 6, files: [] });
    expect((await maker().get(`${DEE}/isTaskCompleted/${id}`)).data).toBe(false);
    expect((await maker().post(`${DEE}/cancelTask/${id}`)).data).toMatchObject({
      status: 'CANCELLED',
      files: [],
    });
    expect(await ended).toMatchObject({ name: 'AbortError' });
    await server.settle();
    expect([await written(id), await written('.work')]).toEqual([[], []]);
    expect((await maker().post(`${DEE}/isTaskListCompleted`, [id])).data).toBe(true);
  });

  test("is submitted, read and cancelled inside the caller's own transaction", async () => {
    const caller = callerOf({ name: 'maker', roles: ['ROLE_USERS'] });
    const [task] = await server.get(UnitOfWork).run(async () => {
      const ids = await server.get(OrderSubmissions).submit(DESKS, caller);
      return server.get(ExtractionTasks).cancel(ids, caller);
    });
    expect(task).toMatchObject({ status: 'CANCELLED', owner: 'maker' });
  });

  test('that ends while it is read shows its files', async () => {
    const { taskId, files } = await run(server, DESKS);
    const repository = server.get(TasksRepository);
    const [task] = await repository.find([taskId]);
    jest.spyOn(repository, 'find').mockResolvedValueOnce([{ ...task, outcome: null }]);
    expect(await statusOf(taskId)).toMatchObject({ status: 'COMPLETED', files: [files[0]] });
  });

  test('waits its turn by priority', async () => {
    const started = slowExport();
    const [blocker] = await submit(TRADES);
    await started;
    const ids = await submit(PRIORITIES.map((priority) => ({ ...DESKS, priority })));
    expect((await statusOf(ids[6])).status).toBe('QUEUED');
    await maker().post(`${DEE}/cancelTaskList`, [blocker]);
    await server.settle();
    const { data } = await maker().post(`${DEE}/cancelTaskList`, ids);
    expect(data.map(({ status }) => status)).toEqual(ids.map(() => 'COMPLETED'));
    data.sort((one, other) => other.finishedAt.localeCompare(one.finishedAt));
    expect(data.map(({ priority }) => priority)).toEqual(PRIORITIES);
  });

  test('reads one state of the facts, whatever is loaded between its queries', async () => {
    await load(server, 'Notes', 'Number,Text,Amount', '1,old,1');
    const engine = server.get(FactEngines).of('Risk');
    const exportTo = engine.exportTo.bind(engine);
    jest.spyOn(engine, 'exportTo').mockImplementationOnce(async (...given) => {
      await load(server, 'Notes', 'Number,Text,Amount', '1,new,1');
      return exportTo(...given);
    });
    const notes = search({ pivotId: 'Notes' });
    expect(await extract(server, order([notes, notes], [field('Text')]))).toEqual(['Text', 'old', 'old']);
    expect(await extract(server, order(notes, [field('Text')]))).toEqual(['Text', 'new']);
  });

  test('fails when its queriesTimeLimit is up', async () => {
    void slowExport();
    const task = await run(server, order(search({ context: { queriesTimeLimit: 0.3 } }), []));
    expect(task).toMatchObject({
      status: 'FAILED',
      error: expect.stringContaining('context.queriesTimeLimit'),
    });
  });

  test.each([true, false])('that fails keeps its files: %s', async (keepOutputFileIfFailure) => {
    const task = await run(server, {
      ...TRADES,
      output: { ...TRADES.output, filenameRoot: 't', maxRowsPerFile: 1, keepOutputFileIfFailure },
    });
    const names = keepOutputFileIfFailure ? ['t.csv', 't_2.csv', 't_3.csv'] : [];
    expect(task).toMatchObject({
      status: 'FAILED',
      error: expect.stringContaining('extraction.max-files'),
      files: names.map((name) => ({ name, rows: 1 })),
    });
    expect([await written(task.taskId), await written('.work')]).toEqual([names, []]);
  });

  test("survives a customer's procedure that throws", async () => {
    const expand = () => JSON.parse('{');
    server
      .get(ExtractionProcedures)
      .register('Broken', { prepare: () => ({ reads: [], offers: {}, expand }) });
    const task = await run(server, {
      ...DESKS,
      output: { ...DESKS.output, extractionProcedure: { pluginKey: 'Broken' } },
    });
    expect(task).toMatchObject({ status: 'FAILED', files: [] });
  });

  test('is seen by its submitter and by administrators alone', async () => {
    const { taskId, files } = await run(server, DESKS);
    const other = server.as('checker');
    for (const path of [`${DEE}/getTaskStatus/${taskId}`, `extractions/${taskId}`, files[0].url]) {
      const replies = await Promise.all(
        [other, server.as('admin')].map((client) => client.send('GET', path)),
      );
      expect(replies.map(({ status }) => status)).toEqual([404, 200]);
    }
    expect((await other.send('POST', `${DEE}/cancelTask/${taskId}`)).status).toBe(404);
    expect(await other.items('extractions?everyone=true')).toEqual([]);
    expect((await server.as('admin').get('extractions?everyone=true&pageSize=1')).items).toMatchObject([
      { taskId, owner: 'maker' },
    ]);
    expect((await maker().send('GET', `extractions/${taskId}/files/other.csv`)).status).toBe(404);
    expect((await server.as('viewer').send('POST', `${DEE}/submitOrders`, DESKS)).status).toBe(403);
    const entries = await server.as('auditor').items(`audit?objectType=extraction&objectId=${taskId}`);
    expect(entries.map(({ action }) => action).sort()).toEqual(['COMPLETED', 'SUBMITTED']);
  });

  test('gives no file to a submitter whose restrictions have narrowed since', async () => {
    const as = (...roles: string[]) => callerOf({ name: 'mover', roles: ['ROLE_USERS', ...roles] });
    const [whole] = await server.get(OrderSubmissions).submit(DESKS, as());
    const [part] = await server.get(OrderSubmissions).submit(DESKS, as('ROLE_RATES'));
    await server.settle();
    const statusOf = async (id, caller) => {
      const { files } = await server.get(ExtractionTasks).get(id, caller);
      return server
        .get(ExtractionTasks)
        .download(id, files[0].name, caller)
        .then(
          ({ content }) => (content.destroy(), 200),
          ({ status }) => status,
        );
    };
    const statuses = (caller) => Promise.all([whole, part].map((id) => statusOf(id, caller)));
    expect(await statuses(as('ROLE_RATES'))).toEqual([403, 200]);
    expect(await statuses(as())).toEqual([200, 200]);
  });

  test("stays with a rotated token, and does not pass to a new token with a revoked one's name", async () => {
    const issue = () => server.feed.post('api-tokens', { name: 'reports', roles: ['ROLE_USERS'] });
    const using = ({ token }) => server.withAuthorization(`API-TOKEN ${token}`);
    const fileOf = async (client) => {
      const { data } = await client.post(`${DEE}/submitOrders`, DESKS);
      await server.settle();
      return (await client.get(`extractions/${data[0]}`)).files[0].url;
    };
    const first = await issue();
    const old = await fileOf(using(first));
    const rotated = using(await server.feed.post(`api-tokens/${first.id}/rotate`, {}));
    expect((await rotated.send('GET', old)).status).toBe(200);
    await server.feed.ok('DELETE', `api-tokens/${first.id}`);
    const second = using(await issue());
    const own = await fileOf(second);
    expect([(await second.send('GET', old)).status, (await second.send('GET', own)).status]).toEqual([
      404, 200,
    ]);
    expect(await second.items('extractions')).toMatchObject([
      { owner: 'token:reports', files: [{ url: own }] },
    ]);
  });

  test("runs within its submitter's restrictions", async () => {
    const books = mdx('SELECT [Measures].[MV] ON 0, [Books].[Book].Members ON 1 FROM [Exposure]');
    expect(await extract(server, DESKS, 'rates')).toEqual(['Desk,MV', 'RATES,1234.500']);
    expect(await extract(server, order(books, [level('Book')]), 'rates')).toEqual(['Book', 'B10']);
    expect(await extract(server, TRADES, 'rates')).toEqual(['T4']);
    expect(
      await extract(server, order(search({ storeName: 'Trades' }), [field('TradeId')]), 'rates'),
    ).toEqual(['TradeId', 'T4']);
    expect((await server.as('rates').post(`${DT}/executeEnhancedCount`, aggregates(''))).data).toBe(1);
    expect(
      (await server.as('rates').send('POST', `${DT}/executeSearchFacts`, { storeName: 'Books' })).status,
    ).toBe(403);
  });
});

test('a body that is not JSON is refused in the envelope too', async () => {
  const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: '{"name": }' };
  const reply = await fetch(`${server.url}${DEE}/submitOrders`, request);
  expect([reply.status, (await reply.json()).data.errorChain[0].message]).toEqual([
    400,
    expect.stringContaining('not valid JSON'),
  ]);
});

describe('a search for facts', () => {
  const find = async (query) => (await maker().post(`${DT}/executeSearchFacts`, search(query))).data;
  const trades = async (condition) =>
    (
      await find({ condition: { AsOfDate: NEXT_DAY, Run: 'EOD', ...condition }, attributes: ['TradeId'] })
    ).join(' ');

  test.each([
    [{ Tenor: { $lt: 1200, $gte: 10 } }, 'T2 T3'],
    [{ Tenor: { $gt: 10, $lte: 1200 } }, 'T3 T4'],
    [{ Tenor: { $in: [2, '10', 10.5] } }, 'T1 T2'],
    [{ Desk: { $like: 'AT' } }, 'T4'],
    [{ 'Books/Desk': 'FICC', 'Rates.Rate': 1 }, 'T1 T3'],
    [{ $or: [{ MV: { $lt: 0 } }, { $and: [{ Live: true }, { Maturity: null }] }] }, 'T2 T4'],
    [{ $not: { Tenor: { $gt: 2 } } }, 'T1 T5'],
    [{ $not: { Live: true, Currency: 'EUR' } }, 'T2 T4 T5'],
    [{ Maturity: { $lte: '2026-12-31' } }, 'T5'],
    [{ TradeId: "T1' OR '1" }, ''],
    [{ $or: [] }, ''],
  ])('%j finds %s', async (condition, found) => {
    expect(await trades(condition)).toBe(found);
  });

  test.each(['condition', 'filter'])('a fault in its %s is refused under that name', async (name) => {
    await expect(find({ [name]: { Tnor: 1 } })).rejects.toThrow(`$.${name}.Tnor: `);
  });

  test('compares with any number exactly', async () => {
    const amounts = { T1: '100.1005', T2: '-50', T4: '1234.5', T5: '7' };
    const tests = { $lt: 'lt', $lte: 'lte', $gt: 'gt', $gte: 'gte' };
    const bound = fc.tuple(
      fc.constantFrom(...Object.values(amounts)),
      fc.constantFrom('0', '0.00001', '-0.00001', '1e20', '-1e20'),
    );
    const agrees = async (operator, [amount, offset]) => {
      const value = new Decimal(amount).plus(offset).toFixed();
      const expected = Object.keys(amounts).filter((id) => new Decimal(amounts[id])[tests[operator]](value));
      expect(await trades({ MV: { [operator]: value } })).toBe(expected.join(' '));
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...Object.keys(tests)), bound, agrees), {
      seed: 8,
      numRuns: 40,
    });
  });

  test('reads every date, in pages that do not overlap', async () => {
    const attributes = ['AsOfDate', 'TradeId', 'Desk', 'TradeId'];
    expect(await find({ attributes, maxResults: 2 })).toEqual([
      [DAY, 'T1', 'FICC', 'T1'],
      [NEXT_DAY, 'T1', 'FICC', 'T1'],
    ]);
    expect(await find({ attributes, firstResult: 5, maxResults: 1 })).toEqual([[NEXT_DAY, 'T5', null, 'T5']]);
    await expect(find({})).rejects.toThrow(/413.*extraction.max-search-rows/);
  });

  test('in a store needs no cube, and follows no reference', async () => {
    expect(await find({ pivotId: '', storeName: 'Books', condition: { Desk: 'RATES' } })).toEqual([
      ['B10', 'RATES'],
    ]);
    await expect(find({ storeName: 'Trades', condition: { Desk: 'RATES' } })).rejects.toThrow(
      '$.condition.Desk: There is no field',
    );
    await expect(find({ condition: { Tenor: 'long' } })).rejects.toThrow('$.condition.Tenor');
    await expect(find({ condition: { Tenor: { $near: 1 } } })).rejects.toThrow('$.condition.Tenor.$near');
  });
});

describe('a drill-through', () => {
  const drill = async (query, parameters = '') => {
    await maker().post(`${DT}/executeEnhancedDrillthrough${parameters}`, query);
    await server.settle();
    const { data } = await maker().get(`${DT}/retrieveEnhancedDrillthroughResult`);
    return { ...data, lines: linesOf(await bytesOf(maker(), data.files[0])) };
  };
  const at = (locations, more = {}) => ({ '@type': 'DTQuery', pivotId: 'Exposure', locations, ...more });

  test('by location has each fact once, as many as were counted, and the time in its name', async () => {
    expect((await maker().get(`${DT}/retrieveEnhancedDrillthroughResult`)).data).toBeNull();
    const locations = ['AllMember\\FICC\\B1|AllMember', 'Currency=USD'];
    const { lines, files, truncated } = await drill(at(locations), '?filenameRoot=output');
    expect(files[0].name).toMatch(/^output_\d{14}\.csv$/);
    expect([truncated, ...lines.map((line) => /T\d/.exec(line)?.[0]).sort()]).toEqual([
      false,
      'T1',
      'T2',
      'T4',
      undefined,
    ]);
    expect((await maker().post(`${DT}/executeEnhancedCount`, aggregates(locations))).data).toBe(3);
  });

  test('can be formatted, and shows what its measures read', async () => {
    const { lines } = await drill(
      at(['Book=B1;Currency=USD'], { measures: ['MV in EUR'], isFormatted: true }),
    );
    expect(
      Object.fromEntries(lines[0].split(',').map((name, index) => [name, lines[1].split(',')[index]])),
    ).toMatchObject({ Maturity: '01 Jun 2030', MV: '-50.000', 'Rates.Rate': '0.9' });
  });

  test('by MDX', async () => {
    const query = {
      '@type': 'MDXDTQuery',
      mdx: 'DRILLTHROUGH SELECT FROM [Exposure] WHERE [Books].[Desk].[RATES] RETURN [TradeId], [MV]',
      context: { key: 'value' },
    };
    expect((await drill(query)).lines).toEqual(['TradeId,MV', 'T4,1234.5']);
  });

  test("stops at the cube's maximum, and says so", async () => {
    expect((await maker().get(`${DT}/getEnhancedDrillthroughMaxRows/Exposure`)).data).toBe(6);
    expect((await maker().get(`${DT}/getEnhancedDrillthroughMaxRows/Notes`)).data).toBe(1_000_000);
    expect(await drill(at(['AsOfDate=[*];Run=[*]'], { maxResults: 1000 }))).toMatchObject({
      rows: 6,
      truncated: true,
    });
  });

  test('can be cancelled while it runs', async () => {
    expect((await maker().post(`${DT}/cancelEnhancedDrillthrough`)).data).toBeNull();
    const started = slowExport();
    await maker().post(`${DT}/executeEnhancedDrillthrough`, at(['']));
    await started;
    expect((await maker().post(`${DT}/cancelEnhancedDrillthrough`)).data.status).toBe('CANCELLED');
    await server.settle();
  });
});

describe('over time', () => {
  test('a task that a stop cut off finishes after the restart, and views hold', async () => {
    const started = slowExport();
    const [id] = await submit(TRADES);
    await started;
    const open = async ({ view }) => ({
      relation: ({ live, columns, dates }) => live(columns, view === 'approved' ? [DAY] : dates),
    });
    await server.restart({
      config: [BANK, SETTINGS],
      overrides: [{ provide: FactViews, useValue: { open } }],
    });
    await server.settle();
    expect(await statusOf(id)).toMatchObject({ status: 'COMPLETED', rows: 6 });
    const context = { view: 'approved' };
    expect(await extract(server, order(search({ context }), [field('MV')]))).toEqual(['MV', '90']);
    expect(await extract(server, order(aggregates('AsOfDate=[*]', { context }), [measure('MV')]))).toEqual([
      'MV',
      '90.000',
    ]);
  });

  test('a full disk fails the task, and the server goes on', async () => {
    await server.restart({
      config: [BANK, { extraction: { 'min-free-space': '100000TB', sweep: '0 0 29 2 *' } }],
    });
    expect(await run(server, TRADES)).toMatchObject({
      status: 'FAILED',
      error: expect.stringContaining('is full'),
    });
    expect((await maker().post(`${DT}/executeEnhancedCount`, aggregates(''))).data).toBe(5);
  });

  test('tasks and files go when their retention is over', async () => {
    expect((await maker().post(`${DEE}/clearOldCompletedTasks`)).data).toBe(0);
    const own = await maker().items('extractions');
    server.clock.advance(8 * 86_400_000);
    expect((await maker().post(`${DEE}/clearOldCompletedTasks`)).data).toBe(own.length);
    expect(await server.as('rates').items('extractions')).toHaveLength(4);
    server.clock.advance(5 * 365 * 86_400_000);
    await server.settle();
    expect(await written()).toEqual(['.work']);
  });
});
