import { addDays, UnitOfWork } from 'countersign/platform';
import { Day, startBank, STRICT, STRICT_WOULD_REFUSE, Task } from '../bank.fixture.js';

let server, strict;

beforeAll(async () => {
  server = await startBank();
  strict = await startBank({ config: [STRICT] });
});
afterAll(() => Promise.all([server?.stop(), strict?.stop()]));

/** Today's task has started, and adds 5 to RATES on both days. Tomorrow's has not started. */
async function twoDays(on = server, workflowType = '4-eyes') {
  const [first, second] = [await Day.loaded(on), await Day.loaded(on)];
  const today = await first.started('Desk=RATES', { endDate: second.date, workflowType });
  const { body: original } = await today.add('5', { validTo: addDays(first.date, 1) });
  const tomorrow = new Task(on, (await second.tasks())[0].id);
  return { first, today, tomorrow, original };
}

const reopen = (task) => task.act('checker', 'REOPEN', { comment: 'Wrong' });
const changesOf = async (task) => (await task.get()).staleRecurrences.map(({ change }) => change);
const refresh = (task, as = 'maker') => task.send(as, 'refresh');
const keepAndRestart = (task) => task.act('maker', 'RESTART', { variables: { keepAdjustments: true } });

describe('recurrences that are out of date', () => {
  it('are reported when the original is approved after the start, and brought up to date', async () => {
    const { today, tomorrow, original } = await twoDays();
    await tomorrow.act('maker', 'START');
    await tomorrow.add('2', { type: 'SCALE' });
    expect(await changesOf(tomorrow)).toEqual([]);
    await today.approve();
    expect(await tomorrow.get()).toMatchObject({
      staleRecurrences: [{ recursFrom: original.id, change: 'MISSING' }],
      warnings: ['Its recurring adjustments are out of date: 1 missing.'],
    });
    expect([
      (await refresh(tomorrow, 'viewer')).status,
      (await tomorrow.send('maker', 'refresh', { version: 1 })).status,
    ]).toEqual([403, 409]);
    expect((await refresh(tomorrow)).body).toMatchObject({ staleRecurrences: [], warnings: [] });
    expect(await tomorrow.total()).toBe('2010');
    expect((await tomorrow.get('/adjustments')).items.map(({ recurring }) => recurring)).toEqual([
      true,
      false,
    ]);
    expect(await tomorrow.history()).toContain('REFRESHED INITIATED');
    expect(await server.as('auditor').items(`audit?objectId=${tomorrow.id}&action=REFRESHED`)).toHaveLength(
      1,
    );
  });

  it.each([
    ['deleted', 'DELETE', undefined, 'WITHDRAWN', '1000'],
    ['ended', 'PATCH', { validTo: null }, 'WITHDRAWN', '1000'],
    ['changed', 'PATCH', { input: { value: '8' } }, 'CHANGED', '1008'],
  ])('are reported when the original is %s', async (_, method, body, change, total) => {
    for (const mend of [refresh, keepAndRestart]) {
      const { today, tomorrow, original } = await twoDays();
      await today.approve();
      await tomorrow.act('maker', 'START');
      await reopen(today);
      await today.send('maker', `adjustments/${original.id}`, body, method);
      await today.approve();
      expect([await changesOf(tomorrow), await tomorrow.total()]).toEqual([[change], '1005']);
      await mend(tomorrow);
      expect([await changesOf(tomorrow), await tomorrow.total()]).toEqual([[], total]);
    }
  });

  it('are not those that somebody changed or deleted for that date alone', async () => {
    const { today, tomorrow } = await twoDays();
    await today.approve();
    await tomorrow.act('maker', 'START');
    const [{ id }] = (await tomorrow.get('/adjustments')).items;
    for (const [method, body, total] of [
      ['PATCH', { input: { value: '6' } }, '1006'],
      ['DELETE', undefined, '1000'],
    ] as const) {
      await tomorrow.send('maker', `adjustments/${id}`, body, method);
      expect(await changesOf(tomorrow)).toEqual([]);
      await refresh(tomorrow);
      expect(await tomorrow.total()).toBe(total);
    }
  });

  it('give a warning at the submission', async () => {
    const { today, tomorrow } = await twoDays();
    await tomorrow.act('maker', 'START');
    await today.approve();
    expect(await server.as('maker').act(tomorrow.path, 'REQUEST_APPROVAL')).toMatchObject({
      status: 'PENDING',
      warnings: [expect.stringMatching(STRICT_WOULD_REFUSE)],
    });
  });

  it('stop a submission and an approval under controls.strict', async () => {
    const { today, tomorrow } = await twoDays(strict);
    await tomorrow.act('maker', 'START');
    await today.approve();
    expect([await tomorrow.attempt('maker', 'REQUEST_APPROVAL'), await tomorrow.status()]).toEqual([
      409,
      'INITIATED',
    ]);
    await refresh(tomorrow);
    const { version } = await strict.as('maker').act(tomorrow.path, 'REQUEST_APPROVAL');
    await reopen(today);
    expect(await tomorrow.attempt('checker', 'APPROVED', { version })).toBe(409);
    await today.approve();
    expect(await tomorrow.attempt('checker', 'APPROVED', { version })).toBe(200);
  });
});

describe('a roll-over', () => {
  const roll = (task, { date }) => task.add('', { type: 'ROLL', input: { asOfDate: date } });

  it.each([keepAndRestart, refresh])(
    'counts a recurring adjustment of its source once after %p',
    async (mend) => {
      const { first, today, tomorrow } = await twoDays();
      await tomorrow.act('maker', 'START');
      await today.approve();
      await roll(tomorrow, first);
      expect(await tomorrow.total()).toBe('1005');
      for (let times = 0; times < 2; times++) {
        await mend(tomorrow);
        expect(await tomorrow.total()).toBe('1005');
      }
    },
  );

  it.each([
    ['with a digest of its source', 'source'],
    ['in format 1', 'NULL'],
  ])('stored %s says when other figures are signed for its source date, and only then', async (_, stored) => {
    const [first, second] = [await Day.loaded(server), await Day.loaded(server, ['T4,B3,USD,1'])];
    const source = await first.started('Desk=RATES');
    await source.approve();
    const task = await second.started('Desk=RATES');
    const { body } = await roll(task, first);
    await server.get(UnitOfWork).query(`UPDATE adjustment SET source = ${stored} WHERE id = $1`, [body.id]);
    await (await first.started('Desk=FICC')).approve();
    await reopen(source);
    expect((await task.get()).staleRollOvers).toHaveLength(1);
    await source.approve();
    expect((await task.get()).staleRollOvers).toEqual([]);

    await reopen(source);
    await source.add('30');
    await source.approve();
    expect(await task.get()).toMatchObject({
      staleRollOvers: [{ adjustmentId: body.id, sourceDate: first.date }],
      warnings: [expect.stringContaining('The source of its roll-over has changed')],
    });
    expect([(await refresh(task)).body.staleRollOvers, await task.total()]).toEqual([[], '1030']);
  });
});

it('two people who edit one adjustment cannot undo each other', async () => {
  const task = await (await Day.loaded(server)).started('Desk=RATES');
  const { body: first } = await task.add('1');
  const { body: second } = await task.add('2');
  const edit = (as, { id }, value) =>
    task.send(as, `adjustments/${id}`, { input: { value }, version: 1 }, 'PATCH');
  expect(await edit('maker', first, '10')).toMatchObject({ status: 200, body: { version: 2 } });
  expect(await edit('both', first, '20')).toMatchObject({
    status: 409,
    body: { detail: expect.stringContaining('maker has changed') },
  });
  expect((await task.send('both', `adjustments/${first.id}?version=1`, undefined, 'DELETE')).status).toBe(
    409,
  );
  // Computing the later one again was nobody's edit.
  expect((await edit('both', second, '200')).status).toBe(200);
  expect(await task.total()).toBe('1210');
});
