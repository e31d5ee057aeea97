import { Catalogue, CubeQueries, FactEngines, FactStates } from 'countersign/cube';
import { addDays } from 'countersign/platform';
import { SYSTEM_CALLER } from 'countersign/security';
import { TEST_PASSWORD, TestServer, type TestServerOptions } from 'countersign/testing';
import {
  csv,
  lines,
  loadBank,
  loadPath,
  POSITION_HEADER,
  POSITIONS,
  RISK,
  TRADE_HEADER,
} from '../bank.fixture.js';

export const COUNT = 'contributors.COUNT';
export const HOURS = 3_600_000;

const exposure = { server: 'Risk', cube: 'Exposure', field: 'MV' };
const market = { server: 'Risk', cube: 'Market', field: 'PnL' };

const MORE = {
  servers: {
    Risk: {
      stores: {
        Scenarios: { fields: { Currency: 'string' }, references: { Rates: { Currency: 'Currency' } } },
        Entities: { ...RISK.stores.Tree, 'as-of-field': 'AsOfDate' },
        Trades: { references: { Entities: { BookId: 'Child' } } },
      },
      cubes: {
        Exposure: { dimensions: { Entity: 'Entities.Level 2' } },
        Market: {
          measures: {
            'VaR 99': { 'value-at-risk': 'PnL', confidence: '0.99' },
            'Shortfall 99': { 'expected-shortfall': 'PnL', confidence: '0.99' },
            'VaR in EUR': { 'value-at-risk': 'PnL', times: 'Rate', confidence: '0.7' },
          },
        },
      },
    },
  },
  security: { users: { rates: { password: TEST_PASSWORD, roles: ['ROLE_RATES'] } } },
  // Tests sweep by hand.
  cube: { batches: { 'compact-after': 3, sweep: '0 0 29 2 *' } },
  limits: { evaluation: { automatic: false } },
  adjustments: {
    supported: {
      ADD: { ...exposure, kind: 'add-on' },
      SCALE: { ...exposure, kind: 'scaling' },
      ADD_POSITION: { ...exposure, cube: 'Positions', kind: 'add-on' },
      ROLL_POSITIONS: { server: 'Risk', cube: 'Positions', kind: 'roll-over', fields: ['MV'] },
      ADD_PNL: { ...market, kind: 'add-on' },
      SCALE_PNL: { ...market, kind: 'scaling' },
    },
  },
};

/** The small bank on the engine under test. Each test takes a date of its own, so that they share one server. */
export class Bench {
  server: TestServer;
  private days = 0;

  async start({ config = [], ...options }: TestServerOptions) {
    this.server = await TestServer.start({
      ...options,
      config: [{ servers: { Risk: RISK } }, { servers: { Risk: POSITIONS } }, MORE, ...config],
    });
    await loadBank(this.server.feed);
  }

  get engine() {
    return this.server.get(FactEngines).of('Risk');
  }

  store(name: string) {
    return this.server.get(Catalogue).store('Risk', name);
  }

  day() {
    return new Day(this, addDays('2025-01-01', ++this.days));
  }

  snapshot() {
    return this.server.get(CubeQueries).snapshot({ server: 'Risk' }, SYSTEM_CALLER);
  }
}

export class Day {
  constructor(
    private readonly bench: Bench,
    readonly date: string,
  ) {}

  load(store: string, rows: string[], mode = 'replace') {
    return this.bench.server.feed.post(loadPath(store, `asOfDate=${this.date}&mode=${mode}`), csv(...rows));
  }

  /** Each trade is `id,book,currency,amount`. */
  trades(rows: string[], mode = 'replace') {
    const whole = rows.map((row) => row.replace(/,(?=[^,]*$)/, ',,,'));
    return this.load('Trades', [TRADE_HEADER, ...whole], mode);
  }

  /** Each position is `id,book,amount`. */
  deliver(feed: string, rows: string[], query = '') {
    const path = loadPath('Positions', `asOfDate=${this.date}&feed=${feed}&${query}`);
    return this.bench.server.feed.post(path, csv(POSITION_HEADER, ...rows));
  }

  byFeed(query: object = {}) {
    return this.ask({ levels: ['Feed', 'Trade'], measures: ['MV'], ...query }, 'Positions');
  }

  remove(...ids: string[]) {
    return this.load('Trades', ['TradeId', ...ids], 'delete');
  }

  /** Each row is `id,book,currency,vector`. */
  scenarios(rows: string[], mode = 'replace') {
    return this.load('Scenarios', ['TradeId,BookId,Currency,PnL', ...rows], mode);
  }

  ask(query: object, cube?: string, client = this.bench.server.feed) {
    return lines(client, { asOfDate: this.date, ...query }, cube);
  }

  byTrade(query: object = {}) {
    return this.ask({ levels: ['Trade'], measures: ['MV'], ...query });
  }

  async batches(store = 'Trades') {
    const state = await this.bench.server.get(FactStates).read('Risk');
    return state.partsOf(store, [this.date]).map(({ batch }) => batch);
  }
}
