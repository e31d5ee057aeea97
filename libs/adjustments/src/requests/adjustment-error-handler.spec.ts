import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Day, faultsOf, startDesk } from '../desk.fixture.js';
import {
  AdjustmentFiles,
  AdjustmentValidationErrorHandler,
  AdjustmentValidator,
  DefaultAdjustmentValidator,
} from '../index.js';

const VAGUE = { fieldName: 'reason', reason: 'The reason says nothing.', action: 'Say why.' };

class ReasonValidator extends DefaultAdjustmentValidator {
  // An index of the validator's own must not point the fault at another item.
  override validateCreation = ({ reason }) => (reason === '?' ? [{ ...VAGUE, index: 7 }] : []);
  override validateUpdate = this.validateCreation;
}

let heard;
let conclude;
const handler = {
  handle: ({ index, fieldName }, { subject, caller }) => heard.push([subject, caller.name, index, fieldName]),
  conclude: ({ errors }) => (heard.push(`concluded on ${errors.length}`), conclude()),
};

const add = (value, more = {}) => ({ type: 'ADD', location: '', input: { value }, reason: 'Late', ...more });

let server;
let task;
beforeAll(async () => {
  server = await startDesk({
    overrides: [
      { provide: AdjustmentValidator, useClass: ReasonValidator },
      { provide: AdjustmentValidationErrorHandler, useValue: handler },
    ],
  });
});
beforeEach(async () => {
  [heard, conclude] = [[], () => undefined];
  task = await (await Day.loaded(server)).start('Desk=RATES');
});
afterAll(() => server.stop());

it('makes only the valid adjustments if the handler carries on, and says so in each', async () => {
  const made = await task.adjustAll([add('x'), add('1'), add('20', { reason: '?' }), add('300')]);
  expect(heard).toEqual([
    ['adjustments', 'maker', 0, 'input.value'],
    ['adjustments', 'maker', 2, 'reason'],
    'concluded on 2',
  ]);
  const count = 'Only 2 of the 4 adjustments that were sent have been made.';
  expect(made.map(({ warnings }) => warnings)).toEqual([
    [
      count,
      expect.stringMatching(/^Item 0 was left out/),
      'Item 2 was left out. The reason says nothing. Say why.',
    ],
    [count],
  ]);
  expect(await task.ledger()).toMatchObject([
    { after: '1001', warnings: [] },
    { after: '1301', warnings: [] },
  ]);
});

it('names the line of a file that was left out', async () => {
  const path = join(server.dataDir, 'adjustments.csv');
  await writeFile(path, 'Type,Location,Value,Reason\nADD,,1,?\nADD,,2,Late\n');
  const made = await task.adjustAll(await server.get(AdjustmentFiles).read({ path }));
  expect(made).toMatchObject([
    { after: '1002', warnings: [expect.anything(), expect.stringMatching(/^Line 2 was left out/)] },
  ]);
});

it('refuses a creation or a change that leaves nothing to store, though the handler carries on', async () => {
  expect(await faultsOf(task.adjustAll([add('1', { reason: '?' })]))).toMatchObject([{ ...VAGUE, index: 0 }]);
  const [{ id }] = await task.adjustAll([add('1')]);
  expect(await faultsOf(task.change(id, { reason: '?', input: { value: '5' } }))).toMatchObject([VAGUE]);
  expect(await task.ledger()).toMatchObject([{ after: '1001', reason: 'Late', version: 1 }]);
});

it('refuses the whole request if one fails as it is computed, with its index as it was sent', async () => {
  const noFacts = add('2', { type: 'SCALE', location: 'Currency=CHF' });
  const faults = await faultsOf(task.adjustAll([add('1', { reason: '?' }), add('1'), noFacts]));
  expect(faults).toMatchObject([{ index: 0 }, { index: 2, fieldName: 'location' }]);
  expect(heard.slice(1)).toEqual(['concluded on 1', ['adjustments', 'maker', 2, 'location']]);
  expect(await task.ledger()).toEqual([]);
});

it("refuses with the handler's own error, and does not call it for a valid request", async () => {
  conclude = () => Promise.reject(new Error('Call the help desk.'));
  await task.adjustAll([add('1')]);
  expect(heard).toEqual([]);
  await expect(task.adjustAll([add('1'), add('x')])).rejects.toThrow('Call the help desk.');
  expect(await task.ledger()).toHaveLength(1);
});
