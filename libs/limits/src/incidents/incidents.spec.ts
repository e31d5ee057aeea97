import { LiveEvents } from 'countersign/notifications';
import { SYSTEM_CALLER } from 'countersign/security';
import { FRIDAY, MONDAY, riskDesk, THURSDAY, TUESDAY, WEDNESDAY } from '../risk-desk.fixture.js';

const HOUR = 3_600_000;
const desk = riskDesk();
const REVIEWERS = ['both', 'checker', 'maker', 'second-checker'].map((name) => `${name}@example.com`);

beforeAll(() => desk.setDate(FRIDAY));
beforeEach(() => desk.mail());

/** A desk with a limit of 100 and warnings from 90. */
async function place(columns = {}) {
  const id = await desk.structure({ 'Desk=RATES': 100 }, columns);
  const incident = async () => (await desk.incidents(id))[0];
  const path = async () => `incidents/${(await incident()).id}`;
  return {
    id,
    incident,
    path,
    async at(amount, date = MONDAY) {
      await desk.load(date, amount === null ? { OTHER: 1 } : { RATES: amount });
      await desk.evaluate(id, date);
      return incident();
    },
    press: async (action, more = {}, caller = 'maker') => desk.as(caller).act(await path(), action, more),
    buttons: async (caller = 'maker') =>
      (await desk.as(caller).get(`${await path()}/status`)).decisionButtons.map(
        ({ workflowKey }) => workflowKey,
      ),
    list: async (what) => desk.as('viewer').items(`${await path()}/${what}`),
  };
}

describe('the exception process', () => {
  const WAYS = {
    none: [],
    WARNING: [95],
    BREACHED: [101],
    REVIEWED: [101, 'REVIEW'],
    RESOLVED: [95, 1],
    'RESOLVED but unreviewed': [101, 1],
  };

  it.each([
    ['none', 1, undefined, false],
    ['none', 96, 'WARNING', false],
    ['none', 102, 'BREACHED', true],
    ['BREACHED', 'REVIEW', 'REVIEWED', false],
    ['BREACHED', 102, 'BREACHED', false],
    ['BREACHED', 2, 'RESOLVED', false],
    ['BREACHED', 96, 'WARNING', false],
    ['REVIEWED', 102, 'BREACHED', true],
    ['REVIEWED', 101, 'REVIEWED', false],
    ['REVIEWED', 96, 'WARNING', false],
    ['REVIEWED', 2, 'RESOLVED', false],
    ['RESOLVED', 96, 'WARNING', false],
    ['RESOLVED', 102, 'BREACHED', true],
    ['RESOLVED', 2, 'RESOLVED', false],
    ['RESOLVED but unreviewed', 96, 'WARNING', false],
    ['RESOLVED but unreviewed', 102, 'BREACHED', true],
    ['RESOLVED but unreviewed', 'REVIEW', 'RESOLVED', false],
    ['WARNING', 102, 'BREACHED', true],
    ['WARNING', 96, 'WARNING', false],
    ['WARNING', 2, 'RESOLVED', false],
  ])('goes from %s, on %s, to %s (mail: %s)', async (from, event, to, isMailed) => {
    const rates = await place();
    const step = (each) => (each === 'REVIEW' ? rates.press(each) : rates.at(each));
    for (const each of WAYS[from]) await step(each);
    await desk.mail();
    expect((await step(event))?.status).toBe(to);
    expect((await desk.mail()).flatMap((mail) => mail.to)).toEqual(isMailed ? REVIEWERS : []);
    expect(await desk.incidents(rates.id)).toHaveLength(to ? 1 : 0);
  });

  it('takes the same result again as no event, but not on a new date or under a new limit', async () => {
    const rates = await place();
    await rates.at(101);
    const { warnings, ...reviewed } = await rates.press('REVIEW');
    expect([await rates.at(101), warnings]).toEqual([reviewed, []]);
    expect(await rates.at(101, TUESDAY)).toMatchObject({ status: 'BREACHED' });
    await rates.press('REVIEW');
    await desk.setLimits(rates.id, [{ Scope: 'Desk=RATES', 'Limit Value': 99, 'Effective Date': TUESDAY }]);
    expect(await rates.at(101, TUESDAY)).toMatchObject({ status: 'BREACHED', limitValue: '99' });
  });
});

describe('an incident', () => {
  it('ages across dates, and keeps every run', async () => {
    const rates = await place();
    await rates.at(110);
    await rates.at(150);
    await rates.at(null, TUESDAY);
    expect(await rates.at(120, WEDNESDAY)).toMatchObject({
      breachedSince: MONDAY,
      daysInBreach: 2,
      peakUtilization: '1.5',
      flag: null,
    });
    expect(await rates.at(1, THURSDAY)).toMatchObject({
      breachedSince: null,
      daysInBreach: 0,
      peakUtilization: null,
    });
    expect(await rates.at(101, FRIDAY)).toMatchObject({
      breachedSince: FRIDAY,
      daysInBreach: 1,
      peakUtilization: '1.01',
    });
    expect(await rates.list('runs')).toMatchObject([
      {
        breachedSince: MONDAY,
        lastBreachedOn: WEDNESDAY,
        daysInBreach: 2,
        peakUtilization: '1.5',
        endedAt: expect.any(String),
      },
      { breachedSince: FRIDAY, endedAt: null },
    ]);
  });

  it('is left alone by the evaluation of an earlier date', async () => {
    const rates = await place();
    const incident = await rates.at(101, TUESDAY);
    expect(await rates.at(1, MONDAY)).toEqual(incident);
    expect(await desk.evaluate(rates.id, MONDAY)).toMatchObject({
      counts: { PASS: 1 },
      warnings: [expect.stringContaining('left alone')],
    });
  });

  it('moves again once a date that was loaded by mistake has been emptied', async () => {
    const rates = await place();
    const slip = '2062-03-02';
    await desk.setDate(slip);
    await rates.at(101, slip);
    await desk.setDate(FRIDAY);
    expect(await rates.at(150, FRIDAY)).toMatchObject({ value: '101' });

    await desk.load(slip, [{ Desk: 'RATES' }], 'delete');
    expect(await rates.at(120, THURSDAY)).toMatchObject({ value: '101' });
    expect(await rates.at(150, FRIDAY)).toMatchObject({
      value: '150',
      breachedSince: FRIDAY,
      daysInBreach: 1,
    });
  });

  it('records a review, which the next one does not inherit', async () => {
    const rates = await place();
    await rates.at(101);
    const refusal = async (caller, body) =>
      (await desk.as(caller).send('POST', `${await rates.path()}/actions`, { action: 'REVIEW', ...body }))
        .status;
    expect(await refusal('viewer')).toBe(403);
    expect(await refusal('maker', { variables: { classification: 'Bad Luck' } })).toBe(400);
    expect(await refusal('maker', { variables: { stranded: true } })).toBe(400);
    const variables = { classification: 'True Breach', resolution: 'Hedge exposure' };
    expect(await rates.press('REVIEW', { variables, comment: 'Hedging' })).toMatchObject({
      status: 'REVIEWED',
      awaitsReview: false,
    });
    expect(await refusal('maker')).toBe(409);
    expect(await rates.list('runs')).toMatchObject([
      { review: { ...variables, by: 'maker', comment: 'Hedging' } },
    ]);
    await rates.at(102);
    await rates.press('REVIEW');
    expect(await rates.list('runs')).toMatchObject([
      { review: { classification: 'Unclassified', resolution: null } },
    ]);
    expect((await rates.list('history')).map(({ status }) => status)).toEqual([
      'BREACHED',
      'REVIEWED',
      'BREACHED',
      'REVIEWED',
    ]);
  });

  it.each([
    [1, 'RESOLVED', []],
    [95, 'WARNING', ['COMMENT']],
  ])('stays in the queue when it clears to %s unreviewed', async (amount, status, others) => {
    const rates = await place();
    const queue = () => desk.as('maker').items(`incidents?awaitsReview=true&structureId=${rates.id}`);
    await rates.at(101);
    await rates.at(amount);
    expect([await queue(), await rates.buttons(), await rates.buttons('viewer')]).toMatchObject([
      [{ status }],
      [...others, 'REVIEW'],
      [],
    ]);
    expect(await rates.press('REVIEW')).toMatchObject({ status });
    expect([await queue(), await rates.buttons()]).toEqual([[], others]);
  });

  it('refuses the review of a figure that has changed since it was seen', async () => {
    const rates = await place();
    const { version } = await rates.at(101);
    await rates.at(500);
    await expect(rates.press('REVIEW', { version })).rejects.toThrow('409');
    expect((await rates.list('history')).map(({ details }) => details.value)).toEqual(['101', '500']);
  });

  it('takes comments on a warning', async () => {
    const rates = await place();
    await rates.at(95);
    await expect(rates.press('COMMENT')).rejects.toThrow('400');
    expect(await rates.press('COMMENT', { comment: 'Watching' })).toMatchObject({ status: 'WARNING' });
    expect((await rates.list('history')).at(-1)).toMatchObject({ user: 'maker', comment: 'Watching' });
  });

  it.each([
    ['BREACHED', 101],
    ['REVIEWED', 101],
    ['WARNING', 95],
  ])('stays %s when its facts go, until a review closes it', async (status, amount) => {
    const rates = await place();
    await rates.at(amount);
    if (status === 'REVIEWED') await rates.press('REVIEW');
    expect(await rates.at(null)).toMatchObject({ status, flag: 'NO_DATA' });
    expect(await rates.press('REVIEW')).toMatchObject({
      status: 'RESOLVED',
      isOpen: false,
      breachedSince: null,
    });
    expect(await rates.at(null)).toMatchObject({ status: 'RESOLVED' });
    expect(await rates.at(101)).toMatchObject({ status: 'BREACHED', flag: null });
  });

  it('is flagged when its limit or its structure goes', async () => {
    const [rates, other] = [await place(), await place()];
    for (const each of [rates, other]) {
      await each.at(101);
      await desk.as('checker').act(`limits/${each.id}-1`, 'DELETE', { effectiveDate: MONDAY });
    }
    expect(await rates.at(101)).toMatchObject({ status: 'BREACHED', flag: 'NO_LIMIT' });
    await desk.as('checker').ok('DELETE', `limit-structures/${other.id}`);
    await desk.evaluate(undefined, MONDAY);
    expect(await other.incident()).toMatchObject({ status: 'BREACHED', flag: 'NO_LIMIT' });
  });

  it('is neither resolved nor closable by an error, of which the reviewers are told once', async () => {
    await desk.loadRates({ USD: 1 });
    const rates = await place({ 'Measure Name': 'Converted' });
    await rates.at(101);
    await desk.mail();
    await desk.loadRates({ EUR: 1 });
    expect(await rates.at(1)).toMatchObject({ status: 'BREACHED', flag: 'ERROR' });
    await rates.at(2);
    expect((await desk.mail()).map(({ subject }) => subject)).toEqual(
      Array(4).fill(`1 evaluation error on ${MONDAY}`),
    );
    expect(await rates.press('REVIEW')).toMatchObject({ status: 'REVIEWED', isOpen: true });
  });

  it('keeps attachments', async () => {
    const rates = await place();
    await rates.at(101);
    const path = `${await rates.path()}/attachments`;
    const content = Buffer.from([0, 255, 10, 13]);
    const attach = async (caller, file = content) => (await desk.as(caller).send('POST', path, file)).status;
    expect([
      await attach('viewer'),
      await attach('checker', Buffer.alloc(0)),
      await attach('checker'),
    ]).toEqual([403, 400, 201]);
    await rates.press('REVIEW');
    expect([await attach('checker'), await attach('maker')]).toEqual([403, 201]);
    const attachments = await rates.list('attachments');
    expect(attachments).toMatchObject([{ addedBy: 'checker', size: 4 }, { addedBy: 'maker' }]);
    const reply = await desk.as('viewer').send('GET', `${path}/${attachments[0].id}`);
    expect([reply.bytes, reply.headers.get('Content-Disposition')]).toEqual([
      content,
      expect.stringMatching(/^attachment/),
    ]);
    expect((await desk.as('viewer').send('GET', `${path}/nothing`)).status).toBe(404);
  });

  it('is audited, and announced to open screens', async () => {
    const events = [];
    const stop = desk.server.get(LiveEvents).subscribe(SYSTEM_CALLER, (event) => events.push(event));
    const rates = await place();
    const { id } = await rates.at(101);
    await rates.at(102);
    await rates.press('REVIEW');
    const entries = await desk.as('auditor').items(`audit?objectType=incident&objectId=${id}`);
    expect(entries.map(({ action }) => action)).toEqual(['OPENED', 'EVALUATED', 'REVIEW']);
    expect(entries[1].changes).toEqual({ value: { from: '101', to: '102' } });
    const announced = () =>
      events.filter(({ type }) => type === 'incidents-changed').map(({ data }) => data.incidents[0].id);
    while (announced().length < 3) await new Promise((resolve) => setTimeout(resolve, 10));
    expect(announced()).toEqual([id, id, id]);
    stop();
  });
});

describe('mail', () => {
  it('is one for each recipient, however many breaches an evaluation found, and waits for the mail server', async () => {
    await desk.load(
      MONDAY,
      Array.from({ length: 2600 }, (_, at) => ({ Desk: '<b>RATES', Book: `B${at}`, Amount: 101 })),
    );
    const ids = [
      await desk.structure({ 'Book=*': 100 }),
      await desk.structure({ 'Desk=*': 1 }, { Name: '<i>Desks' }),
    ];
    desk.mailbox.isRefusing = true;
    await desk.evaluate(ids, MONDAY);
    expect(await desk.mail()).toEqual([]);
    desk.mailbox.isRefusing = false;
    desk.server.clock.advance(60_000);
    const mails = await desk.mail();
    expect(mails.flatMap(({ to }) => to)).toEqual(REVIEWERS);
    expect(mails[0].subject).toBe(`Breach Notification: 2601 limit breaches on ${MONDAY}`);
    expect(mails[0].html).toMatch(/&(lt|#60);i&(gt|#62);Desks/);
    const incidents = await desk.incidents(ids[0]);
    const { items } = await desk
      .as('maker')
      .post('incidents/actions', { ids: incidents.map(({ id }) => id), action: 'REVIEW' });
    expect(items.filter(({ status }) => status === 'REVIEWED')).toHaveLength(2600);
  });

  it('escalates a breach left unreviewed for a day, however often its figure moves', async () => {
    desk.server.clock.advance(25 * HOUR);
    const [left, reviewed] = [await place(), await place()];
    await left.at(101);
    await reviewed.at(101);
    await reviewed.press('REVIEW');
    desk.server.clock.advance(23 * HOUR);
    await left.at(102);
    await desk.mail();
    desk.server.clock.advance(2 * HOUR);
    const mails = await desk.mail();
    expect(mails.flatMap(({ to }) => to)).toEqual(
      REVIEWERS.filter((address) => !address.startsWith('maker')),
    );
    expect(mails[0]).toMatchObject({
      subject: `Escalation: 1 unreviewed limit breach on ${MONDAY}`,
      text: expect.stringContaining('102'),
    });
    expect(await left.incident()).toMatchObject({ status: 'BREACHED', escalatedAt: expect.any(String) });
    expect(await reviewed.incident()).toMatchObject({ escalatedAt: null });
  });
});
