import { checkConfiguration } from 'countersign';
import { TestMailbox, type TestServer } from 'countersign/testing';
import { boundary, bpmn, catching, flow, path, signal, tasks, throwing, timer } from '../bpmn.fixture.js';
import { BOTH, expenseOptions, Expenses, MAKER, processFolder, startExpenses } from '../expenses.fixture.js';
import { Workflows } from '../index.js';

const HOUR = 3_600_000;
const changing = (last) => bpmn(tasks('first', last) + path('start', 'first', last), 'changing');
const FILES = {
  changing: changing('old'),
  escalating: bpmn(
    tasks('open', 'escalated') +
      boundary('late', 'open', timer('PT${hours}H')) +
      path('start', 'open') +
      path('late', 'escalated'),
    'escalating',
  ),
  listening: bpmn(
    catching('quiet', signal('S0')) +
      tasks('alerted') +
      path('start', 'quiet') +
      flow('quiet', 'alerted', 'not deaf'),
    'listening',
  ),
  alerting: bpmn(throwing('alert', 'S0') + path('start', 'alert'), 'alerting'),
};

let server: TestServer;
let mailbox: TestMailbox;
let folder;

const submit = (id, process, variables = {}) => server.get(Expenses).submit(id, variables, MAKER, process);
const statuses = (...paths) =>
  Promise.all(paths.map(async (each) => (await server.as('viewer').get(`${each}/status`)).status));
const pass = (hours) => {
  server.clock.advance(hours * HOUR);
  return server.settle();
};

beforeAll(async () => {
  [mailbox, folder] = await Promise.all([TestMailbox.start(), processFolder(FILES)]);
  server = await startExpenses([folder.path], { mail: { url: mailbox.url } });
});
afterAll(async () => {
  await server?.stop();
  await Promise.all([mailbox.stop(), folder.remove()]);
});

describe('timers', () => {
  it('fire each at its own time, unless the task is done', async () => {
    const paths = [];
    for (const hours of [1, 3, 2]) paths.push(await submit(`after-${hours}`, 'escalating', { hours }));
    await server.as('maker').act(paths[2], 'COMPLETE');
    await pass(2.5);
    expect(await statuses(...paths)).toEqual(['escalated', 'open', 'ENDED']);
    await pass(1);
    expect(await statuses(...paths)).toEqual(['escalated', 'escalated', 'ENDED']);
    expect(await server.as('auditor').items('audit?objectId=after-3')).toMatchObject([{ action: 'TIMER' }]);
  });

  it('that fail hold up no other, and are tried again', async () => {
    const paths = [
      await submit('stuck', 'escalating', { hours: 1 }),
      await submit('sound', 'escalating', { hours: 1 }),
    ];
    server.get(Expenses).failing.add('stuck');
    await pass(1);
    expect(await statuses(...paths)).toEqual(['open', 'escalated']);
    server.get(Expenses).failing.clear();
    await pass(0.1);
    expect(await statuses(...paths)).toEqual(['escalated', 'escalated']);
  });
});

describe('a thrown signal', () => {
  it('reaches the instances that wait for it, though one of them fails', async () => {
    const paths = [await submit('deaf', 'listening', { deaf: true }), await submit('keen', 'listening')];
    await submit('alarm', 'alerting');
    await server.settle();
    expect(await statuses(...paths, await submit('too-late', 'listening'))).toEqual([
      'quiet',
      'alerted',
      'quiet',
    ]);
  });
});

describe('mail to candidates', () => {
  it('is one for a command, names only what each may see, and spares whoever caused it', async () => {
    const targets = ['R&D', 'hidden-from-checker'].map((id) => ({
      id,
      process: 'expense',
      variables: { title: id },
    }));
    await server.get(Workflows).start('expense', targets, { caller: BOTH, proposes: true });
    await server.settle();
    const mails = mailbox.take().sort((one, other) => one.to[0].localeCompare(other.to[0]));
    expect(mails).toMatchObject([
      {
        to: ['checker@example.com'],
        subject: expect.stringContaining('R&D is SUBMITTED'),
        html: expect.stringContaining('R&#38;D'),
      },
      { to: ['second-checker@example.com'], subject: expect.stringContaining('2 tasks') },
    ]);
    expect(mails[0].text).not.toContain('hidden');
  });
});

describe('after a restart', () => {
  let running;

  beforeAll(async () => {
    running = await submit('running', 'changing');
    await submit('overdue', 'expense');
    await server.settle();
    mailbox.take();
    await server.restart(undefined, async () => {
      server.clock.advance(100 * HOUR);
      await folder.write('changing', changing('new'));
    });
  });

  it('a timer that fell due meanwhile fires once', async () => {
    await server.settle();
    await pass(100);
    expect(mailbox.take().filter(({ subject }) => subject === 'Late: overdue')).toHaveLength(1);
  });

  it('a changed file is a new version, which only new instances take', async () => {
    const versions = Object.fromEntries(
      (await server.as('viewer').items('processes')).map(({ id, version }) => [id, version]),
    );
    expect(versions).toMatchObject({ changing: 2, escalating: 1 });
    expect(await server.as('viewer').get('processes/changing/bpmn')).toBe(changing('new'));
    for (const [each, processVersion, last] of [
      [running, 1, 'old'],
      [await submit('fresh', 'changing'), 2, 'new'],
    ]) {
      await server.as('maker').act(each, 'COMPLETE');
      expect(await server.as('viewer').get(`${each}/diagram`)).toEqual({
        process: 'changing',
        processVersion,
        xml: changing(last),
        currentElements: [last],
      });
    }
  });
});

describe('a faulty file', () => {
  it('is named with its element by the check, and stops the start', async () => {
    await folder.write('faulty', bpmn('<scriptTask id="script" />', 'faulty'));
    await expect(checkConfiguration(expenseOptions([folder.path]))).rejects.toThrow(
      'faulty.bpmn: scriptTask "script"',
    );
    await folder.write('faulty', bpmn('<serviceTask id="pay" activiti:class="payExpence" />', 'faulty'));
    await expect(server.restart()).rejects.toThrow(/faulty.bpmn: serviceTask "pay".*payExpense/);
  });
});
