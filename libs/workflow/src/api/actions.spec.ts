import { UnitOfWork } from 'countersign/platform';
import type { TestServer } from 'countersign/testing';
import { BOTH, CHECKER, Expenses, MAKER, startExpenses } from '../expenses.fixture.js';
import { Workflows } from '../index.js';

let server: TestServer;
let expenses: Expenses;
let workflows: Workflows;

beforeAll(async () => {
  server = await startExpenses([], { workflow: { 'max-bulk-objects': 50 } });
  expenses = server.get(Expenses);
  workflows = server.get(Workflows);
});
afterAll(() => server?.stop());

const press = (user: string, path: string, action: string, more = {}) =>
  server.as(user).send('POST', `${path}/actions`, { action, ...more });
const keys = async (user: string, path: string) =>
  (await server.as(user).get(`${path}/status`)).decisionButtons.map(({ workflowKey }) => workflowKey);
const auditOf = (id: string) => server.as('auditor').items(`audit?objectType=expense&objectId=${id}`);

describe('buttons', () => {
  it('shows each caller only what they may press', async () => {
    const path = await expenses.submit('shown', {}, BOTH);
    expect(await server.as('checker').get(`${path}/status`)).toMatchObject({
      status: 'SUBMITTED',
      version: 1,
      editable: true,
      decisionButtons: [
        { name: 'Approve', workflowKey: 'APPROVED', style: { backgroundColor: '#1971c2' }, requires: [] },
        { name: 'Reject', workflowKey: 'REJECTED', requires: ['comment'] },
      ],
      fields: [{ id: 'category', type: 'enum' }],
    });
    expect(await keys('both', path)).toEqual(['REJECTED', 'WITHDRAW']);
    expect(await keys('admin', path)).toEqual([]);
    expect(await server.as('viewer').get(`${path}/status`)).toMatchObject({
      editable: false,
      decisionButtons: [],
    });
  });

  it('answers with the status after the automatic steps, and keeps history and audit', async () => {
    const path = await expenses.submit('plain');
    const paid = await server
      .as('checker')
      .act(path, 'APPROVED', { comment: 'Fine', variables: { category: 'Travel' } });
    expect(paid).toMatchObject({ status: 'PAID', version: 2, ended: true });
    expect(expenses.payments.at(-1)).toMatchObject([{ id: 'plain', fields: { memo: 'Claim of 500' } }]);
    const first = await server.as('viewer').get(`${path}/history?pageSize=1`);
    expect(first.items).toMatchObject([
      { version: 1, user: 'maker', action: 'CREATED', previousStatus: null },
    ]);
    expect(await server.as('viewer').get(`${path}/history?cursor=${first.next}`)).toMatchObject({
      items: [
        {
          user: 'checker',
          action: 'APPROVED',
          status: 'PAID',
          comment: 'Fine',
          variables: { category: 'Travel' },
        },
      ],
      next: null,
    });
    expect(await auditOf('plain')).toMatchObject([
      { action: 'APPROVED', user: 'checker', changes: { status: { from: 'SUBMITTED', to: 'PAID' } } },
    ]);
    expect(await server.as('viewer').get(`${path}/diagram`)).toMatchObject({
      process: 'expense',
      currentElements: ['paid'],
    });
  });

  it.each([
    ['no candidate', 'maker', 'REJECTED', { comment: 'No' }, 403, 'for the group MANAGERS'],
    ['an administrator in no group', 'admin', 'APPROVED', {}, 403, 'for the group MANAGERS'],
    ['not a maker', 'checker', 'WITHDRAW', {}, 403, 'for its makers'],
    ['no such button', 'checker', 'EDIT', {}, 409, 'It offers APPROVED, REJECTED, WITHDRAW'],
    ['a button whose condition fails', 'checker', 'FAST_TRACK', {}, 409, 'does not offer FAST_TRACK'],
    ['a stale version', 'checker', 'APPROVED', { version: 7 }, 409, 'version 1, not 7'],
    ['a blank comment', 'checker', 'REJECTED', { comment: ' ' }, 400, 'needs a comment'],
    ['a parameter', 'checker', 'APPROVED', { variables: { amount: 1 } }, 400, '"amount" cannot be set'],
    ['the action as a variable', 'checker', 'APPROVED', { variables: { action: 'X' } }, 400, 'cannot be set'],
    [
      'a value outside an enum',
      'checker',
      'APPROVED',
      { variables: { category: 'Wine' } },
      400,
      'one of Travel',
    ],
  ])('refuses %s and changes nothing', async (name, user, action, more, status, detail) => {
    const path = await expenses.submit(name.replaceAll(' ', '-'));
    const reply = await press(user, path, action, more);
    expect([reply.status, reply.body.detail]).toEqual([status, expect.stringContaining(detail)]);
    expect(await server.as(user).get(`${path}/status`)).toMatchObject({ status: 'SUBMITTED', version: 1 });
  });

  it('never lets a caller set a parameter, even one that the task declares', async () => {
    const path = await expenses.submit('fixed', { category: 'Travel' });
    expect(
      (await press('checker', path, 'APPROVED', { variables: { category: 'Market Data' } })).status,
    ).toBe(400);
  });

  it('takes candidate groups from a parameter', async () => {
    const path = await expenses.submit('by-users', { Approvers: 'RISK, USERS' }, CHECKER);
    expect((await press('second-checker', path, 'APPROVED')).status).toBe(403);
    expect((await press('maker', path, 'APPROVED')).status).toBe(200);
  });

  it('hides an object on every route', async () => {
    const path = await expenses.submit('hidden-from-checker');
    for (const route of ['status', 'history', 'diagram']) {
      expect((await server.as('checker').send('GET', `${path}/${route}`)).status).toBe(404);
    }
    expect((await press('checker', path, 'APPROVED')).status).toBe(404);
    expect((await press('checker', 'expenses', 'APPROVED', { ids: ['hidden-from-checker'] })).status).toBe(
      404,
    );
  });
});

describe('four eyes', () => {
  it('refuses the maker, and records it though the command is undone', async () => {
    const path = await expenses.submit('own', {}, BOTH);
    expect((await press('both', path, 'APPROVED')).status).toBe(403);
    expect(await auditOf('own')).toMatchObject([{ action: 'APPROVAL_REFUSED', user: 'both' }]);
  });

  it('treats any button that puts the proposal in force as an approval', async () => {
    const path = await expenses.submit('small', { amount: '99.99' });
    const payments = expenses.payments.length;
    expect(await keys('maker', path)).toEqual(['WITHDRAW']);
    expect((await press('maker', path, 'FAST_TRACK')).status).toBe(403);
    expect(expenses.payments).toHaveLength(payments);
    expect((await press('both', path, 'FAST_TRACK')).body.status).toBe('PAID');
  });

  it("counts a token's proposal as its issuer's, and lets no token approve", async () => {
    const token = { name: 'token:feed', kind: 'token', identity: 'checker', roles: ['ROLE_MANAGERS'] };
    expect((await press('checker', await expenses.submit('by-token', {}, token), 'APPROVED')).status).toBe(
      403,
    );
    await expenses.submit('for-token');
    await expect(workflows.act('expense', ['for-token'], { action: 'APPROVED' }, token)).rejects.toThrow(
      'from a person',
    );
  });

  it('refuses makers whom only the owner knows', async () => {
    expenses.adjusters.set('adjusted', ['checker']);
    expect((await press('checker', await expenses.submit('adjusted'), 'APPROVED')).status).toBe(403);
  });

  it('needs two approvers for two approvals, and asks the first again after a rejection', async () => {
    const path = await expenses.submit('large', { amount: '1000.0001' });
    expect((await press('checker', path, 'APPROVED')).body.status).toBe('SECOND_LOOK');
    expect((await press('checker', path, 'APPROVED')).body.detail).toContain('earlier approval');
    await server.as('second-checker').act(path, 'REJECTED');
    await server.as('checker').act(path, 'APPROVED');
    expect((await press('second-checker', path, 'APPROVED')).body.status).toBe('PAID');
  });

  it('voids approvals on an edit, bars the editor, and then needs the version', async () => {
    const path = await expenses.submit('edited', { amount: '5000' });
    await server.as('checker').act(path, 'APPROVED');
    const [edited] = await workflows.edit('expense', [{ id: 'edited', variables: { amount: '900' } }], {
      caller: BOTH,
    });
    expect(edited).toMatchObject({ status: 'SUBMITTED', version: 3, makers: ['maker', 'both'] });
    expect((await press('both', path, 'APPROVED', { version: 3 })).status).toBe(403);
    expect((await press('checker', path, 'APPROVED')).status).toBe(409);
    expect((await server.as('checker').get(`${path}/status`)).decisionButtons[0].requires).toEqual([
      'version',
    ]);
    expect((await press('checker', path, 'APPROVED', { version: 3 })).body.status).toBe('PAID');
    await expect(workflows.edit('expense', [{ id: 'edited' }], { caller: BOTH })).rejects.toThrow(
      'while it is PAID',
    );
  });

  it('keeps the makers of a waiting proposal when its process is started again', async () => {
    await expenses.submit('again', {}, BOTH);
    const path = await expenses.submit('again', {}, MAKER);
    expect((await press('both', path, 'APPROVED', { version: 2 })).status).toBe(403);
  });

  it('lets makers approve once, but not twice, if the owner allows it', async () => {
    expenses.rules.makersMayApprove = true;
    const path = await expenses.submit('allowed', { amount: '5000' }, BOTH);
    const statuses = [
      (await press('both', path, 'APPROVED')).status,
      (await press('both', path, 'APPROVED')).status,
    ];
    expenses.rules.makersMayApprove = false;
    expect(statuses).toEqual([200, 403]);
  });

  it('gives two people on one task one success and one 409, though the next task has the same button', async () => {
    const path = await expenses.submit('race', { amount: '5000' });
    let arrived = 0;
    let release;
    const bothHaveArrived = new Promise<void>((resolve) => (release = resolve));
    expenses.whileLocking = () => (++arrived === 2 ? release() : bothHaveArrived);
    const replies = await Promise.all(
      ['checker', 'second-checker'].map((user) => press(user, path, 'APPROVED')),
    );
    expenses.whileLocking = undefined;
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect(await server.as('maker').get(`${path}/status`)).toMatchObject({
      status: 'SECOND_LOOK',
      version: 2,
    });
  });
});

describe('many objects', () => {
  it('acts on all or on none', async () => {
    await expenses.submit('one');
    await expenses.submit('two', {}, CHECKER);
    const ids = ['two', 'one', 'two'];
    expect((await press('checker', 'expenses', 'APPROVED', { ids })).body.detail).toContain('"two"');
    expect((await press('both', 'expenses', 'APPROVED', { ids, versions: { one: 2 } })).status).toBe(409);
    expect((await press('both', 'expenses', 'APPROVED', { ids, versions: { one: 'x' } })).status).toBe(400);
    expect(
      (await press('both', 'expenses', 'APPROVED', { ids, versions: { one: 1, two: 1 } })).body.items,
    ).toMatchObject([
      { id: 'two', status: 'PAID', version: 2 },
      { id: 'one', status: 'PAID', version: 2 },
    ]);
  });

  it('names the bound on their number', async () => {
    const reply = await press('checker', 'expenses', 'APPROVED', {
      ids: Array.from({ length: 51 }, (_, at) => `${at}`),
    });
    expect([reply.status, reply.body.bound]).toEqual([413, 'workflow.max-bulk-objects']);
  });

  it('takes as many statements and delegate calls for fifty as for two', async () => {
    const unit = server.get(UnitOfWork);
    const countFor = (count: number) =>
      unit.run(async () => {
        const ids = Array.from({ length: count }, (_, at) => `bulk-${count}-${at}`);
        const { client } = unit['current'];
        const query = client.query;
        let statements = 0;
        client.query = (...given) => (statements++, query.apply(client, given));
        const payments = expenses.payments.length;
        await workflows.start(
          'expense',
          ids.map((id) => ({ id, process: 'expense', variables: { amount: 1 } })),
          { caller: MAKER },
        );
        await workflows.signal(
          'expense',
          ids.map((id) => ({ id, signal: 'NONE', variables: { seen: true } })),
          { caller: MAKER },
        );
        await workflows.act('expense', ids, { action: 'APPROVED' }, CHECKER);
        client.query = query;
        return { statements, payments: expenses.payments.length - payments };
      });
    const forTwo = await countFor(2);
    expect(forTwo.statements).toBeGreaterThan(5);
    expect(await countFor(50)).toEqual({ statements: forTwo.statements, payments: 1 });
  });
});

describe("the owner's commands", () => {
  it('stores the variables of a signal that nothing catches, with no new version', async () => {
    await expenses.submit('signalled');
    const send = (signal: string) =>
      workflows.signal('expense', [{ id: 'signalled', signal, variables: { last: signal } }], {
        caller: MAKER,
      });
    expect(await send('THAW')).toMatchObject([{ moved: false, version: 1 }]);
    expect((await workflows.find('expense', ['signalled'])).get('signalled').variables.last).toBe('THAW');
    expect(await send('FREEZE')).toMatchObject([
      { moved: true, version: 2, previousStatus: 'SUBMITTED', status: 'FROZEN' },
    ]);
    expect(await workflows.wholeHistory('expense', 'signalled')).toMatchObject([{}, { action: 'FREEZE' }]);
  });

  it('notes a change, starts at a status, and removes', async () => {
    await expenses.submit('noted');
    await workflows.note('expense', [{ id: 'noted', details: { receipt: 'R1' } }], {
      caller: MAKER,
      action: 'ATTACHED',
    });
    const [bypassed] = await workflows.start('expense', [{ id: 'noted', process: 'expense', at: 'PAID' }], {
      caller: MAKER,
    });
    expect(bypassed).toMatchObject({ status: 'PAID', version: 3, makers: [] });
    expect((await workflows.wholeHistory('expense', 'noted'))[1]).toMatchObject({
      action: 'ATTACHED',
      details: { receipt: 'R1' },
    });
    await workflows.remove('expense', ['noted']);
    expect([
      (await workflows.find('expense', ['noted'])).size,
      await workflows.wholeHistory('expense', 'noted'),
    ]).toEqual([0, []]);
  });

  it('tells listeners after the commit, and never of a step that was undone', async () => {
    const heard = (id: string) => expenses.events.filter(({ subjectId }) => subjectId === id);
    const undone = server.get(UnitOfWork).run(async () => {
      await expenses.submit('undone');
      throw new Error('Changed my mind.');
    });
    await expect(undone).rejects.toThrow('Changed my mind.');
    expect(heard('undone')).toEqual([]);

    expenses.failing.add('listener');
    await server.as('checker').act(await expenses.submit('heard'), 'APPROVED');
    expenses.failing.clear();
    expect(heard('heard')).toMatchObject([
      { kind: 'created', taskName: 'SUBMITTED', candidateGroups: ['MANAGERS'], user: 'maker' },
      { kind: 'completed', taskId: 'submitted', action: 'APPROVED', user: 'checker' },
      { kind: 'ended', status: 'PAID' },
    ]);
  });
});
