import { UnitOfWork } from 'countersign/platform';
import { csvFile, TestServer } from 'countersign/testing';
import {
  bankOptions,
  fileOf,
  FOUR_EYES,
  limitIn,
  newStructure,
  SIX_EYES,
  STRUCTURE_FIELDS,
  user,
} from '../../limit-bank.fixture.js';
import { rejectionsMigration } from '../../migrations/rejections.migration.js';

const TEMPORARY = { limitType: 'TEMPORARY', startDate: '2026-03-01', endDate: '2026-03-31' };
const containing = (...texts) => texts.map((text) => expect.stringContaining(text));
const WOULD_BE_REFUSED = 'With controls.strict this would be refused.';

describe.each([false, true])('with controls.strict %s', (strict) => {
  let bank: TestServer;
  const as = (name) => bank.as(name);
  const propose = (structureId, more, who = 'maker') => as(who).post('limits', limitIn(structureId, more));
  const inForce = (structureId, more) => propose(structureId, more, 'loader');
  const seen = async (id, who = 'checker') => (await as(who).get(`limits/${id}`)).proposal;
  const press = (who, id, action, more = {}) =>
    as(who).send('POST', `limits/${id}/actions`, { action, ...more });
  const queue = async (who, structureId) =>
    (await as(who).items(`limits?waitingForMe=true&structureId=${structureId}`)).map(({ id }) => id);

  /** Under strict the reply is a refusal that says so, and otherwise a success that warns of it. */
  function expectDoubt({ status, body }, refusal, text) {
    if (strict) expect([status, JSON.stringify(body)]).toEqual([refusal, expect.stringContaining(text)]);
    else expect(body.warnings.filter((each) => each.includes(text))).toEqual(containing(WOULD_BE_REFUSED));
  }

  beforeAll(async () => {
    const permissions = { ROLE_FX: { scopes: [{ level: 'Desk', members: ['FX'] }] } };
    const users = { fx: user('ROLE_MANAGERS', 'ROLE_FX'), rates: user('ROLE_USERS', 'ROLE_RATES') };
    bank = await TestServer.start(
      bankOptions({
        controls: { strict },
        security: { users },
        servers: { Risk: { restrictions: { ROLE_RATES: 'Desk=Rates' } } },
        limits: {
          evaluation: { automatic: false },
          'data-access-control': { Risk: { 'role-permissions': permissions } },
        },
      }),
    );
    const trades = ['Treasury', 'Rates', 'FX'].map((desk) => [desk, desk, '', '', '', 1, '0']);
    await bank.feed.post(
      'servers/Risk/stores/Trades/loads?asOfDate=2026-03-02',
      csvFile([['TradeId', 'Desk', 'Book', 'Currency', 'Month', 'MV', 'Scenarios'], ...trades]),
    );
  });
  afterAll(() => bank.stop());

  describe('a rejected proposal', () => {
    it('says who rejected it, when and why, and moves to the queue of its maker until it is edited', async () => {
      const structureId = await newStructure(bank, FOUR_EYES);
      const { id, proposal } = await propose(structureId, { scope: 'Desk=FX' });
      const queues = async () => [
        await queue('second-checker', structureId),
        await queue('maker', structureId),
      ];
      expect([proposal.rejection, await queues()]).toEqual([null, [[id], []]]);

      const { body } = await press('checker', id, 'REJECTED', { comment: 'Too high' });
      const rejection = {
        rejectedBy: 'checker',
        rejectedAt: expect.stringMatching(/^\d{4}-.*Z$/),
        comment: 'Too high',
      };
      expect([body.proposal.rejection, body.warnings, await queues()]).toEqual([rejection, [], [[], [id]]]);
      expect(await as('maker').items(`limits?rejected=true&structureId=${structureId}`)).toMatchObject([
        { id },
      ]);

      await as('maker').ok('PATCH', `limits/${id}`, { limitValue: '100' });
      expect((await seen(id)).rejection).toEqual(rejection);
      const { version } = await as('maker').ok('PATCH', `limits/${id}`, { limitValue: '90' });
      expect([(await seen(id)).rejection, await queues()]).toEqual([null, [[id], []]]);
      expect((await press('checker', id, 'APPROVED', { version })).body).toMatchObject({
        lifecycle: 'LIVE',
        warnings: [],
      });
    });

    it.each([
      ['four eyes', FOUR_EYES],
      ['six eyes', { ...SIX_EYES, workflowParameters: { Examiners: 'MANAGERS', Approvers: 'MANAGERS' } }],
    ])('is not approved unchanged without remark under %s', async (_name, workflow) => {
      const structureId = await newStructure(bank, workflow);
      const { id } = await inForce(structureId, { scope: 'Desk=FX' });
      await as('maker').ok('PATCH', `limits/${id}`, { limitValue: '500' });
      const { version } = (await press('checker', id, 'REJECTED', { comment: 'No' })).body;
      const { decisionButtons } = await as('second-checker').get(`limits/${id}/status`);
      expect(decisionButtons.some(({ workflowKey }) => workflowKey === 'APPROVED')).toBe(!strict);

      expectDoubt(await press('second-checker', id, 'APPROVED', { version }), 403, 'rejected by checker');
      const actions = (await as('auditor').items(`audit?objectId=${id}`)).map(({ action }) => action);
      expect(actions.includes('APPROVAL_REFUSED')).toBe(strict);
      expect(Boolean((await seen(id))?.rejection)).toBe(strict);
    });

    it('is found in the history of a proposal that was stored without its rejection', async () => {
      const structureId = await newStructure(bank, FOUR_EYES);
      const [kept, edited] = [
        await propose(structureId, { scope: 'Desk=FX' }),
        await propose(structureId, { scope: 'Desk=Rates' }),
      ];
      for (const { id } of [kept, edited]) await press('checker', id, 'REJECTED', { comment: 'No' });
      await as('maker').ok('PATCH', `limits/${edited.id}`, { limitValue: '90' });
      const { at } = (await as('maker').items(`limits/${kept.id}/history`)).at(-1);
      const before = {
        ...(await seen(kept.id)),
        rejection: { rejectedBy: 'checker', rejectedAt: at, comment: 'No' },
      };
      const unit = bank.get(UnitOfWork);
      await unit.query(
        `UPDATE limit_definition SET proposal = (proposal::jsonb - 'rejection')::json WHERE id = $1`,
        [kept.id],
      );
      expect((await seen(kept.id)).rejection).toBeNull();
      await new rejectionsMigration().up({ query: (sql) => unit.query(sql) });
      expect([await seen(kept.id), (await seen(edited.id)).rejection]).toEqual([before, null]);
    });

    it('needs a comment', async () => {
      const { id } = await propose(await newStructure(bank, FOUR_EYES), { scope: 'Desk=FX' });
      const { decisionButtons } = await as('checker').get(`limits/${id}/status`);
      const { requires } = decisionButtons.find(({ workflowKey }) => workflowKey === 'REJECTED');
      expect(requires).toEqual(strict ? ['comment'] : []);
      expectDoubt(await press('checker', id, 'REJECTED'), 400, 'needs a comment');
      expect((await seen(id)).rejection === null).toBe(strict);
    });
  });

  describe('a temporary limit', () => {
    it.each([
      ['in another structure', { scope: 'Desk=FX' }, true],
      ['does not cover', { scope: 'Desk=Rates' }, false],
      ['does not cover', { scope: 'Desk=AllMember' }, false],
    ])('is doubted if its source does not fit (%s): %j', async (text, place, isElsewhere) => {
      const structureId = await newStructure(bank, FOUR_EYES);
      const real = await inForce(structureId, { scope: 'Desk=FX', limitValue: '100' });
      const home = isElsewhere ? await newStructure(bank, FOUR_EYES) : structureId;
      const source = await inForce(home, { ...place, limitValue: '9000' });
      const raise = limitIn(structureId, {
        ...TEMPORARY,
        scope: 'Desk=FX',
        limitValue: '500',
        sourceLimitId: source.id,
      });
      expectDoubt(await as('maker').send('POST', 'limits/import?dryRun=true', fileOf([raise])), 400, text);
      const reply = await as('maker').send('POST', 'limits', raise);
      expectDoubt(reply, 400, text);
      if (strict) return;
      expect(await seen(reply.body.id)).toMatchObject({
        displaces: [{ id: real.id, limitValue: '100' }],
        warnings: containing(text, `takes the place of ${real.id}`),
      });
    });

    it('is doubted again at its approval, if its source has moved', async () => {
      const structureId = await newStructure(bank, FOUR_EYES);
      const source = await inForce(structureId, { scope: 'Desk=*' });
      const { id, warnings, proposal } = await propose(structureId, {
        ...TEMPORARY,
        scope: 'Desk=FX',
        sourceLimitId: source.id,
      });
      expect([warnings, proposal.displaces]).toMatchObject([[], [{ id: source.id }]]);
      expect(await seen(id, 'fx')).toMatchObject({
        displaces: [],
        warnings: containing('that you may not see'),
      });
      await as('loader').ok('PATCH', `limits/${source.id}`, { scope: 'Desk=Rates' });
      expectDoubt(await press('checker', id, 'APPROVED'), 400, 'does not cover');
    });

    it('shows the limit that governs, and not a source which that one overrules', async () => {
      const structureId = await newStructure(bank, FOUR_EYES);
      const source = await inForce(structureId, { scope: 'Desk=*', limitValue: '9000' });
      const real = await inForce(structureId, { scope: 'Desk=FX', limitValue: '100' });
      const terms = { ...TEMPORARY, scope: 'Desk=FX', limitValue: '500', sourceLimitId: source.id };
      const { id, warnings } = await propose(structureId, terms);
      expect(warnings).toEqual(containing(`takes the place of ${real.id}`));
      expect(
        (await as('checker').items(`limits?waitingForMe=true&structureId=${structureId}`))[0].proposal,
      ).toMatchObject({
        displaces: [{ id: real.id }],
        warnings,
      });
      await as('loader').ok('PATCH', `limits/${real.id}`, { precedence: 1 });
      expect(await seen(id)).toMatchObject({
        displaces: [],
        warnings: containing(`${real.id} overrules it`),
      });
    });

    it('says so if it is one of too many to compare, and is compared when it is read alone', async () => {
      const structureId = await newStructure(bank, FOUR_EYES);
      const rows = (count, more) =>
        Array.from({ length: count }, (_, at) =>
          limitIn(structureId, { scope: `Month=${at}|Desk=*`, ...more(at) }),
        );
      await as('loader').post('limits/import', fileOf(rows(1000, (at) => ({ id: `${structureId}-${at}` }))));
      const raises = rows(1000, (at) => ({ ...TEMPORARY, sourceLimitId: `${structureId}-${at}` }));
      await as('maker').post(
        'limits/import',
        fileOf([...raises, limitIn(structureId, { id: 'z-last', scope: 'Month=0|Desk=FX' })]),
      );
      const last = (await as('checker').items(`limits?pending=true&structureId=${structureId}`)).at(-1);
      expect(last.proposal).toMatchObject({
        displaces: [],
        warnings: expect.arrayContaining(containing('not compared')),
      });
      expect((await seen(last.id)).displaces).toMatchObject([{ id: `${structureId}-0` }]);
    });

    it('is told of when its source is deleted or expired', async () => {
      const structureId = await newStructure(bank, FOUR_EYES);
      const ends = [
        async (id) => {
          const { warnings } = await as('maker').ok('DELETE', `limits/${id}`);
          expect((await seen(id)).warnings).toEqual(warnings);
          return (await press('checker', id, 'APPROVED')).body;
        },
        async (id) => (await press('checker', id, 'EXPIRE')).body,
        (id, scope) =>
          as('loader').post(
            'limits/import',
            fileOf([limitIn(structureId, { id, scope, status: 'DELETED' })]),
          ),
      ];
      for (const [at, scope] of ['Desk=FX', 'Desk=Rates', 'Desk=Treasury'].entries()) {
        const source = await inForce(structureId, { scope });
        const varying = await inForce(structureId, { ...TEMPORARY, scope, sourceLimitId: source.id });
        expect((await ends[at](source.id, scope)).warnings).toEqual(
          containing(`temporary limit ${varying.id}`),
        );
      }
    });
  });

  describe('a likely slip', () => {
    it.each([
      [{ scope: 'Desk=Tresury' }, 'Did you mean "Treasury"?'],
      [{ scope: 'Desk<>[FX + rates]' }, 'Did you mean "Rates"?'],
      [{ scope: 'Desk=FX', limitValue: '-5' }, 'Did you mean 5?'],
    ])('in %j is told to the maker and the approver', async (terms, text) => {
      const structureId = await newStructure(bank, { ...FOUR_EYES, absoluteValue: true });
      const trial = await as('maker').post(
        'limits/import?dryRun=true',
        fileOf([limitIn(structureId, terms)]),
      );
      expect(trial.warnings).toEqual([expect.stringMatching(/^Line 2: /)]);
      const { id, warnings } = await propose(structureId, terms);
      expect([warnings, (await seen(id)).warnings]).toEqual([containing(text), containing(text)]);
    });

    it('is not corrected with a member that is hidden from the maker', async () => {
      const { warnings } = await propose(
        await newStructure(bank),
        { scope: 'Desk=Rates|ID=Tresury' },
        'rates',
      );
      expect(warnings).toEqual([expect.stringMatching(/^(?!.*Treasury).*Tresury/)]);
    });

    it('in a threshold gets its likely meaning', async () => {
      const id = await newStructure(bank);
      const edit = async (warningThreshold) =>
        (await as('checker').ok('PATCH', `limit-structures/${id}`, { warningThreshold })).warnings;
      expect([await edit('0.9'), await edit('90')]).toEqual([containing('Did you mean 90?'), []]);
    });
  });

  it('warns of approvers on a structure whose workflow asks nobody', async () => {
    const structure = { ...STRUCTURE_FIELDS, name: 'Unasked', workflowParameters: { Approvers: 'MANAGERS' } };
    expect((await as('checker').post('limit-structures', structure)).warnings).toEqual(
      containing('approves every change at once'),
    );
  });

  it.each(['Approvers', 'Reviewers', 'Supervisors'])(
    'doubts %s that nobody holds, however they come',
    async (name) => {
      const workflowParameters = { Approvers: 'MANAGERS', [name]: 'Managers' };
      const structure = { ...STRUCTURE_FIELDS, ...FOUR_EYES, name, workflowParameters };
      const row = {
        ...structure,
        name: `${name} 2`,
        scopeKeys: 'Desk',
        workflowParameters: `${name}=Managers`,
      };
      const id = await newStructure(bank, FOUR_EYES);
      for (const reply of [
        await as('checker').send('POST', 'limit-structures', structure),
        await as('checker').send('PATCH', `limit-structures/${id}`, { workflowParameters }),
        await as('checker').send('POST', 'limit-structures/import', fileOf([row])),
      ])
        expectDoubt(reply, 400, 'MANAGERS');
    },
  );
});
