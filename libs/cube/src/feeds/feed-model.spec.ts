import { Configuration } from 'countersign/platform/internal';
import { POSITIONS, RISK } from '../bank.fixture.js';
import { StartBuilding } from '../builder/start-building.js';
import { Catalogue } from '../model/catalogue.js';
import { printScope } from '../scopes/index.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { ServerSettings } from '../settings/server-settings.js';
import { feedScope } from './feed-scope.js';

function catalogueWith(source: Record<string, unknown>) {
  const sources = [{ servers: { Risk: RISK } }, { servers: { Risk: POSITIONS } }, source];
  return Catalogue.of(Configuration.read(sources, [ServerSettings, CubeSettings], {}));
}

it.each([
  [{ stores: { Books: { feeds: { A: {} } } } }, 'needs an as-of-field'],
  [{ stores: { Positions: { feeds: { 'A B': {} } } } }, "A feed's name"],
  [{ stores: { Positions: { feeds: { front: {} } } } }, 'must differ by more than case'],
  [{ stores: { Positions: { fields: { feed: 'string' } } } }, 'rename its own field "feed"'],
  [
    { stores: { Positions: { feeds: { REPO: { scope: 'Dusk=A' } } } } },
    /feeds.REPO.scope: .*Did you mean "Desk"/,
  ],
  [{ stores: { Positions: { feeds: { FRONT: { due: { time: '7am' } } } } } }, 'a time of day'],
  [{ stores: { Positions: { feeds: { FRONT: { due: { 'time-zone': 'London' } } } } } }, 'a time zone'],
  [{ cubes: { Positions: { dimensions: { Feed: 'BookId' } } } }, 'Give your own level another name'],
])('refuses the model %j', (Risk, fault) => {
  expect(() => catalogueWith({ servers: { Risk } })).toThrow(fault);
});

it('builds a feed in code, and gives its scope in each cube that reads its store', () => {
  const rates = StartBuilding.store()
    .withName('Rates')
    .withFeed('ECB', { scope: 'Currency=EUR', calendar: 'TARGET' });
  const catalogue = catalogueWith(StartBuilding.server().withName('Risk').withStore(rates).build());
  const scopeOf = (cube: string, name: string, feed: string) => {
    const store = catalogue.store('Risk', name);
    return printScope(feedScope(catalogue.cube('Risk', cube), store, store.feeds.get(feed)));
  };
  expect(scopeOf('Exposure', 'Rates', 'ECB')).toBe('Currency=EUR');
  expect(scopeOf('Positions', 'Positions', 'LOANS')).toBe('Desk=RATES|Feed=LOANS');
  expect(catalogue.cube('Risk', 'Exposure').levels.map(({ name }) => name)).not.toContain('Feed');
});
