import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shippedPath } from 'countersign/platform';
import { Day, startBank, STRICT, STRICT_WOULD_REFUSE, TRADES } from '../bank.fixture.js';

let server, strict, folder;

/** The four-eyes process, with a second approver for a task that has adjustments. */
async function withSecondApprover() {
  const xml = await readFile(shippedPath('processes/sign-off-process-four-eyes.bpmn'), 'utf8');
  return xml.replaceAll('sign-off-process-instance.four-eyes', 'tiered').replace(
    '<sequenceFlow id="decided-approve"',
    `<sequenceFlow id="decided-second" sourceRef="decided" targetRef="second">
       <conditionExpression>\${action == 'APPROVED' and adjustmentCount > 0}</conditionExpression>
     </sequenceFlow>
     <userTask id="second" name="SECOND_LOOK" activiti:candidateGroups="MANAGERS" />
     <sequenceFlow id="second-approve" sourceRef="second" targetRef="approve" />
     $&`,
  );
}

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'countersign-processes-'));
  await writeFile(join(folder, 'tiered.bpmn'), await withSecondApprover());
  server = await startBank({
    config: [{ 'workflow.processes': [folder], 'sign-off.workflow-types.tiered': 'tiered' }],
  });
  strict = await startBank({ config: [STRICT] });
});
afterAll(async () => {
  await Promise.all([server?.stop(), strict?.stop()]);
  await rm(folder, { recursive: true });
});

const press = (task, as, action, more = {}) => task.send(as, 'actions', { action, ...more });
const approveButton = async (task) =>
  (await task.get('/status', 'checker')).decisionButtons.find(
    ({ workflowKey }) => workflowKey === 'APPROVED',
  );

it('a gateway sees the count of adjustments as it is at that step', async () => {
  const day = await Day.loaded(server);
  const [adjusted, cleared] = [
    await day.started('Desk=RATES', { workflowType: 'tiered' }),
    await day.started('Desk=FICC', { workflowType: 'tiered' }),
  ];
  await adjusted.add('1');
  await cleared.send('maker', `adjustments/${(await cleared.add('1')).body.id}`, undefined, 'DELETE');
  expect([await adjusted.approve(), await cleared.approve()]).toEqual(['SECOND_LOOK', 'APPROVED']);
});

describe('an approval that names no version', () => {
  const simple = async (on) => (await Day.loaded(on)).started('Desk=RATES', { workflowType: 'simple' });

  it('is refused under controls.strict once the task was adjusted or restarted', async () => {
    expect(await (await simple(strict)).attempt('checker', 'APPROVED')).toBe(200);
    for (const change of [(task) => task.add('1'), (task) => task.act('maker', 'RESTART')]) {
      const task = await simple(strict);
      const { version: seen } = await task.get();
      await change(task);
      expect((await approveButton(task)).requires).toEqual(['version']);
      const statuses = [];
      for (const version of [undefined, seen, seen + 1])
        statuses.push(await task.attempt('checker', 'APPROVED', { version }));
      expect(statuses).toEqual([409, 409, 200]);
    }
  });

  it('otherwise counts, with a warning', async () => {
    const task = await simple(server);
    await task.add('1');
    expect((await press(task, 'checker', 'APPROVED')).body).toMatchObject({
      status: 'APPROVED',
      warnings: [expect.stringMatching(STRICT_WOULD_REFUSE)],
    });
  });
});

describe('approving a task that has drifted', () => {
  async function drifted(on) {
    const day = await Day.loaded(on);
    const task = await day.started('Desk=RATES');
    await task.act('maker', 'REQUEST_APPROVAL');
    await day.load([...TRADES, 'T5,B3,USD,25']);
    await on.settle();
    return task;
  }
  const drift = {
    changed: 0,
    removed: 0,
    uncovered: 1,
    totals: [{ field: 'MV', frozen: '1000', live: '1025', difference: '25' }],
  };
  const accepted = { variables: { acceptDrift: true }, comment: 'Booked after the cut-off' };

  it('gives a warning, and the evidence says that nobody accepted it', async () => {
    const task = await drifted(server);
    expect((await press(task, 'checker', 'APPROVED')).body.warnings).toEqual([
      expect.stringMatching(/drifted.*1 new.*controls.strict/),
    ]);
    await server.settle();
    expect((await task.verified()).task).toMatchObject({ drift, acceptDrift: false });
  });

  it('needs acceptDrift and a comment under controls.strict, and the evidence records both', async () => {
    const task = await drifted(strict);
    expect((await approveButton(task)).requires).toEqual(['acceptDrift', 'comment']);
    expect((await task.get('/status', 'checker')).fields).toContainEqual(
      expect.objectContaining({ id: 'acceptDrift', type: 'boolean' }),
    );
    const statuses = [];
    for (const more of [
      {},
      { ...accepted, variables: { acceptDrift: false } },
      { ...accepted, comment: ' ' },
      accepted,
    ])
      statuses.push(await task.attempt('checker', 'APPROVED', more));
    expect(statuses).toEqual([409, 409, 400, 200]);
    await strict.settle();
    expect(await task.verified()).toMatchObject({
      differences: [],
      task: { drift, acceptDrift: true, comment: accepted.comment },
    });
    expect(
      await strict.as('auditor').items(`audit?objectId=${task.id}&action=APPROVAL_REFUSED`),
    ).toHaveLength(3);

    // What one approver accepted does not answer for the next.
    await task.act('checker', 'REOPEN', { comment: 'Again' });
    await expect(task.approve()).rejects.toThrow(/409.*acceptDrift/);
  });
});

it('a task that froze nothing says so, and so does its misspelt definition', async () => {
  const day = await Day.loaded(server);
  const { warnings } = await server.as('checker').post('sign-off/definitions', day.definition('Desk=FIC'));
  expect(warnings).toEqual([
    expect.stringContaining('the Desk "FIC", which nothing knows. Did you mean "FICC"?'),
  ]);
  const task = await day.task('Desk=Rates');
  const empty = [expect.stringContaining('It froze no facts')];
  expect([(await press(task, 'maker', 'START')).body.warnings, (await task.get()).warnings]).toEqual([
    empty,
    empty,
  ]);
});
