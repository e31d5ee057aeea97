import type { TestServerOptions } from 'countersign/testing';
import { Bench } from './bench.fixture.js';
import { describeContract } from './contract.fixture.js';
import { describeFeeds } from './feeds.fixture.js';
import { describeHousekeeping } from './housekeeping.fixture.js';
import { describeLoads } from './loads.fixture.js';
import { describeMeasures } from './measures.fixture.js';
import { describeAgainstModel } from './small-model.fixture.js';
import { describeViews } from './views.fixture.js';

/**
 * What every fact engine must do. `options` puts the server `Risk` on the engine, by configuration or by overriding
 * `FactEngineFactory`. The engine must start empty, and keep its facts over a restart.
 */
export function describeEngine(name: string, options: () => TestServerOptions | Promise<TestServerOptions>) {
  describe(name, () => {
    const bench = new Bench();
    beforeAll(async () => bench.start(await options()));
    afterAll(() => bench.server?.stop());

    describe('the contract', () => describeContract(bench));
    describe('loads', () => describeLoads(bench));
    describe('measures', () => describeMeasures(bench));
    describe('views', () => describeViews(bench));
    describe('against a small model', () => describeAgainstModel(bench));
    describe('housekeeping', () => describeHousekeeping(bench));
    describe('feeds', () => describeFeeds(bench));
  });
}
