import { TestServer } from 'countersign/testing';
import { csv, DAY, loadPath, RISK } from '../bank.fixture.js';
import { LoadHistoryService } from './load-history.service.js';

let server: TestServer;

beforeAll(async () => {
  server = await TestServer.start({ config: [{ servers: { Risk: RISK } }] });
});
afterAll(() => server.stop());

it("lists a store's loads as they were answered, newest first and a page at a time", async () => {
  await server.feed.post(loadPath('Regions'), csv('Desk,Region', 'FICC,Europe'));
  const loads = [];
  for (const rows of [['EUR,1'], [], ['EUR,1', 'USD,2']])
    loads.unshift(
      await server.feed.post(loadPath('Rates', `asOfDate=${DAY}`), csv('Currency,Rate', ...rows)),
    );
  expect(loads.map(({ rows }) => rows)).toEqual([2, 0, 1]);

  const first = await server.feed.get(loadPath('Rates', 'pageSize=2'));
  expect(first.items).toEqual(loads.slice(0, 2));
  const second = await server.feed.get(loadPath('Rates', `pageSize=2&cursor=${first.next}`));
  expect(second.items).toEqual(loads.slice(2));
});

it('gives a queued load as the result of its job, and finds it again', async () => {
  const file = csv('BookId,Desk,Owner', 'B1,FICC,Credit');
  const { body } = await server.feed.send('POST', loadPath('Books'), file, { Prefer: 'respond-async' });
  await server.settle();
  const { result } = await server.feed.get(body.url);
  expect(await server.feed.items(loadPath('Books'))).toEqual([result]);
  const found = await server.get(LoadHistoryService).find(result.id);
  expect(found).toEqual({ ...result, loadedAt: new Date(result.loadedAt) });
});
