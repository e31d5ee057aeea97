// What the views should show, worked out naively in memory. Amounts are whole units of 0.0001.

const size = (units: bigint) => (units < 0n ? -units : units);
export const sum = (units: bigint[]) => units.reduce((total, one) => total + one, 0n);
const byKey = (one, other) => one.trade.localeCompare(other.trade);

function rounded(dividend: bigint, divisor: bigint) {
  const away = 2n * size(dividend % divisor) >= divisor ? 1n : 0n;
  return dividend / divisor + (dividend < 0n ? -away : away);
}

/** A fact that an adjustment made up has no trade. */
export interface ModelFact {
  trade?: string;
  desk: string;
  book?: string;
  currency?: string;
  net: bigint;
}

export class Refusal extends Error {}

/** The facts at a location with their new net values. The largest makes the total exact. */
function moved(facts, { type, value }) {
  const total = sum(facts.map(({ net }) => net));
  const wanted = { ADD: total + value, SET: value, SCALE: rounded(total * value, 10_000n) }[type];
  const weight = sum(facts.map(({ loaded }) => size(loaded)));
  const nets = facts.map(({ loaded, net }) => {
    if (type === 'SCALE') return rounded(net * value, 10_000n);
    const change = wanted - total;
    return (
      net + (weight === 0n ? rounded(change, BigInt(facts.length)) : rounded(change * size(loaded), weight))
    );
  });
  const largest = facts.findIndex((one) => facts.every((other) => size(other.loaded) <= size(one.loaded)));
  nets[largest] += wanted - sum(nets);
  return new Map(facts.map((fact, at) => [fact, { ...fact, net: nets[at] }]));
}

/** A task is a list of states: the freeze, and then one after each adjustment. */
export class ModelDay {
  trades = new Map();
  readonly tasks = new Map();
  other: ModelDay;

  constructor(readonly desks: Map<string, string>) {}

  view(name: string) {
    const read = (task) => name === 'reviewable' || (name === 'approved' && task.approved);
    const states = [...this.tasks.values()].filter(read).map((task) => task.states.at(-1));
    const held = states.flatMap(({ keys }) => keys);
    const live = [...this.trades.values()]
      .filter(({ trade }) => !held.includes(trade))
      .map((fact) => ({ ...fact, desk: this.desks.get(fact.book), net: fact.loaded }));
    return [...live, ...states.flatMap(({ facts }) => facts)];
  }

  freeze(desk: string, keep: boolean) {
    const taken = this.heldByOthers(desk);
    const facts = this.view('live').filter((fact) => fact.desk === desk && !taken.includes(fact.trade));
    const frozen = { facts: facts.sort(byKey), keys: facts.map(({ trade }) => trade) };
    const kept = keep ? this.adjustmentsOf(desk) : [];
    this.replay({ desk, desks: new Map(this.desks), approved: false, states: [frozen] }, kept);
  }

  adjust(desk: string, adjustment) {
    this.replay(this.tasks.get(desk), [adjustment]);
  }

  /** Puts some adjustments, or none, in the place of the one at an index. */
  replace(desk: string, index: number, instead) {
    const task = this.tasks.get(desk);
    const later = this.adjustmentsOf(desk).slice(index + 1);
    this.replay({ ...task, states: task.states.slice(0, index + 1) }, [...instead, ...later]);
  }

  adjustmentsOf(desk: string) {
    return (this.tasks.get(desk)?.states ?? []).slice(1).map(({ adjustment }) => adjustment);
  }

  private replay(task, adjustments) {
    if (this.tasks.get(task.desk)?.approved) throw new Refusal('It is approved.');
    const states = [...task.states];
    for (const adjustment of adjustments)
      states.push({ ...this.apply(task, states.at(-1), adjustment), adjustment });
    this.tasks.set(task.desk, { ...task, states });
  }

  private apply({ desk, desks }, { facts, keys }, adjustment) {
    const { type, book, currency } = adjustment;
    const isThere = (fact) => (!book || fact.book === book) && (!currency || fact.currency === currency);
    if (type === 'ROLL') {
      const source = this.other.tasks.get(desk);
      if (!source?.approved) throw new Refusal('Nothing is approved there.');
      const taken = this.heldByOthers(desk);
      const offered = source.states
        .at(-1)
        .facts.filter((fact) => isThere(fact) && !taken.includes(fact.trade));
      const real = offered.filter(({ trade }) => trade).sort(byKey);
      const brought = real.map(({ trade }) => trade);
      const stay = facts.filter((fact) => !isThere(fact) && !brought.includes(fact.trade));
      return {
        facts: [...stay, ...real, ...offered.filter(({ trade }) => !trade)],
        keys: [...keys, ...brought],
      };
    }
    if (!facts.some(isThere)) {
      if (type === 'SCALE' || (book && desks.get(book) !== desk)) throw new Refusal('No fact can be there.');
      facts = [...facts, { desk, book, currency, loaded: 0n, net: 0n }];
    }
    const changed = moved(facts.filter(isThere), adjustment);
    return { facts: facts.map((fact) => changed.get(fact) ?? fact), keys };
  }

  private heldByOthers(desk: string) {
    return [...this.tasks.values()].flatMap((task) => (task.desk === desk ? [] : task.states.at(-1).keys));
  }
}
