import { SignOffDefinitionsService, SignOffTasksService, TaskAdjustmentsService } from 'countersign/sign-off';
import { csvFile } from 'countersign/testing';
import { startBank } from '../bank-server.fixture.js';

const MANAGER = { name: 'ann', kind: 'person', identity: 'ann', roles: ['ROLE_USERS', 'ROLE_MANAGERS'] };

let bank;
beforeAll(async () => (bank = await startBank()));
afterAll(() => bank.stop());

it("caps a total with the bank's own kind of adjustment", async () => {
  const asOfDate = '2026-01-05';
  const trades = [
    ['TradeId', 'BookId', 'Currency', 'Tenor', 'Notional', 'MarketValue'],
    ['T1', 'B1', 'EUR', '1Y', '1', '100'],
    ['T2', 'B1', 'EUR', '1Y', '1', '300'],
  ];
  await bank.feed.post(`servers/Risk/stores/Trades/loads?asOfDate=${asOfDate}`, csvFile(trades));
  const [definitions, tasks] = [bank.get(SignOffDefinitionsService), bank.get(SignOffTasksService)];
  const terms = { workflowType: '4-eyes', startDate: asOfDate, server: 'Risk', cube: 'Exposure' };
  const definition = await definitions.create({ ...terms, name: 'B1', scope: 'Book=B1' }, MANAGER);
  await definitions.act(definition.id, { action: 'PUBLISH' }, MANAGER);
  const [{ id }] = (await tasks.list({ asOfDate }, MANAGER)).items;
  await tasks.act(id, { action: 'START' }, MANAGER);

  const capAt = (ceiling) => ({ type: 'MV_CAP', location: '', input: { ceiling }, reason: 'Prudence' });
  const made = await bank.get(TaskAdjustmentsService).create(id, [capAt('500'), capAt('200')], MANAGER);
  expect(made.map(({ after }) => after)).toEqual(['400', '200']);
  const query = {
    task: id,
    levels: ['Trade'],
    measures: ['MV'],
    scope: `Source=${made[1].id}|Input type=Cap`,
  };
  expect((await bank.feed.post('servers/Risk/cubes/Exposure/query', query)).rows).toEqual([
    { Trade: 'T1', MV: '50' },
    { Trade: 'T2', MV: '150' },
  ]);
  const { items } = await bank.feed.get('adjustments/supported');
  expect(items.find(({ type }) => type === 'MV_CAP').inputs).toMatchObject([{ name: 'ceiling' }]);
});
