import type { TestServer } from 'countersign/testing';
import { bpmn, extensions, path } from '../bpmn.fixture.js';
import { Expenses, MAKER, processFolder, startExpenses } from '../expenses.fixture.js';
import { Workflows } from '../index.js';

const task = (id: string, who: string) =>
  `<userTask id="${id}" ${who}>${extensions('<activiti:formProperty id="action" type="enum"><activiti:value id="APPROVED" name="Approve" /></activiti:formProperty>')}</userTask>`;
const MANAGERS = 'activiti:candidateGroups="MANAGERS"';

function forked(id: string, right: string, afterLeft = '<task id="next" />') {
  const elements = `<parallelGateway id="fork" />${task('left', MANAGERS)}${afterLeft}${task('right', right)}
    <parallelGateway id="join" /><endEvent id="end" name="DONE" />`;
  return bpmn(
    elements + path('start', 'fork', 'left', 'next', 'join', 'end') + path('fork', 'right', 'join'),
    id,
  );
}

const assigned = `${task('review', `activiti:assignee="\${boss}" ${MANAGERS}`)}<endEvent id="end" name="DONE" />`;

let server: TestServer;
let expenses: Expenses;
let folder;

beforeAll(async () => {
  folder = await processFolder({
    apart: forked('apart', 'activiti:candidateGroups="ADMIN"'),
    alike: forked('alike', MANAGERS),
    delegating: forked(
      'delegating',
      'activiti:candidateGroups="ADMIN"',
      '<serviceTask id="next" activiti:class="screen" />',
    ),
    assigned: bpmn(assigned + path('start', 'review', 'end'), 'assigned'),
  });
  server = await startExpenses([folder.path]);
  expenses = server.get(Expenses);
});
afterAll(async () => {
  await server?.stop();
  await folder.remove();
});

let count = 0;
const submit = (process: string, variables = {}) =>
  expenses.submit(`claim-${++count}`, variables, MAKER, process);
const approve = async (user: string, claim: string, more = {}) =>
  (await server.as(user).send('POST', `${claim}/actions`, { action: 'APPROVED', ...more })).status;
const statusOf = (claim: string, user = 'maker') => server.as(user).get(`${claim}/status`);

/** Neither request takes its lock until both have read the version. */
async function atOnce(users: string[], claim: string, more = {}) {
  let arrived = 0;
  let release;
  const allHaveArrived = new Promise<void>((resolve) => (release = resolve));
  expenses.whileLocking = () => (++arrived === users.length ? release() : allHaveArrived);
  const statuses = await Promise.all(users.map((user) => approve(user, claim, more)));
  expenses.whileLocking = undefined;
  return statuses.sort();
}

describe('two parallel tasks', () => {
  it.each([
    ['apart', ['checker', 'admin'], {}],
    ['apart', ['checker', 'admin'], { version: 1 }],
    ['alike', ['checker', 'second-checker'], {}],
    ['delegating', ['checker', 'admin'], {}],
  ])('of %s both count when %j complete them at once with %j', async (process, users, more) => {
    const claim = await submit(process);
    expect(await atOnce(users, claim, more)).toEqual([200, 200]);
    expect(await statusOf(claim)).toMatchObject({ status: 'DONE', version: 3 });
  });

  it.each([
    ['two people take the same one', 'apart', ['checker', 'second-checker']],
    ['one person clicks twice', 'alike', ['checker', 'checker']],
  ])('give one 409 when %s', async (_, process, users) => {
    const claim = await submit(process);
    expect(await atOnce(users, claim)).toEqual([200, 409]);
    expect(await statusOf(claim)).toMatchObject({ status: 'right', version: 2 });
  });

  it('refuse a version from before a change, or from before a delegate ran', async () => {
    const changed = await submit('apart');
    await approve('checker', changed);
    await server
      .get(Workflows)
      .note('expense', [{ id: `claim-${count}` }], { caller: MAKER, action: 'CHANGED' });
    const delegated = await submit('delegating');
    await approve('checker', delegated);
    const attempts = [
      [changed, 1],
      [changed, 2],
      [delegated, 1],
      [delegated, 3],
      [delegated, 2],
    ] as const;
    const statuses = [];
    for (const [claim, version] of attempts) statuses.push(await approve('admin', claim, { version }));
    expect(statuses).toEqual([409, 409, 409, 409, 200]);
  });
});

describe('a task with an assignee and candidate groups', () => {
  it('is for the assignee alone, and tells the group why', async () => {
    const claim = await submit('assigned', { boss: 'second-checker' });
    expect(await statusOf(claim, 'checker')).toMatchObject({
      decisionButtons: [],
      cannotApprove: 'The approval is for second-checker.',
    });
    expect(await statusOf(claim, 'second-checker')).toMatchObject({ cannotApprove: null });
    expect([await approve('checker', claim), await approve('second-checker', claim)]).toEqual([403, 200]);
  });

  it('is for the groups while the assignee is empty', async () => {
    expect(await approve('checker', await submit('assigned'))).toBe(200);
  });

  it('tells an assignee who made the change that four eyes bars them', async () => {
    const { cannotApprove } = await statusOf(await submit('assigned', { boss: 'maker' }));
    expect(cannotApprove).toMatch(/You made or changed it/);
  });
});
