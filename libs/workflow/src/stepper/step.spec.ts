import {
  boundary,
  bpmn,
  catching,
  error,
  extensions,
  flow,
  NOW,
  path,
  signal,
  tasks,
  throwing,
  timer,
  Trial,
} from '../bpmn.fixture.js';
import { scheduleOf } from '../definitions/timer-schedule.js';
import { candidatesOf } from '../forms/candidates.js';
import { readInput } from '../forms/read-input.js';

const HOUR = 3_600_000;
const start = (body, variables?, delegates?) => Trial.start(bpmn(body), variables, delegates);
const service = (attributes, inner = '') => `<serviceTask id="serve" ${attributes}>${inner}</serviceTask>`;
const fields = (given) =>
  extensions(
    Object.entries(given)
      .map(([name, text]) => `<activiti:field name="${name}" expression="${text}" />`)
      .join(''),
  );

describe('gateways and flows', () => {
  it.each([
    ['exclusiveGateway', 5, ['a']],
    ['exclusiveGateway', 1, ['b']],
    ['exclusiveGateway', 0, ['other']],
    ['task', 5, ['a', 'b']],
    ['manualTask', 0, ['other']],
  ])('lead from %s with %i to %j', async (tag, n, waiting) => {
    const flows =
      path('start', 'split', 'other') + flow('split', 'a', 'n gt 2') + flow('split', 'b', 'n gt 0');
    const trial = await start(
      `<${tag} id="split" default="split-other" />${tasks('a', 'b', 'other')}${flows}`,
      { n },
    );
    expect(trial.waiting).toEqual(waiting);
  });

  it('join only when each flow has brought a path', async () => {
    const trial = await start(
      `<parallelGateway id="fork" /><task id="merge" /><parallelGateway id="join" />${tasks('a', 'b', 'c', 'after')}` +
        path('start', 'fork', 'a', 'merge', 'join', 'after') +
        path('fork', 'b', 'merge') +
        path('fork', 'c', 'join'),
    );
    expect(trial.complete('a').complete('b').waiting).toEqual(['c']);
    expect(trial.complete('c').waiting).toEqual(['after']);
  });

  it('need no ids, and are then named by their ends', async () => {
    const withoutIds = (flows) => flows.replace(/ id="[^"]*"/g, '');
    const trial = await start(
      `<parallelGateway id="join" />${tasks('a', 'b')}` +
        withoutIds(path('start', 'a', 'join') + path('start', 'b', 'join') + flow('b', 'a', '1 / 0 gt 1')),
    );
    expect(trial.complete('a').waiting).toEqual(['b']);
    expect(() => trial.complete('b')).toThrow('"b to a (flow 5)"');
  });

  it.each([
    [
      '"split". No condition',
      `<exclusiveGateway id="split" />${tasks('a')}${path('start', 'split')}${flow('split', 'a', 'false')}`,
    ],
    ['"start-a". An expression divides', tasks('a') + flow('start', 'a', '1 / 0 gt 1')],
    [
      '"join". It waits for a branch',
      `<parallelGateway id="join" />${tasks('a')}${path('start', 'join')}${path('a', 'join')}`,
    ],
    ['"end". Nothing catches', `<endEvent id="end">${error('E0')}</endEvent>${path('start', 'end')}`],
    ['"serve". No delegate', service('activiti:class="absent"') + path('start', 'serve')],
    [
      'without waiting',
      `<subProcess id="sub"><startEvent id="in" /><endEvent id="out">${error('E0')}</endEvent>${path('in', 'out')}</subProcess>` +
        boundary('again', 'sub', error()) +
        path('start', 'sub') +
        path('again', 'sub'),
    ],
  ])('fail the step with %s', async (message, body) => {
    await expect(start(body)).rejects.toThrow(message);
  });
});

describe('service tasks', () => {
  it.each([
    'activiti:class="bank.Screen"',
    'activiti:delegateExpression="${screen}"',
    'activiti:expression="${screen}"',
  ])('run the delegate of %s, whose result the next flow reads', async (attribute) => {
    const result = { value: 3, variables: { seen: true } };
    const trial = await start(
      service(`${attribute} activiti:resultVariable="score"`, fields({ twice: '${n * 2}' })) +
        tasks('next') +
        path('start', 'serve') +
        flow('serve', 'next', 'seen and score == 3'),
      { n: 4 },
      { screen: result, 'bank.Screen': result },
    );
    expect([trial.status, trial.calls]).toMatchObject([
      'next',
      [{ elementId: 'serve', fields: { twice: 8 } }],
    ]);
  });

  it('pass a method and its arguments, or only compute', async () => {
    const call = await start(
      service('activiti:expression="${screen.check(n, 2)}"') + path('start', 'serve'),
      { n: 4 },
      { screen: {} },
    );
    expect(call.calls).toMatchObject([{ method: 'check', arguments: [4, 2] }]);
    const sum = await start(
      service('activiti:expression="${n + 1}" activiti:resultVariable="n"') + path('start', 'serve'),
      { n: 4 },
    );
    expect(sum.state.variables).toEqual({ n: 5 });
  });

  it.each([
    ['E0', 'exact'],
    ['E1', 'outer'],
  ])('raise the error %s to the nearest event that catches it', async (code, status) => {
    const inner =
      `<startEvent id="in" />${service('activiti:class="screen"')}${tasks('beside', 'exact')}` +
      boundary('onExact', 'serve', error('E0')) +
      path('in', 'serve') +
      path('in', 'beside') +
      path('onExact', 'exact');
    const trial = await start(
      `<subProcess id="sub">${inner}</subProcess>${tasks('outer')}${boundary('onAny', 'sub', error())}` +
        path('start', 'sub') +
        path('onAny', 'outer'),
      {},
      { screen: { error: code } },
    );
    expect(trial.waiting).toEqual(status === 'exact' ? ['beside', 'exact'] : ['outer']);
  });

  it('write mail in which values stay text', async () => {
    const mail = fields({
      to: 'a@example.com, ${other}',
      subject: '${title}',
      html: '&lt;b>${title}&lt;/b>',
    });
    const trial = await start(service('activiti:type="mail"', mail) + path('start', 'serve'), {
      other: 'b@example.com',
      title: 'R&D\r\n<EU>',
    });
    expect(trial.effects[0].mail).toMatchObject({
      to: ['a@example.com', 'b@example.com'],
      subject: 'R&D <EU>',
      html: '<b>R&#38;D\r\n&#60;EU&#62;</b>',
    });
  });
});

describe('events', () => {
  it.each([
    ['S0', 1],
    ['S2', 0],
  ])('throw %s to a branch beside them, and %i times to other instances', async (name, broadcasts) => {
    const trial = await start(
      throwing('say', name) +
        catching('hear', signal(name)) +
        tasks('heard') +
        path('start', 'say') +
        path('start', 'hear', 'heard'),
    );
    expect([trial.status, trial.effects.filter(({ kind }) => kind === 'broadcast').length]).toEqual([
      'heard',
      broadcasts,
    ]);
  });

  it('repeat a cycle beside a task, which keeps its status', async () => {
    const trial = await start(
      tasks('chase', 'main') +
        boundary('tick', 'main', timer('R2/PT${hours}H', 'timeCycle'), false) +
        path('start', 'main') +
        path('tick', 'chase'),
      { hours: 4 },
    );
    expect(trial.wait().wait()).toMatchObject({
      now: NOW + 8 * HOUR,
      status: 'main',
      waiting: ['chase', 'chase', 'main'],
    });
    expect(trial.state.tokens.flatMap(({ timers = [] }) => timers)).toEqual([]);
  });

  it('stop a loop of timers that are always due', async () => {
    const trial = await start(
      catching('soon', timer('2020-01-01', 'timeDate')) + path('start', 'soon', 'soon'),
    );
    expect(() => Array.from({ length: 30 }, () => trial.wait())).toThrow('"soon". It loops on timers');
  });

  it.each([
    ['duration', 'PT1H30M0.5S', '2026-01-31T13:30:00.500Z'],
    ['duration', 'P1M', '2026-02-28T12:00:00.000Z'],
    ['duration', 'P1Y1W1D', '2027-02-08T12:00:00.000Z'],
    ['date', '2026-03-16T17:00+01:00', '2026-03-16T16:00:00.000Z'],
    ['date', '2026-03-16', '2026-03-16T00:00:00.000Z'],
    ['cycle', 'R/2026-02-02T08:00:00Z/P1D', '2026-02-02T08:00:00.000Z'],
  ])('read the %s %s', (form, text, due) => {
    expect(new Date(scheduleOf(form, text, NOW).due).toISOString()).toBe(due);
  });
});

describe('user tasks', () => {
  const context = { variables: { boss: 'ann', Approvers: 'A,B' }, findFunction: () => undefined };
  const taskOf = async (attributes, inner = '') =>
    (
      await start(`<userTask id="task" ${attributes}>${inner}</userTask>${path('start', 'task')}`)
    ).definition.elements.get('task');
  const owner = (text) =>
    `<potentialOwner><resourceAssignmentExpression><formalExpression>${text}</formalExpression></resourceAssignmentExpression></potentialOwner>`;

  it.each([
    ['activiti:candidateGroups="${Approvers}, C"', '', ['A', 'B', 'C'], []],
    ['activiti:assignee="${boss}" activiti:candidateUsers="bo, cy"', '', [], ['ann']],
    ['activiti:assignee="${nobody}" activiti:candidateUsers="bo, cy"', '', [], ['bo', 'cy']],
    ['', owner('user(${boss}), group(risk), finance'), ['risk', 'finance'], ['ann']],
  ])('take candidates from %s%s', async (attributes, inner, groups, users) => {
    expect(candidatesOf(await taskOf(attributes, inner), context)).toEqual({ groups, users });
  });

  it('read each type of form property, and report every fault', async () => {
    const types = ['string', 'long', 'double', 'boolean', 'date'];
    const { buttons, properties } = await taskOf(
      '',
      extensions(
        types
          .map((type) => `<activiti:formProperty id="${type}" type="${type}" required="true" />`)
          .join('') +
          '<activiti:formProperty id="by" variable="signer" default="${boss}" /><activiti:formProperty id="shown" writable="false" />',
      ),
    );
    const read = (variables) => readInput({ action: 'COMPLETE', variables }, buttons[0], properties, context);
    const good = { string: 'x', long: 3, double: 1.5, boolean: false, date: '2026-02-28' };
    expect(read({ ...good, long: '3' })).toEqual({ ...good, signer: 'ann' });
    const bad = { shown: 'x', string: ' ', long: 1.5, double: 'much', boolean: 'yes', date: '2026-02-30' };
    expect(() => read(bad)).toThrow(
      expect.objectContaining({
        validationErrors: Object.keys(bad).map((id) =>
          expect.objectContaining({ fieldName: `variables.${id}` }),
        ),
      }),
    );
  });
});
