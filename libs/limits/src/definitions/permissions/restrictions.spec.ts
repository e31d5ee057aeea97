import { TEST_PASSWORD } from 'countersign/testing';
import { fileOf } from '../../limit-bank.fixture.js';
import { MONDAY, riskDesk } from '../../risk-desk.fixture.js';

const user = (...roles) => ({ password: TEST_PASSWORD, roles, email: 'someone@example.com' });
const PEOPLE = {
  'servers.Risk.restrictions': { ROLE_EVERYTHING: '' },
  'security.users': {
    analyst: user('ROLE_USERS', 'ROLE_AUDITOR', 'ROLE_RATES'),
    manager: user('ROLE_MANAGERS', 'ROLE_RATES'),
    bypasser: user('ROLE_MANAGERS', 'ROLE_RATES', 'ROLE_AUTO_APPROVE_LIMIT'),
    named: user('ROLE_USERS', 'ROLE_AUDITOR', 'ROLE_NAMES_RATES'),
    everything: user('ROLE_MANAGERS', 'ROLE_AUDITOR', 'ROLE_RATES', 'ROLE_EVERYTHING'),
  },
  'limits.data-access-control.Risk.role-permissions': {
    ROLE_NAMES_RATES: { scopes: [{ level: 'Desk', members: ['RATES'] }] },
  },
};
const FOUR_EYES = {
  'Limit Changes Workflow': 'FourEyes',
  'Limit Changes Workflow Parameters': 'Approvers=MANAGERS',
};
const limitOn = (structureId, scope) => ({ structureId, scope, limitValue: '5', startDate: '2026-01-01' });
const scopes = (items) => items.map(({ scope, location }) => scope ?? location).sort();

/** A structure whose limits are approved: `-1` on the first scope, `-2` on the second, and so on. */
async function approved(desk, id, ...onScopes) {
  await desk.structure(Object.fromEntries(onScopes.map((scope) => [scope, 100])), {
    'Structure ID': id,
    ...FOUR_EYES,
  });
  const ids = onScopes.map((_scope, at) => `${id}-${at + 1}`);
  await desk.as('checker').post('limits/actions', { ids, action: 'APPROVED' });
  return ids;
}

describe('a caller who is restricted to one desk', () => {
  const desk = riskDesk({ config: [PEOPLE] });
  const act = (name, id, action) =>
    desk.as(name).send('POST', `limits/${id}/actions`, { action, comment: 'Seen.' });

  it('approves, rejects, expires and deletes the limits of that desk alone', async () => {
    const [rates, fx, each] = await approved(desk, 'acting', 'Desk=RATES', 'Desk=FX', 'Desk=*');
    for (const id of [fx, each]) {
      expect(await desk.as('manager').get(`limits/${id}/status`)).toMatchObject({
        decisionButtons: [],
        editable: false,
      });
      expect((await act('manager', id, 'EXPIRE')).status).toBe(403);
      expect((await desk.as('manager').send('DELETE', `limits/${id}`)).status).toBe(403);
    }
    for (const id of [rates, fx, each])
      await desk.as('maker').ok('PATCH', `limits/${id}`, { limitValue: '200' });
    expect(scopes(await desk.as('manager').items('limits?waitingForMe=true'))).toEqual(['Desk=RATES']);
    for (const action of ['APPROVED', 'REJECTED']) {
      const refusal = await act('manager', fx, action);
      expect([refusal.status, refusal.body.detail]).toEqual([
        403,
        expect.stringContaining('Desk=FX reaches outside your restrictions'),
      ]);
    }
    const both = await desk
      .as('manager')
      .send('POST', 'limits/actions', { ids: [rates, each], action: 'APPROVED' });
    expect(both.status).toBe(403);
    expect((await act('manager', rates, 'APPROVED')).status).toBe(200);
    const limits = await desk.as('maker').items('limits?structureId=acting');
    expect(limits.map(({ limitValue }) => limitValue)).toEqual(['200', '100', '100']);
    expect(await desk.as('auditor').items(`audit?objectId=${fx}&action=APPROVAL_REFUSED`)).toHaveLength(1);
  });

  it('approves no move into or out of the desk', async () => {
    const [rates, fx] = await approved(desk, 'moving', 'Desk=RATES|Book=A', 'Desk=FX|Book=B');
    await desk.as('maker').ok('PATCH', `limits/${rates}`, { scope: 'Desk=FX|Book=A' });
    await desk.as('maker').ok('PATCH', `limits/${fx}`, { scope: 'Desk=RATES|Book=B' });
    for (const id of [rates, fx]) expect((await act('manager', id, 'APPROVED')).status).toBe(403);
  });

  it.each([
    'Desk=[RATES + CREDIT]',
    'Desk&=[RATES + CREDIT]',
    'Desk=*',
    'Desk<>FX',
    'Desk=AllMember',
    'Book=B1',
  ])('proposes no limit on %s', async (scope) => {
    const id = await desk.structure([], FOUR_EYES);
    expect((await desk.as('analyst').send('POST', 'limits', limitOn(id, scope))).status).toBe(403);
    const file = fileOf([limitOn(id, 'Desk=RATES'), limitOn(id, scope)]);
    for (const name of ['analyst', 'bypasser']) {
      const { status, body } = await desk.as(name).send('POST', 'limits/import', file);
      expect([status, body.validationErrors]).toMatchObject([
        400,
        [{ line: 3, reason: expect.stringContaining('outside your restrictions') }],
      ]);
    }
    expect(await desk.as('maker').items(`limits?structureId=${id}`)).toEqual([]);
    await desk.as('analyst').post('limits', limitOn(id, 'Desk=RATES|Book=*'));
  });

  it("takes over no other desk's limit by an edit, but may upload an unchanged export", async () => {
    const [fx] = await approved(desk, 'taken', 'Desk=FX');
    expect((await desk.as('analyst').send('PATCH', `limits/${fx}`, { scope: 'Desk=RATES' })).status).toBe(
      403,
    );
    const exported = await desk.as('analyst').get('limits/export?structureId=taken');
    expect(await desk.as('analyst').post('limits/import', Buffer.from(exported))).toMatchObject({
      unchanged: 1,
    });
  });

  it('does not change how live limits are judged, even with a bypass', async () => {
    await approved(desk, 'judged', 'Desk=FX');
    const { status, body } = await desk
      .as('bypasser')
      .send('PATCH', 'limit-structures/judged', { measure: 'Largest' });
    expect([status, body.detail]).toEqual([403, expect.stringContaining('a caller with restrictions')]);
  });

  it('is not restricted by it if another role has the empty scope', async () => {
    const id = await desk.structure([], FOUR_EYES);
    await desk.as('everything').post('limits', limitOn(id, 'Desk=*'));
    expect(await desk.as('everything').get('auth/me')).toMatchObject({ restricted: false });
  });

  it.each(['analyst', 'named'])('sees its own breach of a limit on every desk, as %s', async (name) => {
    await desk.load(MONDAY, { RATES: 500, FX: 700 });
    const id = await desk.structure({ 'Desk=*': 100 });
    await desk.evaluate(id, MONDAY);
    const client = desk.as(name);
    expect(scopes(await client.items(`limit-results?structureId=${id}`))).toEqual(['Desk=RATES']);
    const incidents = await desk.incidents(id, name);
    expect(scopes(incidents)).toEqual(['Desk=RATES']);
    expect(await client.items(`incidents/${incidents[0].id}/runs`)).toHaveLength(1);
    expect((await client.get(`limit-structures/${id}/explain?location=Desk=RATES`)).result.value).toBe('500');
    expect((await client.send('GET', `limit-structures/${id}/explain?location=Desk=FX`)).status).toBe(404);
  });

  it('learns nothing of the time when a limit had a hidden scope', async () => {
    const [id] = await approved(desk, 'moved', 'Desk=SECRET');
    await desk
      .as('maker')
      .ok('PATCH', `limits/${id}`, { scope: 'Desk=RATES', comment: 'Taken from SECRET.' });
    await act('checker', id, 'APPROVED');
    await desk.as('maker').ok('PATCH', `limits/${id}`, { limitValue: '7', comment: 'Lowered.' });
    const told = async (name) =>
      JSON.stringify([
        await desk.as(name).items(`limits/${id}/history`),
        await desk.as(name).items(`audit?objectId=${id}`),
      ]);
    expect(await told('named')).toContain('Lowered.');
    expect(await told('named')).not.toContain('SECRET');
    expect(await told('auditor')).toContain('Desk=SECRET');
  });
});

describe('under strict controls', () => {
  const desk = riskDesk({ config: [PEOPLE, { 'controls.strict': true }] });

  it('a restriction alone hides the limits that have no place inside it', async () => {
    const own = ['Desk=*', 'Desk=RATES', 'Desk=RATES|Book=B1', 'Desk=[FX + RATES]|Currency=USD'];
    const ids = await approved(desk, 'desks', 'Desk=FX', 'Book=B1', 'Desk=AllMember', ...own);
    await desk.structure({ 'Currency=USD': 1 }, { 'Structure ID': 'currencies', 'Scope Keys': 'Currency' });
    const analyst = desk.as('analyst');
    expect(scopes(await analyst.items('limits'))).toEqual(own);
    expect(await analyst.items('limit-structures')).toMatchObject([{ id: 'desks', limitCount: 4 }]);
    expect(await analyst.get('limits/export')).not.toContain('Desk=FX');
    expect((await analyst.send('GET', `limits/${ids[0]}`)).status).toBe(404);
    expect(await analyst.items(`audit?objectId=${ids[0]}`)).toEqual([]);
  });

  it('a structure whose limits are all hidden cannot be ended', async () => {
    await approved(desk, 'theirs', 'Desk=FX');
    expect((await desk.as('manager').send('DELETE', 'limit-structures/theirs')).status).toBe(403);
  });
});

describe('with security.default-access: none', () => {
  const everything = (role) => ({ roles: [role, 'ROLE_EVERYTHING'] });
  const desk = riskDesk({
    config: [
      PEOPLE,
      {
        'security.default-access': 'none',
        'security.api-tokens.feed': everything('ROLE_ADMIN'),
        'security.users.maker': everything('ROLE_USERS'),
      },
    ],
  });

  it('a caller sees what a role grants, and nothing else', async () => {
    await desk.load(MONDAY, { RATES: 500, FX: 700 });
    await desk.evaluate(await desk.structure({ 'Desk=RATES': 100, 'Desk=FX': 100 }), MONDAY);
    const seenBy = async (name) => {
      const client = desk.as(name);
      const lists = ['limit-structures', 'limits', 'limit-results', 'incidents'];
      const { rows } = await client.post('servers/Risk/cubes/Exposure/query', {
        measures: ['MV'],
        levels: ['Desk'],
      });
      return [
        ...(await Promise.all(lists.map(async (path) => (await client.items(path)).length))),
        rows.length,
      ];
    };
    expect(await seenBy('checker')).toEqual([0, 0, 0, 0, 0]);
    expect(await seenBy('admin')).toEqual([0, 0, 0, 0, 0]);
    expect(await seenBy('analyst')).toEqual([1, 1, 1, 1, 1]);
    expect(await seenBy('named')).toEqual([1, 1, 0, 0, 0]);
    expect(await seenBy('everything')).toEqual([1, 2, 2, 2, 2]);
  });
});
