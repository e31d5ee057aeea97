import { UnitOfWork } from 'countersign/platform';
import { SYSTEM_CALLER } from 'countersign/security';
import { TestServer } from 'countersign/testing';
import { csv, DAY, loadPath, RISK, TRADE_HEADER } from '../bank.fixture.js';
import { BatchSweeperService } from '../batches/batch-sweeper.service.js';
import { FactLoadsService } from '../loads/fact-loads.service.js';
import { FactViews } from '../views/fact-views.js';
import { CubeQueriesService } from './cube-queries.service.js';

let server: TestServer;
/** Each opening of a view loads the next of these amounts, in another request. */
let amounts: number[] = [];

const load = (amount: number) =>
  server.feed.post(loadPath('Trades', `asOfDate=${DAY}`), csv(TRADE_HEADER, `T1,B1,EUR,2,,${amount}`));
const views = {
  async open() {
    const amount = amounts.shift();
    if (amount !== undefined) await load(amount);
  },
};
const inTransaction = (work) => server.get(UnitOfWork).run(work);
const loadValues = (facts: object[]) =>
  server.get(FactLoadsService).load({ server: 'Risk', store: 'Trades', asOfDate: DAY, facts }, SYSTEM_CALLER);

async function reviewable() {
  const query = { server: 'Risk', view: 'reviewable', cube: 'Exposure', measures: ['MV'] };
  return (await server.get(CubeQueriesService).cells(query, SYSTEM_CALLER)).measures[0].values;
}

beforeAll(async () => {
  server = await TestServer.start({
    config: [{ servers: { Risk: RISK }, controls: { strict: true } }],
    overrides: [{ provide: FactViews, useValue: views }],
  });
});
beforeEach(() => load(1));
afterAll(() => server.stop());

it('reads a view as of its first statement', async () => {
  amounts = [2];
  expect(await reviewable()).toEqual(['1']);
});

describe("in a caller's transaction", () => {
  it('reads a view again if a load commits meanwhile', async () => {
    amounts = [2];
    expect(await inTransaction(reviewable)).toEqual(['2']);
  });

  it('gives no figure if loads never pause', async () => {
    amounts = Array(10).fill(2);
    await expect(inTransaction(reviewable)).rejects.toMatchObject({ status: 409 });
  });

  it('sees its own load, whose batch goes to the next sweep if it is rolled back', async () => {
    const work = async () => {
      await loadValues([{ TradeId: 'T1', MV: 3 }]);
      throw new Error(`Saw ${await reviewable()}`);
    };
    await expect(inTransaction(work)).rejects.toThrow('Saw 3');
    expect(await server.get(BatchSweeperService).sweep()).toEqual({ swept: 1 });
    expect(await reviewable()).toEqual(['1']);
  });
});

it('hands the batches of a refused load and of an empty one to the next sweep', async () => {
  await expect(loadValues([{ TradeId: 'T1' }, { TradeId: 'T1' }])).rejects.toThrow('is repeated');
  await loadValues([]);
  expect(await server.get(BatchSweeperService).sweep()).toEqual({ swept: 2 });
});
