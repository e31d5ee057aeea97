import { Day, startBank } from '../bank.fixture.js';

let server;

beforeAll(async () => {
  server = await startBank();
});
afterAll(() => server.stop());

test('a desk is frozen, adjusted, submitted and signed', async () => {
  const day = await Day.loaded(server);
  const task = await day.started('Desk=RATES');
  expect((await task.add('0.01')).body).toMatchObject({ before: '1000', after: '1000.01' });
  expect(await task.approve()).toBe('APPROVED');
  expect(await day.total('approved', 'Desk=RATES')).toBe('1000.01');
  await server.settle();
  expect((await task.verified()).differences).toEqual([]);
});
