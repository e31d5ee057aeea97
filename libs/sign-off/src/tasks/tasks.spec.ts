import { UnitOfWork } from 'countersign/platform';
import { csvFile, TEST_TOKEN, TestMailbox } from 'countersign/testing';
import { Day, loadBooks, startBank, TRADES } from '../bank.fixture.js';
import { SignOffTasks } from '../index.js';

let server, mailbox;

beforeAll(async () => {
  mailbox = await TestMailbox.start();
  server = await startBank({ config: [{ mail: { url: mailbox.url } }] });
});
afterAll(async () => {
  await server?.stop();
  await mailbox.stop();
});

async function mailOf(subject: RegExp) {
  await server.settle();
  return mailbox.take().filter((mail) => subject.test(mail.subject));
}

const readers = (mails) => mails.flatMap(({ to }) => to.map((address) => address.split('@')[0])).sort();
const names = (tasks) => tasks.map(({ scope }) => scope);

describe('four eyes', () => {
  test('a desk is frozen, adjusted, submitted and signed, and each view follows', async () => {
    const day = await Day.loaded(server);
    const task = await day.task('Desk=RATES');
    const views = () =>
      Promise.all(['live', 'reviewable', 'approved'].map((view) => day.total(view, 'Desk=RATES')));
    expect([await task.buttons('maker'), await task.buttons('checker')]).toEqual([['START'], []]);
    expect(await task.attempt('checker', 'START')).toBe(403);
    expect(await task.act('maker', 'START')).toBe('INITIATED');
    expect((await task.add('0.01')).body).toMatchObject({
      before: '1000',
      after: '1000.01',
      status: 'EXECUTED',
    });
    expect(await task.attempt('checker', 'APPROVED')).toBe(409);
    expect(await task.act('maker', 'REQUEST_APPROVAL')).toBe('PENDING');
    expect(await views()).toEqual(['1000', '1000.01', '1000']);
    expect(await task.act('checker', 'APPROVED')).toBe('APPROVED');
    expect(await views()).toEqual(['1000', '1000.01', '1000.01']);
    expect(await task.history()).toEqual([
      'CREATED NOT_STARTED',
      'START INITIATED',
      'ADJUSTED INITIATED',
      'REQUEST_APPROVAL PENDING',
      'APPROVED APPROVED',
    ]);
  });

  test('neither who adjusted it, nor who submitted it, nor a token approves', async () => {
    const task = await (
      await Day.loaded(server)
    ).started('Desk=RATES', { workflowVariables: { approvers: 'MANAGERS,ADMIN' } });
    await task.add('1', {}, 'checker');
    await task.act('both', 'REQUEST_APPROVAL');
    expect([await task.attempt('checker', 'APPROVED'), await task.attempt('both', 'APPROVED')]).toEqual([
      403, 403,
    ]);
    expect((await server.feed.send('POST', `${task.path}/actions`, { action: 'APPROVED' })).status).toBe(403);
    expect(await task.buttons('checker')).toEqual(['REJECTED']);
    expect(await task.act('second-checker', 'APPROVED')).toBe('APPROVED');
    const reopening = { action: 'REOPEN', comment: 'By a token' };
    expect((await server.feed.send('POST', `${task.path}/actions`, reopening)).status).toBe(403);
  });

  test("changing or deleting another's adjustment bars approval too", async () => {
    const task = await (await Day.loaded(server)).started('Desk=RATES');
    const paths = [await task.add('1'), await task.add('2')].map(
      ({ body }) => `${task.path}/adjustments/${body.id}`,
    );
    await server.as('checker').ok('PATCH', paths[0], { input: { value: '5' } });
    await server.as('second-checker').ok('DELETE', paths[1]);
    await task.act('maker', 'REQUEST_APPROVAL');
    expect([
      await task.attempt('checker', 'APPROVED'),
      await task.attempt('second-checker', 'APPROVED'),
    ]).toEqual([403, 403]);
    expect((await task.get()).freeze.totals).toEqual([{ field: 'MV', frozen: '1000', adjusted: '1005' }]);
  });

  test('a rejection needs a comment, and the next approval must name the version', async () => {
    const task = await (await Day.loaded(server)).started('Desk=RATES');
    const { version: first } = await server.as('maker').act(task.path, 'REQUEST_APPROVAL');
    expect(await task.attempt('checker', 'REJECTED')).toBe(400);
    expect(await task.act('checker', 'REJECTED', { comment: 'A trade is missing' })).toBe('INITIATED');
    await task.add('7');
    const { version } = await server.as('maker').act(task.path, 'REQUEST_APPROVAL');
    expect(await task.attempt('checker', 'APPROVED')).toBe(409);
    expect(await task.attempt('checker', 'APPROVED', { version: first })).toBe(409);
    expect(await task.act('checker', 'APPROVED', { version })).toBe('APPROVED');
  });

  test("the definition's groups decide who reviews, adjusts and approves", async () => {
    const workflowVariables = { examiners: 'MANAGERS', approvers: 'FINANCE' };
    const task = await (await Day.loaded(server)).task('Desk=RATES', { workflowVariables });
    expect(await task.attempt('maker', 'START')).toBe(403);
    await task.act('checker', 'START');
    expect((await task.add('1')).status).toBe(403);
    expect([
      (await task.get('/status', 'maker')).editable,
      (await task.get('/status', 'checker')).editable,
    ]).toEqual([false, true]);
    expect(await task.attempt('checker', 'REQUEST_APPROVAL', { variables: { approvers: 'MANAGERS' } })).toBe(
      400,
    );
    await task.act('checker', 'REQUEST_APPROVAL');
    expect(await task.attempt('second-checker', 'APPROVED')).toBe(403);
    expect(await task.act('finance', 'APPROVED')).toBe('APPROVED');
  });

  test('of two decisions at one moment, one succeeds', async () => {
    const task = await (await Day.loaded(server)).started('Desk=RATES');
    await task.act('maker', 'REQUEST_APPROVAL');
    const replies = await Promise.all([
      task.attempt('checker', 'APPROVED'),
      task.attempt('second-checker', 'REJECTED', { comment: 'No' }),
    ]);
    expect(replies.sort()).toEqual([200, 409]);
  });

  test('an adjustment that races the submission is either before it or refused', async () => {
    const task = await (await Day.loaded(server)).started('Desk=RATES');
    const [adjusting, submitting] = await Promise.all([
      task.add('1'),
      task.attempt('both', 'REQUEST_APPROVAL'),
    ]);
    const { status, freeze } = await task.get();
    expect(['201 200 PENDING 1', '201 409 INITIATED 1', '409 200 PENDING 0']).toContain(
      [adjusting.status, submitting, status, freeze.adjustments].join(' '),
    );
    expect(await task.history()).not.toContain('ADJUSTED PENDING');
  });

  test('an open screen hears of each change', async () => {
    const task = await (await Day.loaded(server)).task('Desk=RATES');
    const stream = await fetch(`${server.url}/api/v1/events`, {
      headers: { Authorization: `API-TOKEN ${TEST_TOKEN}` },
    });
    await task.act('maker', 'START');
    let heard = '';
    for await (const chunk of stream.body.pipeThrough(new TextDecoderStream())) {
      heard += chunk;
      if (heard.includes('INITIATED')) break;
    }
    expect(heard).toMatch(new RegExp(`sign-off-tasks-changed[^]*${task.id}.*"status":"INITIATED"`));
  });

  test('candidates are mailed, but for whoever caused it', async () => {
    const task = await (await Day.loaded(server)).started('Desk=FICC');
    await mailOf(/./);
    await task.act('both', 'REQUEST_APPROVAL');
    expect(readers(await mailOf(/Desk=FICC .* is PENDING/))).toEqual(['checker', 'second-checker']);
  });
});

describe('simple', () => {
  test('one person signs it if nobody adjusted it, and otherwise two', async () => {
    const day = await Day.loaded(server);
    const plain = await day.started('Desk=RATES', { workflowType: 'simple' });
    expect(await plain.act('maker', 'APPROVED')).toBe('APPROVED');
    const adjusted = await day.started('Desk=FICC', { workflowType: 'simple' });
    await adjusted.add('1');
    expect(await adjusted.attempt('maker', 'APPROVED')).toBe(403);
    expect(await adjusted.act('checker', 'APPROVED')).toBe('APPROVED');
  });
});

describe('adjusting', () => {
  test('the wrong state, place or input is refused with the cause, and writes nothing', async () => {
    const day = await Day.loaded(server);
    const task = await day.task('Desk=RATES');
    const refusal = async (...request: [string, object?]) => {
      const { status, body } = await task.add(...request);
      return `${status} ${JSON.stringify(body)}`;
    };
    expect(await refusal('1')).toMatch(/^409 .*NOT_STARTED/);
    const { version } = await server.as('maker').act(task.path, 'START');
    expect(await refusal('1', { location: 'Desk=FICC' })).toMatch(/^400 .*location/);
    expect(await refusal('much')).toMatch(/^400 .*input.value must be a decimal number/);
    expect(await refusal('1', { reason: undefined })).toMatch(/^400 .*reason/);
    const good = { type: 'ADD', location: '', input: { value: '1' }, reason: 'Late' };
    const pair = await server
      .as('maker')
      .send('POST', `${task.path}/adjustments`, [good, { ...good, type: 'NONE' }]);
    expect(pair.body.validationErrors).toMatchObject([{ index: 1, fieldName: 'type' }]);
    expect((await task.add('1', {}, 'viewer')).status).toBe(403);
    expect((await task.get()).version).toBe(version);
    await task.act('maker', 'REQUEST_APPROVAL');
    expect(await refusal('1')).toMatch(/^409 .*PENDING/);
    await task.act('checker', 'APPROVED');
    expect(await refusal('1')).toMatch(/^409 .*APPROVED/);
    expect([(await task.get('/adjustments')).items, await day.total('reviewable')]).toEqual([[], '850']);
  });

  test('an empty cell can be adjusted', async () => {
    const day = await Day.loaded(server);
    const task = await day.started('Desk=RATES');
    expect((await task.add('12.5', { type: 'SET', location: 'Currency=JPY' })).status).toBe(201);
    await task.approve();
    expect(await day.total('approved', 'Desk=RATES|Currency=JPY')).toBe('12.5');
  });

  test("one task's routes do not reach another's adjustment", async () => {
    const day = await Day.loaded(server);
    const [one, other] = [await day.started('Desk=RATES'), await day.started('Desk=FICC')];
    const { id } = (await one.add('1')).body;
    await one.approve();
    expect((await server.as('maker').send('DELETE', `${other.path}/adjustments/${id}`)).status).toBe(404);
  });

  test('a file of adjustments is one change of the task', async () => {
    const task = await (await Day.loaded(server)).started('Desk=RATES');
    const file = csvFile([
      ['type', 'location', 'value', 'reason'],
      ['ADD', 'Book=B3', '5', 'Late'],
      ['SCALE', 'Book=B3', '2', 'Units'],
    ]);
    const made = await server.as('maker').post(`${task.path}/adjustments/import`, file);
    expect(made.map(({ after }) => after)).toEqual(['1005', '2010']);
    expect((await task.history()).slice(2)).toEqual(['ADJUSTED INITIATED']);
  });

  test('a recurring adjustment reaches the next date, and its author cannot approve there', async () => {
    const [first, second] = [await Day.loaded(server), await Day.loaded(server)];
    const task = await first.started('Desk=RATES', { endDate: second.date });
    await task.add('5', { validTo: second.date }, 'both');
    await task.approve();
    const [next] = await second.tasks();
    const path = `sign-off/tasks/${next.id}`;
    expect((await server.as('maker').act(path, 'START')).freeze.totals[0].adjusted).toBe('1005');
    await server.as('maker').act(path, 'REQUEST_APPROVAL');
    expect((await server.as('both').send('POST', `${path}/actions`, { action: 'APPROVED' })).status).toBe(
      403,
    );
  });
});

describe('restart and reopen', () => {
  test('a restart freezes afresh, and keeps the adjustments only when it says so', async () => {
    const day = await Day.loaded(server);
    const task = await day.started('Desk=RATES');
    await task.add('10');
    await task.add('2', { type: 'SCALE' });
    await task.act('maker', 'REQUEST_APPROVAL');
    await day.load(['T4,B3,USD,500']);
    expect(await task.attempt('checker', 'RESTART')).toBe(403);
    expect(await task.act('maker', 'RESTART', { variables: { keepAdjustments: true } })).toBe('INITIATED');
    expect(await day.total('reviewable')).toBe('1020');
    await task.act('maker', 'RESTART');
    expect(await day.total('reviewable')).toBe('500');
    expect((await task.get()).drift.drifted).toBe(false);
  });

  test('a choice to keep adjustments that came with another button does not carry over', async () => {
    const day = await Day.loaded(server);
    const task = await day.started('Desk=RATES');
    await task.add('10');
    await task.act('maker', 'REQUEST_APPROVAL', { variables: { keepAdjustments: true } });
    await task.act('maker', 'RESTART');
    expect(await day.total('reviewable', 'Desk=RATES')).toBe('1000');
  });

  test('an approver reopens with a comment, and each approval keeps its evidence', async () => {
    const day = await Day.loaded(server);
    const task = await day.started('Desk=RATES');
    expect((await server.as('viewer').send('GET', `${task.path}/evidence`)).status).toBe(409);
    await task.add('1');
    await task.approve();
    expect(await task.attempt('maker', 'RESTART')).toBe(409);
    expect([
      await task.attempt('maker', 'REOPEN', { comment: 'Why' }),
      await task.attempt('checker', 'REOPEN'),
    ]).toEqual([403, 400]);
    expect(await task.act('checker', 'REOPEN', { comment: 'A correction came' })).toBe('INITIATED');
    expect(await day.total('approved', 'Desk=RATES')).toBe('1000');
    await task.act('maker', 'RESTART');
    await task.add('2');
    await task.approve();
    await server.settle();

    const evidence = [await task.verified('?approval=1'), await task.verified()];
    expect(evidence.map(({ differences, totals }) => [differences, totals.fields[0].signed])).toEqual([
      [[], '1001'],
      [[], '1002'],
    ]);
    const digests = evidence.map(({ manifestDigest }) => manifestDigest);
    expect((await task.get('/approvals')).items.map(({ manifestDigest }) => manifestDigest)).toEqual(digests);
    const audit = await server.feed.items(`audit?objectId=${task.id}&action=EVIDENCE_EXPORTED`);
    expect(audit.map(({ changes }) => changes.manifestDigest.to).sort()).toEqual(digests.sort());
  });

  test('a task with no facts can be signed, and has evidence', async () => {
    const task = await (await Day.loaded(server)).started('Desk=CREDIT');
    await task.approve();
    await server.settle();
    expect(await task.verified()).toMatchObject({ differences: [], totals: { rows: 0 } });
  });
});

describe('many tasks', () => {
  test('two disjoint tasks can both be approved, at the same moment too', async () => {
    const day = await Day.loaded(server);
    const tasks = [await day.task('Desk=FICC'), await day.task('Desk=RATES')];
    await Promise.all(tasks.map((task) => task.act('maker', 'START')));
    await Promise.all(tasks.map((task) => task.add('1')));
    expect(await Promise.all(tasks.map((task) => task.approve()))).toEqual(['APPROVED', 'APPROVED']);
    expect(await day.total('approved')).toBe('852');
  });

  test('a bulk action is all or nothing', async () => {
    const day = await Day.loaded(server);
    const tasks = [await day.task('Desk=FICC'), await day.task('Desk=RATES')];
    const press = (as: string, action: string) =>
      server.as(as).send('POST', 'sign-off/tasks/actions', { ids: tasks.map(({ id }) => id), action });
    expect((await press('maker', 'START')).body.items.map(({ freeze }) => freeze.facts)).toEqual([3, 1]);
    await tasks[1].add('1', {}, 'checker');
    await press('maker', 'REQUEST_APPROVAL');
    expect((await press('checker', 'APPROVED')).status).toBe(403);
    expect(await day.tasks('&status=PENDING')).toHaveLength(2);
    expect((await press('second-checker', 'APPROVED')).body.items.map(({ status }) => status)).toEqual([
      'APPROVED',
      'APPROVED',
    ]);
  });

  test('the list says what waits for whom, and the days how far they have come', async () => {
    const day = await Day.loaded(server);
    await day.task('Book=B1');
    await (await day.started('Book=B2')).act('both', 'REQUEST_APPROVAL');
    await (await day.started('Book=B3')).approve();
    await day.started('Book=B4');
    const waiting = async (as: string) => names(await day.tasks('&waitingForMe=true', as));
    expect(await waiting('maker')).toEqual(['Book=B1', 'Book=B4']);
    expect(await waiting('both')).toEqual(['Book=B1', 'Book=B4']);
    expect([await waiting('checker'), await waiting('viewer')]).toEqual([['Book=B2'], []]);
    const path = `sign-off/tasks?asOfDate=${day.date}&waitingForMe=true&pageSize=1`;
    const { next } = await server.as('maker').get(path);
    expect(await server.as('maker').get(`${path}&cursor=${next}`)).toMatchObject({
      items: [
        {
          scope: 'Book=B4',
          editable: true,
          decisionButtons: [{ workflowKey: 'REQUEST_APPROVAL' }, { workflowKey: 'RESTART' }],
        },
      ],
      next: null,
    });
    const days = await server.as('viewer').get('sign-off/days?pageSize=1');
    expect(days.items).toEqual([
      {
        asOfDate: day.date,
        tasks: 4,
        approved: 1,
        late: 0,
        drifted: 0,
        statuses: { NOT_STARTED: 1, INITIATED: 1, PENDING: 1, APPROVED: 1 },
      },
    ]);
  });

  test('listing thirty started tasks takes as many statements as listing one', async () => {
    const statementsFor = async (count: number, roles: string[]) => {
      const day = await Day.loaded(server);
      const rows = Array.from({ length: count }, (_, at) => day.definition(`Desk=RATES|Book=B${at}`));
      const headers = Object.keys(rows[0]).map((field) => field.replace('scope', 'scopeValues'));
      await server.feed.post('sign-off/definitions/import', csvFile([headers, ...rows.map(Object.values)]));
      await server
        .as('maker')
        .post('sign-off/tasks/actions', { ids: (await day.tasks()).map(({ id }) => id), action: 'START' });
      await server.settle();
      const unit = server.get(UnitOfWork);
      return unit.run(async () => {
        const { client } = unit['current'];
        const { query } = client;
        let statements = 0;
        client.query = (...given) => (statements++, query.apply(client, given));
        const caller = { name: 'maker', kind: 'person', identity: 'maker', roles };
        const { items } = await server
          .get(SignOffTasks)
          .list({ asOfDate: day.date, pageSize: 100 }, caller)
          .finally(() => (client.query = query));
        expect(items.filter(({ freeze }) => freeze)).toHaveLength(count);
        return statements;
      });
    };
    const roles = ['ROLE_USERS', 'ROLE_RATES'];
    const forOne = await statementsFor(1, roles);
    expect(forOne).toBeGreaterThan(1);
    expect(await statementsFor(30, roles)).toBe(forOne);
  }, 60_000);

  test('a restricted user finds only what lies wholly inside the restriction', async () => {
    const day = await Day.loaded(server);
    const hidden = await day.started('Desk=FICC');
    await day.task('Desk=RATES');
    await hidden.approve();
    const rates = server.as('rates');
    expect(names(await day.tasks('', 'rates'))).toEqual(['Desk=RATES']);
    expect(await rates.items(`sign-off/days?asOfDate=${day.date}`)).toMatchObject([
      { tasks: 1, approved: 0 },
    ]);
    for (const part of [
      '',
      '/status',
      '/history',
      '/diagram',
      '/review',
      '/adjustments',
      '/approvals',
      '/evidence',
    ]) {
      expect([part, (await rates.send('GET', hidden.path + part)).status]).toEqual([part, 404]);
    }
    expect(await hidden.attempt('rates', 'REOPEN', { comment: 'Mine' })).toBe(404);
    expect((await hidden.add('1', {}, 'rates')).status).toBe(404);
    expect((await rates.send('GET', 'sign-off/tasks/no-such-id')).status).toBe(404);
  });
});

describe('drift', () => {
  test('a later load moves no frozen figure, and the task shows how far the live ones went', async () => {
    const day = await Day.loaded(server);
    const task = await day.started('Desk=FICC');
    await day.load(['T1,B1,EUR,110', 'T2,B1,USD,-300', 'T5,B2,EUR,7', 'T4,B3,USD,1']);
    expect((await task.get()).drift).toMatchObject({
      drifted: true,
      changed: 1,
      removed: 1,
      uncovered: 1,
      totals: [{ field: 'MV', frozen: '-150', live: '-183', difference: '-33' }],
    });
    expect((await task.get('/review')).totals).toEqual([
      { field: 'MV', frozen: '-150', adjusted: '-150', change: '0' },
    ]);
    await server.settle();
    expect(await day.tasks('&drifted=true')).toHaveLength(1);
    await day.load(TRADES);
    await server.settle();
    expect(await day.tasks('&drifted=true')).toEqual([]);
  });

  test('drift after approval is told to the approvers, once for each change', async () => {
    const day = await Day.loaded(server);
    await (await day.started('Desk=FICC')).approve();
    await mailOf(/./);
    const moved = ['T1,B1,EUR,101', ...TRADES.slice(1)];
    await day.load(moved);
    const mails = await mailOf(/drifted after approval/);
    expect(readers(mails)).toEqual(['both', 'checker', 'second-checker']);
    expect(mails[0].text).toContain('MV 1');
    await day.load(moved);
    expect(await mailOf(/drifted/)).toEqual([]);
  });

  test('a book that moves desk stays with the task that froze it, and the other task says so', async () => {
    const day = await Day.loaded(server);
    const [ficc, rates] = [await day.started('Desk=FICC'), await day.task('Desk=RATES')];
    await loadBooks(server, ['B1,FICC', 'B2,RATES', 'B3,RATES']);
    await rates.act('maker', 'START');
    expect((await rates.get()).freeze).toMatchObject({ facts: 1, leftOut: 1, leftOutTo: [ficc.id] });
    expect([await day.total('reviewable', 'Desk=FICC'), await day.total('reviewable')]).toEqual([
      '-150',
      '850',
    ]);
    await server.settle();
    expect(names(await day.tasks('&drifted=true'))).toEqual(['Desk=FICC']);
    await loadBooks(server);
  });
});

test('a task is late after its deadline, and escalates once', async () => {
  const day = await Day.loaded(server);
  const now = server.clock.now();
  server.clock.set(`${day.date}T12:00:00Z`);
  const deadline = { time: '18:00', timeZone: 'Asia/Dubai' };
  const task = await day.started('Desk=FICC', { deadline });
  await (await day.started('Desk=RATES', { deadline })).approve();
  expect(await task.get()).toMatchObject({ late: false, dueAt: `${day.date}T14:00:00.000Z` });
  await mailOf(/./);
  server.clock.set(new Date(Math.max(now.getTime(), Date.parse(`${day.date}T14:00:00Z`)) + 120_000));
  expect(names(await day.tasks('&late=true'))).toEqual(['Desk=FICC']);
  expect(readers(await mailOf(/Sign-off is late: Desk=FICC/))).toEqual([
    'both',
    'checker',
    'maker',
    'second-checker',
  ]);
  server.clock.advance(120_000);
  expect(await mailOf(/late/)).toEqual([]);
  await task.approve();
  expect((await task.get()).late).toBe(false);
});
