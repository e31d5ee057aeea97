import { ConflictProblem, Decimal, groupBy, InvalidProblem } from 'countersign/platform';
import fc from 'fast-check';
import { ModelDay, type ModelFact, Refusal, sum } from './desk-model.fixture.js';
import { BOOKS, COUNT, Day, loadBooks, startDesk } from './desk.fixture.js';
import { Freezes } from './index.js';

let server;
beforeAll(async () => (server = await startDesk()));
afterAll(() => server.stop());

const text = (units: bigint) => new Decimal(String(units)).dividedBy(10_000).toFixed();
const desk = fc.constantFrom('FICC', 'RATES');
const book = fc.constantFrom('B1', 'B2', 'B3', 'B4');
const currency = fc.constantFrom('EUR', 'USD');
const amount = fc.oneof(fc.constantFrom(0n, 1n, 70_000n), fc.bigInt(-(10n ** 10n), 10n ** 10n));
const trade = fc.constantFrom('T1', 'T2', 'T3', 'T4', 'T5', 'T6', 'T7');
const trades = (minLength) =>
  fc.uniqueArray(fc.record({ trade, book, currency, loaded: amount }), {
    selector: (fact) => fact.trade,
    minLength,
  });
const sometimes = (value) => fc.option(value, { nil: undefined, freq: 2 });
const terms = (types, value) =>
  fc.record({ type: fc.constantFrom(...types), value, book: sometimes(book), currency: sometimes(currency) });
const adjustment = fc.oneof(
  { weight: 2, arbitrary: terms(['ADD', 'SET'], amount) },
  terms(['SCALE'], fc.bigInt(-30_000n, 30_000n)),
  terms(['ROLL'], fc.constant(0n)),
);
const action = (name, weight, fields = {}) => ({
  weight,
  arbitrary: fc.record({ name: fc.constant(name), day: fc.constantFrom(0, 1, 1), desk, ...fields }),
});
const step = fc.oneof(
  action('load', 3, { facts: trades(1), mode: fc.constantFrom('replace', 'upsert', 'upsert', 'delete') }),
  action('moveBook', 2, { book }),
  action('freeze', 2, { keep: fc.boolean() }),
  action('adjust', 10, { adjustment }),
  action('change', 2, { adjustment, pick: fc.nat() }),
  action('delete', 2, { pick: fc.nat() }),
  action('approve', 3),
  action('loseRows', 1),
);

/** Does each step to the product and to the model. A step is done by both, or refused by both. */
class Twins {
  readonly desks = new Map(BOOKS.map((line) => line.split(',') as [string, string]));
  readonly days = [0, 1].map(() => ({ real: new Day(server), model: new ModelDay(this.desks), tasks: {} }));

  constructor(readonly done: Set<string>) {
    this.days.forEach(({ model }, at) => (model.other = this.days[1 - at].model));
  }

  async load({ day, facts, mode }) {
    const { real, model } = this.days[day];
    if (mode === 'replace') model.trades.clear();
    const given = mode === 'delete' ? facts.slice(0, 1) : facts;
    for (const fact of given) {
      if (mode === 'delete') model.trades.delete(fact.trade);
      else model.trades.set(fact.trade, fact);
    }
    const line = (fact) => [fact.trade, fact.book, fact.currency, text(fact.loaded), 1, '1;2'].join();
    await real.load(given.map(line), mode);
  }

  async moveBook({ book, desk }) {
    this.desks.set(book, desk);
    await loadBooks(server, [...this.desks].map(String));
  }

  freeze({ day, desk, keep }) {
    const { real, model, tasks } = this.days[day];
    return this.both(
      tasks[desk] ? `restart keeping ${keep}` : 'start',
      () => model.freeze(desk, keep),
      async () => (tasks[desk] ? tasks[desk].freeze(keep) : (tasks[desk] = await real.start(`Desk=${desk}`))),
    );
  }

  async adjust({ day, desk, adjustment }) {
    const { model, tasks } = this.days[day];
    if (!tasks[desk]) await this.freeze({ day, desk, keep: false });
    await this.both(
      adjustment.type,
      () => model.adjust(desk, adjustment),
      () => tasks[desk].adjustAll([this.request(day, adjustment)]),
    );
  }

  async change({ day, desk, pick, adjustment = undefined }) {
    const { model, tasks } = this.days[day];
    const inForce = ((await tasks[desk]?.ledger()) ?? []).filter(({ status }) => status === 'EXECUTED');
    if (inForce.length === 0) return;
    const index = pick % inForce.length;
    const { id } = inForce[index];
    await this.both(
      adjustment ? 'change' : 'delete',
      () => model.replace(desk, index, adjustment ? [adjustment] : []),
      () => (adjustment ? tasks[desk].change(id, this.request(day, adjustment)) : tasks[desk].delete(id)),
    );
  }

  delete(step) {
    return this.change(step);
  }

  async approve({ day, desk }) {
    const { model, tasks } = this.days[day];
    const task = model.tasks.get(desk);
    if (task) await tasks[desk].approve((task.approved = !task.approved));
  }

  async loseRows({ day, desk }) {
    const task = this.days[day].tasks[desk];
    if (!task) return;
    await task.loseRows();
    await server.get(Freezes).restore(task.id);
    this.done.add('restore');
  }

  async compare(day: number) {
    const { real, model, tasks } = this.days[day];
    const check = async (query, facts) => {
      const levels = ['Desk', 'Book', 'Currency', 'Trade'];
      const lines = await real.lines({ ...query, levels, measures: ['MV', COUNT] });
      expect(lines.filter(isNotBlank)).toEqual(cellsOf(facts).filter(isNotBlank));
    };
    for (const view of ['reviewable', 'approved']) await check({ view }, model.view(view));
    const extremes = await real.lines({ levels: ['Desk'], measures: ['Least', 'Most'] });
    expect(extremes.filter((line) => !line.endsWith('null'))).toEqual(extremesOf(model.view('reviewable')));
    for (const [desk, { states }] of model.tasks) {
      await check({ task: tasks[desk].id }, states.at(-1).facts);
      const [frozen, adjusted] = [states[0], states.at(-1)].map(({ facts }) => totalOf(facts));
      expect((await tasks[desk].summary()).totals[0]).toEqual({ field: 'MV', frozen, adjusted });
    }
    const counts = await real.lines({ levels: ['Trade'], measures: [COUNT] });
    expect(counts.filter((line) => !/ [01]$/.test(line))).toEqual([]);
  }

  private request(day, { type, value, book, currency }) {
    const location = [book && `Book=${book}`, currency && `Currency=${currency}`].filter(Boolean).join('|');
    const input = type === 'ROLL' ? { asOfDate: this.days[1 - day].real.date } : { value: text(value) };
    return { type, location, input, reason: 'A test' };
  }

  private async both(name: string, inModel: () => void, inProduct: () => Promise<unknown>) {
    try {
      inModel();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const refusal = await inProduct().catch((thrown) => thrown);
      expect([InvalidProblem, ConflictProblem]).toContain(refusal.constructor);
      this.done.add('refusal');
      return;
    }
    await inProduct();
    this.done.add(name);
  }
}

const totalOf = (facts) => text(sum(facts.map(({ net }) => net)));

/** A fact that a roll-over took away leaves rows that add up to nothing. */
const isNotBlank = (line: string) => !line.endsWith(' 0 0');

function cellsOf(facts: ModelFact[]) {
  const placeOf = (fact) =>
    [fact.desk, fact.book, fact.currency, fact.trade].map((one) => one ?? 'N/A').join(' ');
  return [...groupBy(facts, placeOf)]
    .map(([place, there]) => `${place} ${totalOf(there)} ${there.filter(({ trade }) => trade).length}`)
    .sort();
}

function extremesOf(facts: ModelFact[]) {
  return [...groupBy(facts, (fact) => fact.desk)]
    .map(([desk, there]) => {
      const nets = there.map(({ net }) => net).sort((one, other) => Number(one - other));
      return `${desk} ${text(nets[0])} ${text(nets.at(-1))}`;
    })
    .sort();
}

it('agrees with a model through random loads, freezes, adjustments, restarts and approvals', async () => {
  const done = new Set<string>();
  const steps = fc.array(step, { minLength: 40, maxLength: 40 });
  const property = fc.asyncProperty(trades(5), trades(5), steps, async (earlier, later, steps) => {
    const twins = new Twins(done);
    await loadBooks(server);
    await twins.load({ day: 0, facts: earlier, mode: 'replace' });
    await twins.load({ day: 1, facts: later, mode: 'replace' });
    await twins.freeze({ day: 0, desk: 'FICC', keep: false });
    await twins.approve({ day: 0, desk: 'FICC' });
    for (const step of steps) {
      await twins[step.name](step);
      for (const day of step.name === 'moveBook' ? [0, 1] : [step.day]) await twins.compare(day);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 4, endOnFailure: true });
  expect([...done].sort()).toEqual([
    ...['ADD', 'ROLL', 'SCALE', 'SET', 'change', 'delete', 'refusal'],
    ...['restart keeping false', 'restart keeping true', 'restore', 'start'],
  ]);
}, 240_000);
