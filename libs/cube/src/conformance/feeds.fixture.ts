import { FreezesService } from 'countersign/adjustments/internal';
import { deliveriesOf, FactLoadsService, withStandIns } from 'countersign/cube/internal';
import { SYSTEM_CALLER } from 'countersign/security';
import fc from 'fast-check';
import { csv, lines, loadPath, POSITION_HEADER } from '../bank.fixture.js';
import type { Bench } from './bench.fixture.js';
import { startTask } from './views.fixture.js';

const FEEDS = ['FRONT', 'LOANS', 'REPO'];

export function describeFeeds(bench: Bench) {
  it('replace, upsert and delete their own rows alone', async () => {
    const day = bench.day();
    await day.deliver('FRONT', ['A,B1,1', 'B,B1,2']);
    await day.deliver('LOANS', ['L,B10,10']);
    await day.deliver('FRONT', ['A,B1,3', 'C,B1,4']);
    expect(await day.byFeed()).toEqual(['FRONT A 3', 'FRONT C 4', 'LOANS L 10']);
    await day.deliver('LOANS', ['M,B10,20'], 'mode=upsert');
    await day.deliver('FRONT', ['C,,'], 'mode=delete');
    // The key that one feed has deleted is free for another, and the deletion does not follow it.
    await day.deliver('REPO', ['C,B2,5']);
    expect(await day.byFeed()).toEqual(['FRONT A 3', 'LOANS L 10', 'LOANS M 20', 'REPO C 5']);
    expect(await day.byFeed({ levels: [], scope: 'Feed<>LOANS' })).toEqual(['8']);
    await day.deliver('LOANS', []);
    expect(await day.byFeed()).toEqual(['FRONT A 3', 'REPO C 5']);
  });

  it.each(['replace', 'upsert', 'delete'])("refuse another feed's key in a %s, naming both", async (mode) => {
    const day = bench.day();
    await day.deliver('FRONT', ['A,B1,1']);
    await day.deliver('LOANS', ['L,B10,10']);
    await expect(day.deliver('LOANS', ['L,B10,11', 'A,B10,2'], `mode=${mode}`)).rejects.toThrow(
      /Line 3.*feed LOANS names the key TradeId \S+A\S+, which the feed FRONT holds/,
    );
    expect(await day.byFeed()).toEqual(['FRONT A 1', 'LOANS L 10']);
  });

  it('give a key to one of the loads that race for it', async () => {
    const day = bench.day();
    const outcomes = await Promise.allSettled(FEEDS.map((feed) => day.deliver(feed, ['A,B1,1'])));
    const winners = FEEDS.filter((_, at) => outcomes[at].status === 'fulfilled');
    expect([winners.length, await day.byFeed()]).toEqual([1, [`${winners[0]} A 1`]]);
  });

  it('are held to their control totals, exactly', async () => {
    const day = bench.day();
    const rows = ['A,B1,0.1', 'B,B1,0.2', 'C,B1,99999999999999.9999', 'D,B1,'];
    await day.deliver('FRONT', rows, 'expectRows=4&expectTotal=MV:100000000000000.2999');
    await expect(day.deliver('FRONT', rows.slice(1), 'expectRows=4')).rejects.toThrow(
      'expected to have 4 rows, and has 3',
    );
    await expect(day.deliver('FRONT', rows.slice(0, 2), 'expectTotal=MV:0.3001')).rejects.toThrow(
      'MV was expected to total 0.3001, and totals 0.3.',
    );
    expect(await day.byFeed()).toHaveLength(4);
    expect((await day.deliver('REPO', [], 'expectRows=0&expectTotal=MV:0')).rows).toBe(0);
  });

  it('warn of a repeat of the previous date, and of fewer than half the rows', async () => {
    const [one, other] = [bench.day(), bench.day()];
    const rows = ['A,B1,1', 'B,B1,', 'C,B1,3', 'D,B1,4'];
    const warningsOf = async (some: string[]) => (await other.deliver('FRONT', some)).warnings;
    await one.deliver('FRONT', rows);
    expect(await warningsOf(rows.toReversed())).toEqual([
      expect.stringMatching(`identical.*FRONT, ${one.date}`),
    ]);
    expect(await warningsOf(rows.with(0, 'A,B1,1.0001'))).toEqual([]);
    expect(await warningsOf(rows.slice(2))).toEqual([]);
    await other.deliver('FRONT', ['E,B1,5'], 'mode=upsert');
    expect(await warningsOf(['A,B1,1'])).toEqual([
      expect.stringMatching(/had 3 rows.*has 1.*fewer than half/),
    ]);
  });

  it('have an earlier delivery stand in, under the facts that the day has', async () => {
    const [earlier, day] = [bench.day(), bench.day()];
    await earlier.deliver('LOANS', ['L,B10,10', 'Moved,B10,20', 'Changed,B10,30']);
    await earlier.deliver('LOANS', ['M,B10,40'], 'mode=upsert');
    await day.deliver('FRONT', ['Moved,B1,1']);
    await day.deliver('LOANS', ['Changed,B10,31'], 'mode=upsert');
    const snapshot = await bench.snapshot();
    const { state, standIns } = withStandIns(snapshot.state, bench.store('Positions'), day.date, [
      'FRONT',
      'LOANS',
    ]);
    expect(standIns).toMatchObject([{ feed: 'LOANS', arrival: { date: earlier.date, rows: 3 } }]);
    const query = {
      cube: 'Positions',
      asOfDate: day.date,
      levels: ['AsOfDate', 'Feed', 'Desk'],
      measures: ['MV'],
    };
    const { members, measures } = await snapshot.withState(state).cells({ ...query, ordered: true });
    expect([...members, measures[0].values]).toEqual([
      [day.date, day.date],
      ['FRONT', 'LOANS'],
      ['FICC', 'RATES'],
      ['1', '81'],
    ]);
    expect(await day.byFeed()).toEqual(['FRONT Moved 1', 'LOANS Changed 31']);
  });

  it('are kept by freezes, adjustments and roll-overs, and show as drift', async () => {
    const [earlier, day] = [bench.day(), bench.day()];
    await earlier.deliver('REPO', ['R,B2,7']);
    // A task starts only once every feed has arrived.
    for (const feed of ['FRONT', 'LOANS']) await earlier.deliver(feed, []);
    await day.deliver('REPO', []);
    await (await startTask(bench, earlier, 'Desk=FICC', 'Positions')).approve();
    await day.deliver('FRONT', ['A,B1,1', 'B,B2,2']);
    await day.deliver('LOANS', ['L,B1,10', 'M,B10,20']);
    const task = await startTask(bench, day, 'Desk=FICC', 'Positions');
    const drift = async () => (await bench.server.get(FreezesService).drift([task.id])).get(task.id);
    const reviewable = () => day.byFeed({ view: 'reviewable' });

    await day.deliver('LOANS', ['L,B1,11'], 'mode=upsert');
    expect(await reviewable()).toEqual(['FRONT A 1', 'FRONT B 2', 'LOANS L 10', 'LOANS M 20']);
    await day.deliver('LOANS', ['M,B10,21']);
    expect(await drift()).toMatchObject({ changed: 0, removed: 1 });
    await day.deliver('REPO', ['L,B1,10']);
    expect(await drift()).toMatchObject({ drifted: false });

    await task.adjust('ADD_POSITION', 'Feed=LOANS', { value: '5' });
    await task.adjust('ADD_POSITION', 'Book=B1|Trade=New', { value: '3' });
    await task.adjust('ROLL_POSITIONS', 'Book=B2', { asOfDate: earlier.date });
    expect(await reviewable()).toEqual([
      'FRONT A 1',
      'FRONT B 0',
      'LOANS L 15',
      'LOANS M 21',
      'REPO R 7',
      'N/A New 3',
    ]);
    const request = { asOfDate: day.date, view: 'reviewable', scope: 'Trade=L', fields: ['Feed', 'MV'] };
    const { rows } = await bench.server.feed.post('servers/Risk/cubes/Positions/drill-through', request);
    expect(rows).toEqual([{ Feed: 'LOANS', MV: '15' }]);
  });

  it('replace only the dates that a file holds', async () => {
    const [one, other] = [bench.day(), bench.day()];
    const file = csv(`AsOfDate,${POSITION_HEADER}`, `${one.date},A,B1,1`, `${other.date},A,B1,1`);
    const { warnings } = await bench.server.feed.post(loadPath('Positions', 'feed=FRONT'), file);
    expect(warnings).toEqual([expect.stringContaining('identical')]);
    await one.deliver('FRONT', []);
    await one.deliver('LOANS', ['A,B10,2']);
    expect([await one.byFeed(), await other.byFeed()]).toEqual([['LOANS A 2'], ['FRONT A 1']]);
  });

  it('agree with a small model over random deliveries, through compaction', async () => {
    const step = fc.record({
      day: fc.nat(1),
      feed: fc.constantFrom(...FEEDS.slice(0, 2)),
      mode: fc.constantFrom('replace', 'upsert', 'upsert', 'upsert', 'delete', 'delete'),
      rows: fc.uniqueArray(fc.tuple(fc.constantFrom(...'ABCDEF'), fc.nat(99)), {
        maxLength: 2,
        selector: ([key]) => key,
      }),
    });
    const replay = fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 30 }), async (steps) => {
      const days = [bench.day(), bench.day()].map(({ date }) => ({
        date,
        facts: new Map(),
        arrived: new Map(),
      }));
      const scope = `AsOfDate=[${days.map(({ date }) => date).join(' + ')}]`;
      for (const [at, { day, feed, mode, rows }] of steps.entries()) {
        const { date, facts, arrived } = days[day];
        const order = { server: 'Risk', store: 'Positions', asOfDate: date, feed, mode };
        const load = bench.server
          .get(FactLoadsService)
          .load({ ...order, facts: rows.map(([TradeId, MV]) => ({ TradeId, MV })) }, SYSTEM_CALLER);
        if (rows.some(([key]) => (facts.get(key)?.feed ?? feed) !== feed)) {
          await expect(load).rejects.toThrow('holds on');
          continue;
        }
        await load;
        if (mode === 'replace') {
          for (const [key, fact] of facts) if (fact.feed === feed) facts.delete(key);
          arrived.set(feed, rows.length);
        }
        for (const [key, amount] of rows) {
          if (mode === 'delete') facts.delete(key);
          else facts.set(key, { feed, amount });
        }
        if (at % 10 === 9) await bench.server.settle();

        const query = { levels: ['AsOfDate', 'Trade', 'Feed'], measures: ['MV'], scope };
        const predicted = days.flatMap((each) =>
          [...each.facts].map(([key, fact]) => `${each.date} ${key} ${fact.feed} ${fact.amount}`),
        );
        expect(await lines(bench.server.feed, query, 'Positions')).toEqual(predicted.sort());
        const deliveries = deliveriesOf((await bench.snapshot()).state, bench.store('Positions'), date);
        expect(deliveries.map(({ arrival }) => arrival?.rows)).toEqual(
          FEEDS.map((each) => arrived.get(each)),
        );
      }
    });
    await fc.assert(replay, { seed: 1, numRuns: 2, endOnFailure: true });
  });

  it('come back one by one after the engine has lost them', async () => {
    const day = bench.day();
    await day.deliver('FRONT', ['A,B1,1']);
    await day.deliver('LOANS', ['L,B10,10']);
    await bench.engine.dropBatches('store:Positions', await day.batches('Positions'));
    expect((await day.deliver('FRONT', ['A,B1,2'])).warnings).toEqual([
      expect.stringContaining('not checked against the feed LOANS'),
    ]);
    await expect(day.byFeed()).rejects.toThrow('503');
    await day.deliver('LOANS', ['L,B10,20']);
    expect(await day.byFeed()).toEqual(['FRONT A 2', 'LOANS L 20']);
  });

  it('are compacted each by itself', async () => {
    const day = bench.day();
    await day.deliver('FRONT', ['A,B1,1', 'Moved,B1,2']);
    await day.deliver('FRONT', ['Moved,,'], 'mode=delete');
    await day.deliver('LOANS', ['Moved,B10,3']);
    for (const amount of [4, 5]) await day.deliver('FRONT', [`A,B1,${amount}`], 'mode=upsert');
    await bench.server.settle();
    expect(await day.batches('Positions')).toHaveLength(2);
    expect(await day.byFeed()).toEqual(['FRONT A 5', 'LOANS Moved 3']);
  });

  it('of rates are audited with the rows that they change', async () => {
    const day = bench.day();
    await day.load('Rates', ['Currency,Rate', 'EUR,1', 'USD,0.9', 'JPY,0.01']);
    const { id } = await day.load('Rates', ['Currency,Rate', 'EUR,1.00', 'USD,', 'GBP,1.2']);
    const [{ changes }] = await bench.server.as('auditor').items(`audit?objectId=${id}`);
    const rowOf = (Currency: string, Rate: string) => ({ AsOfDate: day.date, Currency, Rate });
    expect(Object.fromEntries(Object.entries(changes).filter(([name]) => name.startsWith('row ')))).toEqual({
      [`row AsOfDate=${day.date}|Currency=USD`]: { from: { Rate: '0.9' }, to: { Rate: null } },
      [`row AsOfDate=${day.date}|Currency=JPY`]: { from: rowOf('JPY', '0.01'), to: null },
      [`row AsOfDate=${day.date}|Currency=GBP`]: { from: null, to: rowOf('GBP', '1.2') },
    });
  });
}
