import { TestMailbox } from 'countersign/testing';
import { startBank } from '../bank-server.fixture.js';

let bank, mailbox;
beforeAll(async () => {
  mailbox = await TestMailbox.start();
  bank = await startBank({ mail: { url: mailbox.url } });
});
afterAll(async () => {
  await bank.stop();
  await mailbox.stop();
});

it("sends the committee's mail to its shared mailbox, marked, with a copy to the archive", async () => {
  await bank.as('checker').post('limit-structures', {
    id: 'sized',
    name: 'Desks',
    server: 'Risk',
    cube: 'Exposure',
    measure: 'MV',
    scopeKeys: ['Desk'],
    pollingFrequency: 'EOD',
    kpiType: 'GREATER_THAN',
    workflowType: 'BySize',
    workflowParameters: { Ceiling: '1000' },
  });
  const limit = { structureId: 'sized', scope: 'Desk=FX', limitValue: '5000', startDate: '2026-01-01' };
  await bank.as('maker').post('limits', limit);
  await bank.settle();
  expect(mailbox.take()).toMatchObject([
    { to: ['committee@bank.example', 'archive@bank.example'], subject: expect.stringMatching(/^\[Risk] \w/) },
  ]);
});
