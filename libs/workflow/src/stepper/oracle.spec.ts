import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Engine } from 'bpmn-engine';
import fc from 'fast-check';
import { boundary, bpmn, catching, error, flow, path, signal, tasks, timer, Trial } from '../bpmn.fixture.js';

/** bpmn-engine sends a mark down each flow that is not taken, and its joins count those. A subprocess keeps them in. */
const sealed = (inner) =>
  ['user', 'plain', 'catch'].includes(inner.kind) ? inner : { kind: 'sealed', inner };

const flag = fc.nat(2);
const { block } = fc.letrec((tie) => {
  const inner = tie('block');
  const kind = (name, parts = {}) => fc.record({ kind: fc.constant(name), ...parts });
  const some = fc.array(inner, { minLength: 2, maxLength: 3 });
  const event = fc.constantFrom('signal', 'timer');
  return {
    block: fc.oneof(
      { maxDepth: 3, depthSize: 'max' },
      fc.oneof(kind('user'), kind('user'), kind('plain'), kind('catch', { event })),
      kind('sequence', { blocks: some }),
      kind('exclusive', { blocks: some, flag }),
      kind('parallel', { blocks: some.map((blocks) => blocks.map(sealed)) }).map(sealed),
      kind('subprocess', { inner, flag }),
      kind('boundary', { inner, event, interrupts: fc.boolean() }),
    ),
  };
});

/** Writes a block after the element `from`, and gives its XML and its last element. */
function write(shape, from, newId): [string, string] {
  const id = newId();
  const [a, b, c, d, e] = ['a', 'b', 'c', 'd', 'e'].map((suffix) => id + suffix);
  const test = (at) => `environment.variables.flag${at % 3}`;
  // Between subprocesses bpmn-engine loses signals and misdelivers errors that share a name, so none is shared.
  const event = shape.event === 'signal' ? signal(`${id}signal`) : timer('P1D');
  switch (shape.kind) {
    case 'user':
      return [tasks(id) + flow(from, id), id];
    case 'plain':
      return [`<task id="${id}" />${flow(from, id)}`, id];
    case 'catch':
      return [catching(id, event) + flow(from, id), id];
    case 'sequence':
      return shape.blocks.reduce(
        ([xml, last], next) => {
          const [more, end] = write(next, last, newId);
          return [xml + more, end];
        },
        ['', from],
      );
    case 'exclusive':
    case 'parallel': {
      const chooses = shape.kind === 'exclusive';
      const branches = shape.blocks.map((branch, at) => {
        const head = `${id}h${at}`;
        const [xml, last] = write(branch, head, newId);
        const condition = chooses && at > 0 ? test(shape.flag + at) : undefined;
        return `<task id="${head}" />${flow(id, head, condition)}${xml}${flow(last, a)}`;
      });
      const split = `<${shape.kind}Gateway id="${id}" ${chooses ? `default="${id}-${id}h0"` : ''} />`;
      return [`${split}<${shape.kind}Gateway id="${a}" />${flow(from, id)}${branches.join('')}`, a];
    }
    case 'sealed': {
      const [xml, last] = write(shape.inner, a, newId);
      const content = `<startEvent id="${a}" />${xml}<endEvent id="${b}" />${flow(last, b)}`;
      return [`<subProcess id="${id}">${content}</subProcess>${flow(from, id)}`, id];
    }
    case 'subprocess': {
      const [xml, last] = write(shape.inner, a, newId);
      const ends = `<exclusiveGateway id="${b}" default="${b}-${c}" /><endEvent id="${c}" /><endEvent id="${d}">${error(`${id}error`)}</endEvent>`;
      // bpmn-engine drops the error of a subprocess's last path, so a task waits beside it, and is cancelled.
      const failing = `${tasks(`${id}f`, `${id}w`)}${flow(`${id}f`, `${id}w`)}${flow(`${id}f`, d)}`;
      const content = `<startEvent id="${a}" />${xml}${ends}${path(last, b, c)}${flow(b, `${id}f`, test(shape.flag))}${failing}`;
      const handling = boundary(e, id, error(`${id}error`)) + tasks(`${id}x`) + path(e, `${id}x`, `${id}m`);
      return [
        `<subProcess id="${id}">${content}</subProcess>${handling}<exclusiveGateway id="${id}m" />${path(from, id, `${id}m`)}`,
        `${id}m`,
      ];
    }
    default: {
      const [xml, last] = write(shape.inner, a, newId);
      const onward = shape.interrupts ? flow(last, b) : `<endEvent id="${c}" />${flow(last, c)}`;
      const host = tasks(id) + boundary(a, id, event, shape.interrupts);
      return [`${host}<exclusiveGateway id="${b}" />${path(from, id, b)}${xml}${onward}`, b];
    }
  }
}

function processOf(shape): string {
  let count = 0;
  const [xml, last] = write(shape, 'start', () => `n${++count}`);
  const declarations = [...new Set(xml.match(/n\d+(signal|error)/g))].map((id) =>
    id.endsWith('signal') ? `<signal id="${id}" name="${id}" />` : `<error id="${id}" errorCode="${id}" />`,
  );
  return bpmn(`${xml}<endEvent id="end" />${flow(last, 'end')}`).replace(
    '<process',
    `${declarations.join('')}<process`,
  );
}

/** bpmn-engine, with timers that fire only when told to. */
async function startOracle(source, variables) {
  const waiting = new Set();
  const listener = new EventEmitter();
  const note = ({ id, type }) => /UserTask|IntermediateCatchEvent/.test(type) && waiting.add(id);
  listener.on('activity.start', note).on('activity.leave', ({ id }) => waiting.delete(id));
  const engine = new Engine({ source });
  let hasEnded = false;
  engine.once('end', () => (hasEnded = true));
  const execution = await engine.execute({ listener, variables });
  return { engine, execution, view: () => ({ waiting: [...waiting].sort(), hasEnded }) };
}

/** Everything that could happen next. Each signal is sent at most once, and the first even if nothing waits for it. */
function movesOf(trial: Trial, execution, signals: Set<string>) {
  const completions = trial.waiting
    .filter((id) => trial.definition.elements.get(id).kind === 'user')
    .map((id) => () => [trial.complete(id), execution.signal({ id })]);
  const timers = trial.state.tokens.flatMap(({ id: token, timers = [] }) =>
    timers.map(({ event }) => () => [
      trial.send({ kind: 'timer', token, event }),
      execution.cancelActivity({ id: event }),
    ]),
  );
  const sendings = [...signals]
    .filter((id, at) => at === 0 || trial.waiting.includes(id.replace('signal', '')))
    .map((id) => () => [signals.delete(id), trial.signal(id), execution.signal({ id })]);
  return [...completions, ...timers, ...sendings];
}

it('waits where bpmn-engine does after every step of generated processes', async () => {
  let steps = 0;
  const flags = fc.record({ flag0: fc.boolean(), flag1: fc.boolean(), flag2: fc.boolean() });
  const choices = fc.array(fc.nat(99), { minLength: 25, maxLength: 25 });
  const property = fc.asyncProperty(block.map(processOf), flags, choices, async (xml, variables, picks) => {
    const trial = await Trial.start(xml, { environment: { variables } });
    const { engine, execution, view } = await startOracle(xml, variables);
    const signals = new Set(xml.match(/n\d+signal/g));
    try {
      for (const pick of picks) {
        await nextTurn();
        const hasEnded = trial.state.tokens.length === 0;
        expect({ waiting: trial.waiting, hasEnded }).toEqual(view());
        const moves = movesOf(trial, execution, signals);
        if (hasEnded || moves.length === 0) break;
        moves[pick % moves.length]();
        steps++;
      }
    } finally {
      if (!view().hasEnded) await engine.stop();
    }
  });
  await fc.assert(property, { seed: 11, numRuns: 100, endOnFailure: true });
  expect(steps).toBeGreaterThan(300);
});
