import { Day, startBank, STRICT, STRICT_WOULD_REFUSE, Task } from '../bank.fixture.js';

let server, strict;

beforeAll(async () => {
  server = await startBank();
  strict = await startBank({ config: [STRICT] });
});
afterAll(() => Promise.all([server?.stop(), strict?.stop()]));

const MISSPELT = { workflowVariables: { approvers: 'Managers' } };
const NEAREST = /Nobody is in the group "Managers".*Did you mean "MANAGERS"/;
const why = { comment: 'Nobody can approve it' };
const cannotApprove = async (task, as) => (await task.get('/status', as)).cannotApprove;
const auditOf = (task, action) =>
  server.as('auditor').items(`audit?objectType=sign-off-task&objectId=${task.id}&action=${action}`);

describe('a definition whose group nobody holds', () => {
  async function attempts(on) {
    const checker = on.as('checker');
    const day = await Day.loaded(on);
    const { id } = await day.publish('Desk=FICC');
    const file = `name,workflowType,workflowVariables,startDate,endDate,cube,server,scopeValues\nFile,simple,approvers=Managers,${day.date},${day.date},Exposure,Treasury,`;
    return [
      await checker.send('POST', 'sign-off/definitions', day.definition('Desk=RATES', MISSPELT)),
      await checker.send('PATCH', `sign-off/definitions/${id}`, MISSPELT),
      await checker.send('POST', 'sign-off/definitions/import', Buffer.from(file)),
    ];
  }

  it('is saved with a warning that names the nearest group', async () => {
    for (const { body } of await attempts(server)) {
      expect(body.warnings).toEqual([expect.stringMatching(NEAREST)]);
      expect(body.warnings[0]).toMatch(STRICT_WOULD_REFUSE);
    }
  });

  it('is refused under controls.strict', async () => {
    const replies = await attempts(strict);
    for (const reply of replies)
      expect(reply).toMatchObject({ status: 400, body: { detail: expect.stringMatching(NEAREST) } });
    expect(replies[2].body.validationErrors).toMatchObject([{ line: 2, column: 3 }]);
  });
});

it('a misspelt name of a group variable is refused under controls.strict, and otherwise gives a warning', async () => {
  const misspelt = new Day(server).definition('', { workflowVariables: { approver: 'FINANCE' } });
  const [lenient, refused] = await Promise.all(
    [server, strict].map((on) => on.as('checker').send('POST', 'sign-off/definitions', misspelt)),
  );
  const reason = expect.stringContaining('does not read approver. Did you mean "approvers"?');
  expect([lenient.body.warnings, refused.status, refused.body.detail]).toEqual([[reason], 400, reason]);
});

describe('reassigning', () => {
  it('says so if the restrictions of all the new approvers hide the task', async () => {
    const task = await (await Day.loaded(server)).started('Desk=FICC');
    const { body } = await task.send('checker', 'reassign', { approvers: 'RATES', ...why });
    expect(body.warnings).toEqual([expect.stringContaining('nobody is in RATES who may see it')]);
  });

  it('frees a task whose approvers nobody holds, for somebody other than who reassigned it', async () => {
    const task = await (await Day.loaded(server)).started('Desk=RATES', MISSPELT);
    await task.act('maker', 'REQUEST_APPROVAL');
    expect((await task.get()).warnings).toEqual([expect.stringContaining('because nobody is in Managers')]);
    expect(await cannotApprove(task, 'checker')).toBe('The approval is for the group Managers.');

    const { body } = await task.send('checker', 'reassign', { approvers: 'MANAGERS', ...why });
    expect(body).toMatchObject({
      status: 'PENDING',
      workflowVariables: { approvers: 'MANAGERS' },
      warnings: [],
    });
    expect(await auditOf(task, 'REASSIGNED')).toMatchObject([
      { user: 'checker', ...why, changes: { approvers: { from: 'Managers', to: 'MANAGERS' } } },
    ]);
    expect(await cannotApprove(task, 'checker')).toMatch(/You reassigned it/);
    expect([
      await task.attempt('checker', 'APPROVED'),
      await task.attempt('second-checker', 'APPROVED'),
    ]).toEqual([403, 200]);
  });

  it('refuses a group that nobody holds under controls.strict, no change, and no group', async () => {
    const task = await (await Day.loaded(strict)).started('Desk=RATES');
    for (const change of [{ approvers: 'Managers' }, { approvers: 'MANAGERS' }, { reviewers: ',' }, {}])
      expect((await task.send('checker', 'reassign', { ...change, ...why })).status).toBe(400);
  });
});

it.each([
  ['reassign', { approvers: 'FINANCE', ...why }],
  ['cancel', why],
])('%s is for a manager in person, on a started task that they see, with a comment', async (route, body) => {
  const task = await (await Day.loaded(server)).task('Desk=FICC');
  const status = async (as, more = {}) => (await task.send(as, route, { ...body, ...more })).status;
  expect(await status('checker')).toBe(409);
  await task.act('maker', 'START');
  expect([
    await status('maker'),
    await status('rates'),
    await status('checker', { comment: ' ' }),
    await status('checker', { version: 1 }),
  ]).toEqual([403, 404, 400, 409]);
  expect((await server.feed.send('POST', `${task.path}/${route}`, body)).status).toBe(403);
  expect([await task.status(), (await task.get('', 'maker')).manageable, await status('admin')]).toEqual([
    'INITIATED',
    false,
    200,
  ]);
});

describe('cancelling', () => {
  it("frees an archived definition's facts for its replacement", async () => {
    const day = await Day.loaded(server);
    const stranded = await day.started('Desk=RATES', MISSPELT);
    await stranded.add('5');
    await server.as('checker').act(`sign-off/definitions/${(await stranded.get()).definitionId}`, 'ARCHIVE');
    const replacement = await day.started('Desk=RATES', { name: `Again ${day.date}` });
    expect(await replacement.get()).toMatchObject({
      freeze: { facts: 0 },
      warnings: [expect.stringContaining('leaves out 1 fact')],
    });

    expect((await stranded.send('checker', 'cancel', why)).body).toMatchObject({
      status: 'CANCELLED',
      cancelled: true,
      editable: false,
      decisionButtons: [],
    });
    expect(await auditOf(stranded, 'CANCELLED')).toMatchObject([{ user: 'checker', ...why }]);
    expect(await day.total('reviewable', 'Desk=RATES')).toBe('1000');
    await server.settle();
    expect(await day.tasks('&drifted=true')).toMatchObject([{ id: replacement.id }]);
    await replacement.act('maker', 'RESTART');
    await replacement.approve();
    expect(await day.total('signed')).toBe('1000');
    expect(await server.as('viewer').items(`sign-off/days?asOfDate=${day.date}`)).toMatchObject([
      { tasks: 1, approved: 1 },
    ]);
    const attempts = [
      stranded.add('1'),
      stranded.send('maker', 'actions', { action: 'RESTART' }),
      stranded.send('checker', 'cancel', why),
      replacement.send('checker', 'cancel', why),
    ];
    expect((await Promise.all(attempts)).map(({ status }) => status)).toEqual([409, 409, 409, 409]);
  });

  it('gives a published definition a new task, which cannot approve itself', async () => {
    const day = await Day.loaded(server);
    const first = await day.started('Desk=RATES', { workflowType: '4-eyes-kpi', kpis: ['Any'] });
    await first.send('checker', 'cancel', why);
    await day.load(['T4,B3,USD,1']);
    const [{ id }, ...others] = await day.tasks('&status=NOT_STARTED');
    const second = new Task(server, id);
    await second.act('maker', 'START');
    expect([others, await second.total()]).toEqual([[], '1']);
    expect((await second.get()).kpiVerdicts).toContainEqual({
      name: 'The task',
      green: false,
      reason: 'It replaces a task that was cancelled.',
    });
  });
});

it("a restart that drops the adjustments drops their authors' bar, and one that keeps them does not", async () => {
  const task = await (await Day.loaded(server)).started('Desk=RATES');
  for (const approver of ['checker', 'second-checker', 'both', 'rates']) await task.add('1', {}, approver);
  await task.act('maker', 'RESTART', { variables: { keepAdjustments: true } });
  await task.act('maker', 'REQUEST_APPROVAL');
  expect((await task.get()).warnings).toEqual([
    expect.stringContaining('everybody in MANAGERS has had a hand in it'),
  ]);
  expect(await cannotApprove(task, 'checker')).toMatch(/You made or changed it/);
  await task.act('maker', 'RESTART');
  expect([(await task.get()).warnings, await task.approve()]).toEqual([[], 'APPROVED']);
});
