import { Injectable } from '@nestjs/common';
import { Day, DESK_CONFIG, faultsOf, startDesk } from '../desk.fixture.js';
import {
  AdjustmentConstraint,
  AdjustmentService,
  AdjustmentValidator,
  DefaultAdjustmentConstraint,
  DefaultAdjustmentValidator,
} from '../index.js';

const NO_TICKET = { fieldName: 'comment', reason: 'It names no ticket.', action: 'Add one.' };

class TicketValidator extends DefaultAdjustmentValidator {
  override validateCreation(adjustment) {
    return [...super.validateCreation(adjustment), ...(adjustment.comment ? [] : [NO_TICKET])];
  }

  override validateUpdate(adjustment) {
    return adjustment.comment ? [] : [NO_TICKET];
  }
}

@Injectable()
class ScalingsGoFree extends DefaultAdjustmentConstraint {
  override async check(adjustment, operation) {
    return adjustment.type === 'SCALE' ? [] : super.check(adjustment, operation);
  }
}

const validator = { provide: AdjustmentValidator, useClass: TicketValidator };
let server;
let task;
beforeAll(async () => {
  server = await startDesk({
    overrides: [validator, { provide: AdjustmentConstraint, useClass: ScalingsGoFree }],
  });
  task = await (await Day.loaded(server)).start('Desk=FICC');
});
afterAll(() => server.stop());

it("runs a customer's validator on top of the default checks", async () => {
  const faults = await faultsOf(task.adjust('ADD', '', '1', { id: 'mine' }));
  expect(faults.map(({ fieldName }) => fieldName)).toEqual(['id', 'comment']);
});

it("lets a customer's constraint skip the validator, but not the checks of the figures", async () => {
  expect((await task.adjust('SCALE', '', '2')).after).toBe('-300');
  expect(await faultsOf(task.adjust('SCALE', 'Desk=RATES', '2'))).toMatchObject([{ fieldName: 'location' }]);
});

it('validates, and guards an approved task, in front of a replaced service', async () => {
  const { id } = await task.adjust('ADD', '', '1', { comment: 'OPS-1' });
  const calls = [];
  const noting = (name) => async () => [calls.push(name)];
  const useValue = { create: noting('create'), update: noting('update'), delete: noting('delete') };
  await server.restart({
    config: [DESK_CONFIG],
    overrides: [validator, { provide: AdjustmentService, useValue }],
  });

  expect(await faultsOf(task.adjust('ADD', '', '1'))).toMatchObject([NO_TICKET]);
  expect(await faultsOf(task.change(id, { comment: null }))).toMatchObject([NO_TICKET]);
  await task.adjust('ADD', '', '1', { comment: 'OPS-2' });
  await task.approve();
  await expect(task.delete(id)).rejects.toThrow(/is approved/);
  expect(calls).toEqual(['create']);
});

it.each([
  [{ kind: 'cap', field: 'MV' }, /no kind "cap"/],
  [{ kind: 'add-on', field: 'Currency' }, /not an exact amount/],
  [{ kind: 'add-on', field: 'MV', filters: ['Dsek'] }, /"Dsek" is not one level/],
])('does not start with the type %j', async (type, why) => {
  const wrong = { adjustments: { supported: { WRONG: { server: 'Risk', cube: 'Exposure', ...type } } } };
  await expect(server.restart({ config: [DESK_CONFIG, wrong] })).rejects.toThrow(why);
});
