import { CubeQueries, FactLoads, printScope } from 'countersign/cube';
import { Decimal } from 'countersign/platform';
import { SYSTEM_CALLER } from 'countersign/security';
import fc from 'fast-check';
import { type Bench, COUNT } from './bench.fixture.js';

const DESKS = { B1: 'FICC', B2: 'FICC', B10: 'RATES' };
const MEMBERS = {
  Book: ['B1', 'B2', 'B10', "O'Neil|[a + b]\\", 'N/A'],
  Desk: ['FICC', 'RATES', 'N/A'],
  Currency: ['EUR', '*', 'N/A'],
  Tenor: ['2', '-10', 'N/A'],
};

const orEmpty = (members: string[]) =>
  fc.constantFrom(...members.map((each) => (each === 'N/A' ? null : each)));
const fact = fc.record({
  BookId: fc.oneof(orEmpty(MEMBERS.Book), fc.constant('N/A')),
  Currency: orEmpty(MEMBERS.Currency),
  Tenor: orEmpty(MEMBERS.Tenor),
  MV: fc.integer().map((units) => new Decimal(units).dividedBy(10_000).toFixed()),
});
const term = (level: string) =>
  fc.record({
    level: fc.constant(level),
    members: fc.subarray(MEMBERS[level], { minLength: 1 }),
    negated: fc.boolean(),
    totalled: fc.boolean(),
  });
const levels = fc.shuffledSubarray(Object.keys(MEMBERS), { maxLength: 2 });
const scope = levels.chain((names) => fc.tuple(...names.map(term)));

const memberOf = (row, level: string): string =>
  ({ Book: row.BookId, Desk: DESKS[row.BookId], Currency: row.Currency, Tenor: row.Tenor })[level] ?? 'N/A';
const admits = (terms, row) =>
  terms.every(({ level, members, negated }) => members.includes(memberOf(row, level)) !== negated);

function predicted(rows, names: string[], prefix: number[] = []): string[] {
  const keyOf = (row) => [...prefix, ...names.map((level) => memberOf(row, level))];
  return [...new Map(rows.map((row) => [String(keyOf(row)), keyOf(row)]))].map(
    ([text, key]: [string, []]) => {
      const amounts = rows.filter((row) => String(keyOf(row)) === text).map(({ MV }) => MV);
      return [
        ...key,
        Decimal.sum(...amounts).toFixed(),
        Decimal.max(...amounts).toFixed(),
        amounts.length,
      ].join(' ');
    },
  );
}

export function describeAgainstModel(bench: Bench) {
  const load = (order: object) =>
    bench.server.get(FactLoads).load({ server: 'Risk', store: 'Trades', ...order }, SYSTEM_CALLER);

  async function answered(query: object, caller = SYSTEM_CALLER): Promise<string[]> {
    const { rowCount, totals, members, measures } = await bench.server
      .get(CubeQueries)
      .cells({ server: 'Risk', cube: 'Exposure', measures: ['MV', 'Most', COUNT], ...query }, caller);
    const columns = [...(totals ? [totals] : []), ...members, ...measures.map(({ values }) => values)];
    return Array.from({ length: rowCount }, (_, row) =>
      columns.map((column) => column[row]).join(' '),
    ).sort();
  }

  it('scopes, totals and restrictions admit the facts that they should, whatever is cached', async () => {
    const { date: asOfDate } = bench.day();
    const facts = fc.sample(fact, { seed: 7, numRuns: 80 }).map((row, at) => ({ ...row, TradeId: `T${at}` }));
    await load({ asOfDate, facts });
    const scopes = fc.array(scope, { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(
      levels,
      scope,
      scopes,
      scopes,
      async (names, terms, totals, allowed) => {
        const query = { asOfDate, levels: names, scope: printScope(terms) };
        const inScope = facts.filter((row) => admits(terms, row));
        expect(await answered(query)).toEqual(predicted(inScope, names).sort());

        const caller = { ...SYSTEM_CALLER, restrictions: { Risk: allowed.map(printScope) } };
        const visible = inScope.filter((row) => allowed.some((each) => admits(each, row)));
        expect(await answered(query, caller)).toEqual(predicted(visible, names).sort());

        const byTotal = totals.flatMap((each, at) =>
          predicted(
            visible.filter((row) => admits(each, row)),
            names,
            [at],
          ),
        );
        expect(await answered({ ...query, totals }, caller)).toEqual(byTotal.sort());
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });

  it('any run of loads and compactions leaves the facts that it should', async () => {
    const keyed = fc.tuple(fact, fc.constantFrom('A', 'B', 'C'), fc.nat(1));
    const step = fc.record({
      mode: fc.constantFrom('upsert', 'upsert', 'upsert', 'delete', 'delete', 'replace'),
      rows: fc.uniqueArray(keyed, { minLength: 1, maxLength: 4, selector: ([, id, day]) => id + day }),
    });
    const property = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 10 }), async (steps) => {
      const dates = [bench.day().date, bench.day().date];
      let held = [];
      for (const { mode, rows } of steps) {
        const facts = rows.map(([row, TradeId, day]) => ({ ...row, TradeId, AsOfDate: dates[day] }));
        await load({ mode, facts });
        const supersedes = (old) => (row) =>
          row.AsOfDate === old.AsOfDate && (mode === 'replace' || row.TradeId === old.TradeId);
        held = [...held.filter((old) => !facts.some(supersedes(old))), ...(mode === 'delete' ? [] : facts)];
        const expected = dates.flatMap((date) =>
          predicted(
            held.filter((row) => row.AsOfDate === date),
            ['Book'],
            [date],
          ),
        );
        const query = { levels: ['AsOfDate', 'Book'], scope: `AsOfDate=[${dates.join(' + ')}]` };
        expect(await answered(query)).toEqual(expected.sort());
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 5, endOnFailure: true });
  });
}
