import { TestClient, TestServer } from 'countersign/testing';
import {
  bankOptions,
  faultsOf,
  fileOf,
  FOUR_EYES,
  limitIn,
  newStructure,
  SIX_EYES,
} from '../../limit-bank.fixture.js';

let bank: TestServer;
let fourEyes, sixEyes, straight;
const as = (name) => bank.as(name);
const press = (name, path, action, more = {}) =>
  as(name).send('POST', `${path}/actions`, { action, ...more });
const edit = (name, path, limitValue = '200') => as(name).ok('PATCH', path, { limitValue });
const buttons = async (name, path) =>
  (await as(name).get(`${path}/status`)).decisionButtons.map((button) => button.workflowKey);

beforeAll(async () => {
  bank = await TestServer.start(bankOptions());
  fourEyes = await newStructure(bank, FOUR_EYES);
  sixEyes = await newStructure(bank, SIX_EYES);
  straight = await newStructure(bank);
});
afterAll(() => bank.stop());

async function propose(structureId, name = 'maker', more = {}) {
  return `limits/${(await as(name).post('limits', limitIn(structureId, more))).id}`;
}

/** A four-eyes limit of 100. An edit proposes 200. */
async function limitAt(status) {
  const path = await propose(fourEyes);
  if (status !== 'INITIALIZED') await as('checker').act(path, 'APPROVED');
  if (status === 'EDIT') await edit('maker', path);
  if (status === 'PENDING_DELETION' || status === 'DELETED') await as('maker').act(path, 'DELETE');
  if (status === 'DELETED') await as('checker').act(path, 'APPROVED');
  if (status === 'EXPIRED') await as('checker').act(path, 'EXPIRE');
  expect((await as('viewer').get(path)).status).toBe(status);
  return path;
}

async function valueInForce(path) {
  const limits = await as('viewer').items('limits?inForceOn=2020-06-01');
  return limits.find(({ id }) => path === `limits/${id}`)?.limitValue ?? null;
}

describe('four eyes', () => {
  it.each([
    ['INITIALIZED', 'checker', 'APPROVED', 'APPROVED', '100', null],
    ['INITIALIZED', 'checker', 'REJECTED', 'INITIALIZED', null, 'CREATE'],
    ['INITIALIZED', 'maker', 'WITHDRAW', 'DELETED', null, null],
    ['INITIALIZED', 'maker', 'DELETE', 'DELETED', null, null],
    ['INITIALIZED', 'maker', 'an edit', 'INITIALIZED', null, 'CREATE'],
    ['APPROVED', 'maker', 'an edit', 'EDIT', '100', 'EDIT'],
    ['APPROVED', 'maker', 'DELETE', 'PENDING_DELETION', '100', 'DELETE'],
    ['APPROVED', 'checker', 'EXPIRE', 'EXPIRED', null, null],
    ['EDIT', 'checker', 'APPROVED', 'APPROVED', '200', null],
    ['EDIT', 'maker', 'DELETE', 'PENDING_DELETION', '100', 'DELETE'],
    ['EDIT', 'checker', 'EXPIRE', 'EXPIRED', null, null],
    ['EDIT', 'checker', 'REJECTED', 'EDIT', '100', 'EDIT'],
    ['EDIT', 'maker', 'WITHDRAW', 'APPROVED', '100', null],
    ['PENDING_DELETION', 'checker', 'APPROVED', 'DELETED', null, null],
    ['PENDING_DELETION', 'checker', 'REJECTED', 'APPROVED', '100', null],
    ['PENDING_DELETION', 'maker', 'WITHDRAW', 'APPROVED', '100', null],
  ])('%s, then %s: %s, gives %s', async (from, name, action, to, inForce, proposal) => {
    const path = await limitAt(from);
    const limit = action === 'an edit' ? await edit(name, path) : await as(name).act(path, action);
    expect([limit.status, await valueInForce(path), limit.proposal?.kind ?? null]).toEqual([
      to,
      inForce,
      proposal,
    ]);
    expect((await as('viewer').get(`${path}/status`)).status).toBe(to);
  });

  it.each(['DELETED', 'EXPIRED'])('ends at %s', async (status) => {
    const path = await limitAt(status);
    expect(await as('both').get(`${path}/status`)).toMatchObject({ editable: false, decisionButtons: [] });
    expect((await press('checker', path, 'APPROVED')).status).toBe(409);
    expect((await as('loader').send('PATCH', path, { limitValue: 1 })).status).toBe(409);
  });

  it('enforces in the API each role that the buttons imply', async () => {
    const path = await limitAt('EDIT');
    const expected = {
      viewer: [],
      admin: ['DELETE'],
      maker: ['WITHDRAW', 'DELETE'],
      checker: ['APPROVED', 'REJECTED', 'DELETE', 'EXPIRE'],
    };
    for (const [name, offered] of Object.entries(expected)) {
      expect(await buttons(name, path)).toEqual(offered);
      for (const action of ['APPROVED', 'REJECTED', 'WITHDRAW', 'DELETE', 'EXPIRE']) {
        if (!offered.includes(action)) expect((await press(name, path, action)).status).toBe(403);
      }
    }
    expect((await as('viewer').send('PATCH', path, { limitValue: 1 })).status).toBe(403);
    expect((await as('viewer').send('POST', 'limits', limitIn(straight))).status).toBe(403);
    expect((await as('viewer').send('POST', 'limits/import', fileOf([limitIn(straight)]))).status).toBe(403);
    expect((await as('viewer').get(path)).proposal).toMatchObject({
      kind: 'EDIT',
      limitValue: '200',
      proposedBy: 'maker',
    });
  });

  it.each(['both', 'managing-admin'])(
    'does not let %s approve what they made, edited or deleted',
    async (name) => {
      const made = await propose(fourEyes, name);
      await edit('maker', made);
      const edited = await limitAt('INITIALIZED');
      await edit(name, edited);
      const deleted = await limitAt('EDIT');
      await as(name).act(deleted, 'DELETE');
      for (const path of [made, edited, deleted]) {
        const { version } = await as(name).get(path);
        expect(await buttons(name, path)).not.toContain('APPROVED');
        expect((await press(name, path, 'APPROVED', { version })).status).toBe(403);
      }
    },
  );

  it('lets the maker of one change approve the next', async () => {
    const path = await propose(fourEyes, 'both');
    await as('checker').act(path, 'APPROVED');
    await edit('checker', path);
    expect((await as('both').act(path, 'APPROVED')).limitValue).toBe('200');
  });

  it('needs the version of a proposal that was edited while it waited', async () => {
    const path = await limitAt('EDIT');
    const seen = await as('checker').get(path);
    const { version } = await as('maker').ok('PATCH', path, { name: 'Renamed' });
    expect((await press('checker', path, 'APPROVED')).status).toBe(409);
    expect((await press('checker', path, 'APPROVED', { version: seen.version })).status).toBe(409);
    expect((await as('maker').send('PATCH', path, { name: 'Late', version: seen.version })).status).toBe(409);
    expect(await as('checker').act(path, 'APPROVED', { version })).toMatchObject({
      name: 'Renamed',
      limitValue: '200',
    });
  });

  it.each([
    ['EDIT', ['WITHDRAW', 'an edit'], 'APPROVED'],
    ['EDIT', ['WITHDRAW', 'DELETE'], 'DELETED'],
    ['EDIT', ['DELETE'], 'DELETED'],
    ['PENDING_DELETION', ['WITHDRAW', 'an edit'], 'APPROVED'],
    ['APPROVED', ['DELETE', 'REJECTED', 'an edit'], 'APPROVED'],
  ])('needs the version of what took the place of a proposal: %s, then %j', async (from, steps, to) => {
    const path = await limitAt('APPROVED');
    if (from !== 'APPROVED') await (from === 'EDIT' ? edit('both', path) : as('both').act(path, 'DELETE'));
    for (const step of steps)
      await (step === 'an edit' ? edit('both', path, '900') : as('both').act(path, step));
    expect((await press('checker', path, 'APPROVED')).status).toBe(409);
    const { version } = await as('checker').get(path);
    expect((await as('checker').act(path, 'APPROVED', { version })).status).toBe(to);
  });

  it('needs no version for a proposal that follows a decided one', async () => {
    const path = await limitAt('PENDING_DELETION');
    await as('maker').act(path, 'WITHDRAW');
    await as('maker').act(path, 'DELETE');
    await as('checker').act(path, 'REJECTED');
    await edit('maker', path);
    expect((await as('checker').act(path, 'APPROVED')).limitValue).toBe('200');
  });

  it('lets no token expire a limit that needs approvals', async () => {
    const { token } = await as('admin').post('api-tokens', { name: 'expiring', roles: ['ROLE_MANAGERS'] });
    const expire = async (path) => {
      const client = new TestClient(
        () => bank.url,
        async () => `API-TOKEN ${token}`,
      );
      return (await client.send('POST', `${path}/actions`, { action: 'EXPIRE' })).status;
    };
    for (const structure of [fourEyes, sixEyes]) {
      const path = await propose(structure, 'loader');
      expect(await expire(path)).toBe(403);
      await edit('maker', path);
      expect(await expire(path)).toBe(403);
    }
    expect(await expire(await propose(straight))).toBe(200);
  });

  it('does not revive an edit whose place a rejected deletion took', async () => {
    const path = await limitAt('EDIT');
    await as('maker').act(path, 'DELETE');
    expect((await as('maker').send('PATCH', path, { limitValue: 3 })).status).toBe(409);
    expect(await as('checker').act(path, 'REJECTED')).toMatchObject({ limitValue: '100', proposal: null });
  });

  it('gives one success to two approvers at once', async () => {
    const path = await limitAt('INITIALIZED');
    const replies = await Promise.all(
      ['checker', 'second-checker'].map((name) => press(name, path, 'APPROVED')),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  });

  it('takes no workflow parameter from a caller or a file', async () => {
    const row = limitIn(fourEyes, {
      id: 'sly',
      workflowVariables: 'Approvers=EXAMINERS',
      status: 'APPROVED',
    });
    expect(await as('admin').post('limits/import', fileOf([row]))).toMatchObject({ created: 1, pending: 1 });
    expect((await press('examiner', 'limits/sly', 'APPROVED')).status).toBe(403);
    expect(
      (await press('checker', 'limits/sly', 'REJECTED', { variables: { Approvers: 'USERS' } })).status,
    ).toBe(400);
    expect((await as('viewer').get('limits/sly')).status).toBe('INITIALIZED');
  });

  it('takes its approver from Examiners if only they are given', async () => {
    const path = await propose(
      await newStructure(bank, { ...FOUR_EYES, workflowParameters: { examiners: 'EXAMINERS' } }),
    );
    expect((await press('checker', path, 'APPROVED')).status).toBe(403);
    expect((await as('examiner').act(path, 'APPROVED')).status).toBe('APPROVED');
  });

  it('acts on many limits, all or nothing', async () => {
    const ids = [await propose(fourEyes), await propose(fourEyes, 'both')].map((path) =>
      path.slice('limits/'.length),
    );
    expect((await press('both', 'limits', 'APPROVED', { ids })).status).toBe(403);
    expect(await valueInForce(`limits/${ids[0]}`)).toBeNull();
    const { items } = await as('checker').act('limits', 'APPROVED', { ids });
    expect(items.map(({ id, status }) => [id, status])).toEqual(ids.map((id) => [id, 'APPROVED']));
  });

  it('validates again on approval', async () => {
    const old = limitIn(fourEyes, { id: 'old' });
    await as('loader').post('limits', old);
    await as('maker').post(
      'limits/import',
      fileOf([
        { ...old, endDate: '2020-12-31' },
        { ...old, id: 'new', startDate: '2021-01-01' },
      ]),
    );
    expect(faultsOf(await press('checker', 'limits/new', 'APPROVED'))).toEqual([[null, 'startDate']]);
    await as('checker').act('limits', 'APPROVED', { ids: ['new', 'old'] });
    expect((await as('viewer').get('limits/new')).lifecycle).toBe('LIVE');
  });

  it('keeps one history, and audits old and new values', async () => {
    const path = await limitAt('EDIT');
    await as('checker').act(path, 'APPROVED', { comment: 'Agreed' });
    const history = await as('viewer').items(`${path}/history`);
    expect(history.map(({ action, user }) => `${user} ${action}`)).toEqual([
      'maker CREATED',
      'checker APPROVED',
      'maker EDITED',
      'checker APPROVED',
    ]);
    const entries = await as('auditor').items(
      `audit?objectType=limit&objectId=${path.slice('limits/'.length)}`,
    );
    const applied = entries.findLast(({ action }) => action === 'CHANGE_APPLIED');
    expect(applied).toMatchObject({ user: 'checker', changes: { limitValue: { from: '100', to: '200' } } });
  });
});

describe('six eyes', () => {
  it('takes an examiner and then an approver for each change', async () => {
    const path = await propose(sixEyes);
    const changes = [
      [async () => undefined, null, '100'],
      [() => edit('maker', path), '100', '200'],
      [() => as('maker').ok('DELETE', path), '200', null],
    ];
    for (const [change, before, after] of changes) {
      await change();
      expect((await press('checker', path, 'APPROVED')).status).toBe(403);
      expect((await as('examining-manager').act(path, 'APPROVED')).status).toBe('PENDING_SECOND_APPROVAL');
      expect(await valueInForce(path)).toBe(before);
      for (const name of ['examining-manager', 'examiner'])
        expect((await press(name, path, 'APPROVED')).status).toBe(403);
      expect((await as('checker').act(path, 'APPROVED')).status).toBe(after ? 'APPROVED' : 'DELETED');
      expect(await valueInForce(path)).toBe(after);
    }
  });

  it('goes back to the examiners after an edit or a rejection', async () => {
    const path = await propose(sixEyes);
    await as('examiner').act(path, 'APPROVED');
    expect((await as('checker').act(path, 'REJECTED')).status).toBe('INITIALIZED');
    await as('examiner').act(path, 'APPROVED');
    const { status, version } = await edit('maker', path);
    expect(status).toBe('INITIALIZED');
    expect((await as('examiner').act(path, 'APPROVED', { version })).status).toBe('PENDING_SECOND_APPROVAL');
  });

  it('lets only the approvers expire', async () => {
    const path = await propose(sixEyes, 'loader');
    await edit('maker', path);
    expect((await press('examiner', path, 'EXPIRE')).status).toBe(403);
    expect((await as('checker').act(path, 'EXPIRE')).status).toBe('EXPIRED');
  });
});

describe('straight through', () => {
  it.each([
    ['DELETE', 'DELETED'],
    ['EXPIRE', 'EXPIRED'],
  ])('lets whoever may propose edit, and %s', async (action, status) => {
    const path = await propose(straight, 'both');
    expect(await edit('maker', path)).toMatchObject({
      status: 'APPROVED',
      limitValue: '200',
      proposal: null,
    });
    expect((await press('viewer', path, action)).status).toBe(403);
    expect((await as('maker').act(path, action)).status).toBe(status);
    expect(await valueInForce(path)).toBeNull();
  });
});

describe('an upload over a limit in a workflow', () => {
  async function uploadOver(name, path, more) {
    const { id, structureId, scope, limitValue, startDate } = await as('viewer').get(path);
    return as(name).send(
      'POST',
      'limits/import',
      fileOf([{ id, structureId, scope, limitValue, startDate, ...more }]),
    );
  }

  it.each([
    ['loader', 'INITIALIZED', {}, 'APPROVED', '100'],
    ['loader', 'INITIALIZED', { limitValue: 300 }, 'APPROVED', '300'],
    ['loader', 'EDIT', { limitValue: 300 }, 'APPROVED', '300'],
    ['loader', 'APPROVED', { limitValue: 300 }, 'APPROVED', '300'],
    ['loader', 'PENDING_DELETION', {}, 'DELETED', null],
    ['loader', 'PENDING_DELETION', { status: 'PENDING_DELETION' }, 'PENDING_DELETION', '100'],
    ['loader', 'APPROVED', { status: 'Expired' }, 'EXPIRED', null],
    ['admin', 'INITIALIZED', { status: 'APPROVED' }, 'INITIALIZED', null],
    ['admin', 'APPROVED', { limitValue: 300, status: 'APPROVED' }, 'EDIT', '100'],
    ['admin', 'APPROVED', { status: 'DELETED' }, 'APPROVED', '100'],
    ['admin', 'EDIT', {}, 'EDIT', '100'],
    ['admin', 'PENDING_DELETION', {}, 'PENDING_DELETION', '100'],
  ])('by %s over %s with %j gives %s', async (name, from, row, to, inForce) => {
    const path = await limitAt(from);
    expect((await uploadOver(name, path, row)).status).toBe(200);
    expect([(await as('viewer').get(path)).status, await valueInForce(path)]).toEqual([to, inForce]);
  });

  it('is refused by line where the limit is not editable', async () => {
    expect(faultsOf(await uploadOver('maker', await limitAt('PENDING_DELETION'), { limitValue: 3 }))).toEqual(
      [[2, 'id']],
    );
  });

  it('audits a bypass, and leaves the limit under four eyes', async () => {
    const path = await propose(fourEyes, 'both', { id: 'bypassed' });
    await uploadOver('loader', path, {});
    const entries = await as('auditor').items('audit?objectId=bypassed');
    expect(entries.map(({ user, action }) => `${user} ${action}`)).toEqual([
      'both CREATED',
      'loader EDITED_BY_BYPASS',
    ]);
    expect((await as('maker').act(path, 'DELETE')).status).toBe('PENDING_DELETION');
    expect((await as('both').act(path, 'APPROVED')).status).toBe('DELETED');
  });
});

describe('a structure whose workflow changes', () => {
  it('takes its limits along, and lets a waiting proposal finish first', async () => {
    const id = await newStructure(bank, FOUR_EYES);
    const [resting, waiting] = [await propose(id, 'loader'), await propose(id)];
    await as('loader').ok('PATCH', `limit-structures/${id}`, SIX_EYES);
    expect((await as('checker').act(waiting, 'APPROVED')).status).toBe('APPROVED');
    for (const path of [resting, waiting]) {
      await as('maker').act(path, 'DELETE');
      expect((await as('examiner').act(path, 'APPROVED')).status).toBe('PENDING_SECOND_APPROVAL');
    }
  });
});

test('a proposal waits for whoever can move it on, and is counted as pending', async () => {
  await bank.restart(bankOptions());
  const structureId = await newStructure(bank, FOUR_EYES);
  const rows = Array.from({ length: 503 }, () => limitIn(structureId));
  await as('maker').post('limits/import', fileOf(rows));
  const waiting = async (name) =>
    (await as(name).items(`limits?structureId=${structureId}&waitingForMe=true`)).map(({ id }) => id);
  const ids = await waiting('checker');
  expect(ids).toHaveLength(503);
  expect(await waiting('maker')).toEqual([]);

  await as('checker').post('limits/actions', { ids: ids.slice(0, 500), action: 'APPROVED' });
  await edit('checker', `limits/${ids[0]}`);
  expect(await waiting('checker')).toEqual(ids.slice(500));
  for (const sort of ['id', 'limitValue']) {
    const queue = `limits?structureId=${structureId}&waitingForMe=true&sort=${sort}`;
    const page = await as('checker').get(`${queue}&pageSize=2`);
    const rest = await as('checker').get(`${queue}&cursor=${page.next}`);
    expect([...page.items, ...rest.items].map(({ id }) => id)).toEqual(ids.slice(500));
  }
  expect(await as('viewer').get(`limits/summary?structureId=${structureId}`)).toEqual({
    total: 503,
    pending: 4,
  });
});

describe('after a restart', () => {
  it('keeps a pending approval, gives no ID twice, and can let makers approve', async () => {
    const pending = await propose(fourEyes, 'both');
    const deleted = await limitAt('DELETED');
    await bank.restart(bankOptions({ 'limits.workflow-rules.can-approver-be-same-as-creator': true }));
    expect([pending, deleted]).not.toContain(await propose(fourEyes));
    expect((await as('both').act(pending, 'APPROVED')).status).toBe('APPROVED');
  });
});
