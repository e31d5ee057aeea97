import { csv, lines, loadPath, TRADE_HEADER } from '../bank.fixture.js';
import { type Bench, COUNT } from './bench.fixture.js';

export function describeLoads(bench: Bench) {
  const load = (store: string, query: string, ...rows: string[]) =>
    bench.server.feed.send('POST', loadPath(store, query), csv(...rows));

  it('replace, upsert and delete, and are seen at once', async () => {
    const day = bench.day();
    await day.trades(['A,B1,EUR,1', 'B,B1,EUR,2']);
    expect(await day.byTrade()).toEqual(['A 1', 'B 2']);
    await day.trades(['B,B1,EUR,20', 'C,B1,EUR,30'], 'upsert');
    expect(await day.byTrade()).toEqual(['A 1', 'B 20', 'C 30']);
    expect((await day.remove('B', 'Z')).warnings).toEqual(['1 of the keys matched no fact.']);
    expect(await day.byTrade()).toEqual(['A 1', 'C 30']);
    await day.trades(['D,B1,EUR,4']);
    expect(await day.byTrade()).toEqual(['D 4']);
    await day.remove('D');
    expect((await bench.snapshot()).dates('Trades')).not.toContain(day.date);
  });

  it('replace only the dates that they hold', async () => {
    const [one, other] = [bench.day(), bench.day()];
    await load(
      'Trades',
      '',
      `AsOfDate,${TRADE_HEADER}`,
      `${one.date},A,B1,EUR,,,1`,
      `${other.date},A,B1,EUR,,,2`,
    );
    await one.trades(['B,B1,EUR,3']);
    expect([await one.byTrade(), await other.byTrade()]).toEqual([['B 3'], ['A 2']]);
  });

  it('append to a store with no key, and cannot delete from it', async () => {
    const ticks = ['Symbol,Open,Price', 'X,yes,0.1', 'X,yes,0.1'];
    await load('Ticks', '', ...ticks);
    await load('Ticks', 'mode=upsert', ...ticks);
    expect(
      await lines(bench.server.feed, { levels: ['Open'], measures: ['Price', COUNT] }, 'Prices'),
    ).toEqual(['true 0.4 4']);
    expect((await load('Ticks', 'mode=delete', ...ticks)).status).toBe(400);
  });

  it('round extra places half away from zero, with a warning, and ignore unknown columns', async () => {
    const day = bench.day();
    await day.load('Rates', ['Currency,Rate', 'EUR,1']);
    const rows = [`${TRADE_HEADER},Note`, 'A,B1,EUR,,,0.00005,x', 'B,B1,EUR,,,-0.00025,y'];
    expect((await day.load('Trades', rows)).warnings).toContainEqual(expect.stringMatching(/round/i));
    expect(await day.byTrade()).toEqual(['A 0.0001', 'B -0.0003']);
  });

  it.each([
    ['B,B1,EUR,,,much', { line: 3, column: 6, reason: expect.stringContaining('much') }],
    ['B,B1,EUR,,2026-02-30,1', { line: 3, column: 5, reason: expect.stringContaining('2026-02-30') }],
    ['B,B1,EUR,,,1000000000000000', { line: 3, column: 6 }],
    ['A,B2,EUR,,,1', { line: 3, reason: expect.stringContaining('TradeId "A" is repeated') }],
    [',B2,EUR,,,1', { line: 3, fieldName: 'TradeId' }],
  ])('are refused whole for the row %s', async (row, error) => {
    const day = bench.day();
    await day.trades(['Kept,B1,EUR,5']);
    const { status, body } = await load('Trades', `asOfDate=${day.date}`, TRADE_HEADER, 'A,B1,EUR,,,1', row);
    expect([status, body.validationErrors]).toMatchObject([400, [error]]);
    expect(await day.byTrade()).toEqual(['Kept 5']);
  });

  it("are refused if the file's date is not the request's", async () => {
    const rows = [`AsOfDate,${TRADE_HEADER}`, '2020-01-01,A,B1,EUR,,,1'];
    await expect(bench.day().load('Trades', rows)).rejects.toThrow('2020-01-01');
  });

  it('keep the vectors of a date to one length', async () => {
    const day = bench.day();
    await expect(day.scenarios(['A,B1,EUR,1;2', 'B,B1,EUR,1;2;3', 'C,B1,EUR,1;2'])).rejects.toThrow(
      'Line 3: PnL has 3 values here, and 2',
    );
    await day.scenarios(['A,B1,EUR,1;2']);
    await expect(day.scenarios(['B,B1,EUR,1'], 'upsert')).rejects.toThrow('PnL has 1 values here, and 2');
  });

  it('drop no fact whose reference finds no row, and say how many there are', async () => {
    const day = bench.day();
    const { warnings } = await day.trades(['A,B1,EUR,1', 'B,Nowhere,EUR,2', 'C,,EUR,4']);
    expect(warnings).toContainEqual(expect.stringContaining('2 facts found no row in Books'));
    expect(await day.ask({ levels: ['Region', 'Book'], measures: ['MV'] })).toEqual([
      'Europe B1 1',
      'N/A Nowhere 2',
      'N/A N/A 4',
    ]);
    // A long list is matched in another way than a short one.
    const others = Array.from({ length: 40 }, (_, at) => `Other ${at}`).join(' + ');
    const total = (scope: string) => day.ask({ measures: ['MV'], scope });
    const scopes = [`Book=[B1 + N/A + ${others}]`, `Book<>[B1 + N/A + ${others}]`, `Book<>[B1 + ${others}]`];
    expect(await Promise.all(scopes.map(total))).toEqual([['5'], ['2'], ['6']]);
  });

  it('of reference data regroup the facts that are there', async () => {
    const day = bench.day();
    await day.trades(['A,Late,EUR,1']);
    const query = { levels: ['Region'], measures: ['MV'] };
    expect(await day.ask(query)).toEqual(['N/A 1']);
    await load('Books', 'mode=upsert', 'BookId,Desk,Owner', 'Late,RATES,');
    expect(await day.ask(query)).toEqual(['America 1']);
    await load('Books', 'mode=delete', 'BookId', 'Late');
    expect(await day.ask(query)).toEqual(['N/A 1']);
  });

  it('give a tree its levels, and refuse a cycle', async () => {
    const day = bench.day();
    await load(
      'Tree',
      '',
      'Child,Parent',
      'Bank,',
      'FICC,Bank',
      'B1,FICC',
      'B2,Bank',
      'Deep,B1',
      'B3,Unlisted',
    );
    await day.scenarios(['A,B1,EUR,1', 'B,B2,EUR,2', 'C,Deep,EUR,4', 'D,B3,EUR,8', 'E,Lost,EUR,16']);
    for (const nodes of [['FICC,Deep'], ['B2,B2']]) {
      const { status, body } = await load('Tree', 'mode=upsert', 'Child,Parent', ...nodes);
      expect([status, body.detail]).toEqual([400, expect.stringContaining('cycle')]);
    }
    expect(await day.ask({ levels: ['Level 1', 'Level 2', 'Level 3'], measures: ['VaR'] }, 'Market')).toEqual(
      ['Bank B2 B2 2', 'Bank FICC B1 5', 'Unlisted B3 B3 8', 'N/A N/A N/A 16'],
    );
  });

  it('keep the dates of a tree apart, live and on a branch', async () => {
    const [one, other] = [bench.day(), bench.day()];
    await one.load('Entities', ['Child,Parent', 'Paris,Group', 'London,Paris', 'B1,London']);
    await other.load('Entities', ['Child,Parent', 'London,Group', 'Paris,London', 'B1,Paris']);
    await expect(one.load('Entities', ['Child,Parent', 'Paris,B1'], 'upsert')).rejects.toThrow('cycle');
    await other.load('Entities', ['Child,Parent', 'B2,Group'], 'upsert');
    for (const day of [one, other]) await day.trades(['A,B1,EUR,1']);
    const tree = { name: 'Group', children: [{ name: 'B1' }] };
    const move = { server: 'Risk', store: 'Entities', asOfDate: other.date, branch: 'plan', tree };
    await bench.server.feed.post('what-if/book-moves', move);
    const query = {
      levels: ['AsOfDate', 'Entity'],
      measures: [],
      scope: `AsOfDate=[${one.date} + ${other.date}]`,
    };
    const first = `${one.date} Paris`;
    expect(await lines(bench.server.feed, query)).toEqual([first, `${other.date} London`]);
    expect(await lines(bench.server.feed, { ...query, branch: 'plan' })).toEqual([first, `${other.date} B1`]);
    const onBranch = { view: 'reviewable', branch: 'plan', levels: ['Entity'], measures: ['MV', 'Least'] };
    expect(await other.ask(onBranch)).toEqual(['B1 1 1']);
  });

  it('that run at once each count whole', async () => {
    const day = bench.day();
    const amounts = ['1', '2', '3', '4'];
    await Promise.all(
      amounts.map((each) => day.trades([`Shared,B1,EUR,${each}`, `T${each},B1,EUR,0`], 'upsert')),
    );
    expect(await day.ask({ measures: [COUNT] })).toEqual(['5']);
  });
}
