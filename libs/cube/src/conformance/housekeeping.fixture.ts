import { FactBatches } from 'countersign/cube';
import { BatchSweeperService } from '../batches/batch-sweeper.service.js';
import { tableOf } from '../facts/store-rows.js';
import { type Bench, COUNT, HOURS } from './bench.fixture.js';

export function describeHousekeeping(bench: Bench) {
  const sweepAfter = (hours: number) => {
    bench.server.clock.advance(hours * HOURS);
    return bench.server.get(BatchSweeperService).sweep();
  };

  it('merges small batches, and changes no figure', async () => {
    const day = bench.day();
    await day.trades(['A,B1,EUR,1', 'B,B1,EUR,2']);
    await day.trades(['B,B1,EUR,3', 'C,B1,EUR,4'], 'upsert');
    await day.remove('A');
    await day.trades(['C,B1,EUR,5'], 'upsert');
    await bench.server.settle();
    expect(await day.batches()).toHaveLength(1);
    await sweepAfter(2);
    expect(await day.byTrade()).toEqual(['B 3', 'C 5']);
  });

  it('leaves a large batch as it is, and keeps the deletions from it', async () => {
    const day = bench.day();
    await day.trades(Array.from({ length: 50_001 }, (_, at) => `T${at},B1,EUR,1`));
    const [large] = await day.batches();
    await day.remove('T1', 'T2');
    await day.trades(['T2,B1,EUR,0.5', 'T3,B1,EUR,9'], 'upsert');
    await day.remove('T3');
    await bench.server.settle();
    expect(await day.batches()).toEqual([large, expect.any(String)]);
    await sweepAfter(2);
    expect(await day.ask({ measures: ['MV', COUNT] })).toEqual(['49998.5 49999']);
  });

  it('sweeps a superseded batch only when its time is up and nothing pins it', async () => {
    const [day, batches] = [bench.day(), bench.server.get(FactBatches)];
    await day.trades(['A,B1,EUR,1']);
    const [old, snapshot] = [await day.batches(), await bench.snapshot()];
    const asItWas = async () =>
      (await snapshot.cells({ cube: 'Exposure', asOfDate: day.date, measures: ['MV'] })).measures[0].values;
    await day.trades(['A,B1,EUR,2']);
    await sweepAfter(0.5);
    expect(await asItWas()).toEqual(['1']);
    await batches.pin('a backup', old);
    await sweepAfter(2);
    expect(await asItWas()).toEqual(['1']);
    await batches.unpin('a backup');
    await sweepAfter(0);
    await expect(asItWas()).rejects.toMatchObject({ status: 503 });
    expect(await day.byTrade()).toEqual(['A 2']);
  });

  it('sweeps a batch that was never committed once its lease ends, and then refuses its commit', async () => {
    const batches = bench.server.get(FactBatches);
    const table = tableOf(bench.store('Regions'));
    const { id } = await batches.write(
      'Risk',
      table,
      bench.engine.dialect.rows(table.columns, [['FICC', 'Mars', 'false']]),
    );
    const day = bench.day();
    await day.trades(['A,B1,EUR,1']);
    await sweepAfter(1);
    expect(await day.ask({ levels: ['Region'], measures: ['MV'] })).toEqual(['Europe 1']);
    expect(await bench.engine.lacking([id])).toEqual([]);
    await sweepAfter(6);
    expect(await bench.engine.lacking([id])).toEqual([id]);
    await expect(batches.commit([id])).rejects.toMatchObject({ status: 409 });
  });

  it('answers 503 for a missing batch, even where the answer was cached, until it is loaded again', async () => {
    const [day, other] = [bench.day(), bench.day()];
    await other.trades(['A,B1,EUR,7']);
    await day.trades(['A,B1,EUR,1']);
    await day.trades(['B,B1,EUR,2'], 'upsert');
    expect(await day.byTrade()).toEqual(['A 1', 'B 2']);
    await bench.engine.dropBatches(tableOf(bench.store('Trades')).name, (await day.batches()).slice(1));
    const requests = {
      query: { levels: ['Trade'], measures: ['MV'] },
      members: { level: 'Book' },
      'drill-through': {},
    };
    for (const [route, request] of Object.entries(requests)) {
      const path = `servers/Risk/cubes/Exposure/${route}`;
      expect((await bench.server.feed.send('POST', path, { asOfDate: day.date, ...request })).status).toBe(
        503,
      );
    }
    expect(await other.byTrade()).toEqual(['A 7']);
    await day.trades(['A,B1,EUR,3']);
    expect(await day.byTrade()).toEqual(['A 3']);
  });

  it('keeps facts over a restart', async () => {
    const day = bench.day();
    await day.trades(['A,B1,EUR,1']);
    await day.trades(['B,B1,EUR,2'], 'upsert');
    await bench.server.restart();
    expect(await day.byTrade()).toEqual(['A 1', 'B 2']);
  });
}
