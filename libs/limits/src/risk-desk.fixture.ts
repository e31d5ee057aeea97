import { csvFile, TEST_PASSWORD, TestMailbox, TestServer } from 'countersign/testing';

export const DAYS = ['2026-03-02', '2026-03-03', '2026-03-04', '2026-03-05', '2026-03-06'];
export const [MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY] = DAYS;

const MODEL = {
  engine: 'duckdb',
  restrictions: { ROLE_RATES: 'Desk=RATES' },
  stores: {
    Rates: { key: ['Currency'], fields: { Currency: 'string', Rate: 'decimal' } },
    Trades: {
      key: ['TradeId'],
      'as-of-field': 'AsOfDate',
      fields: {
        TradeId: 'string',
        Desk: 'string',
        Book: 'string',
        Currency: 'string',
        Tenor: 'integer',
        Amount: 'decimal',
        Pnl: 'vector',
      },
      references: { Rates: { Currency: 'Currency' } },
    },
  },
  cubes: {
    Exposure: {
      store: 'Trades',
      dimensions: {
        Booking: { Books: ['Desk', 'Book'] },
        Currency: 'Currency',
        Tenor: 'Tenor',
        Trade: 'TradeId',
      },
      measures: {
        MV: { sum: 'Amount' },
        Converted: { sum: 'Amount', times: 'Rate' },
        Largest: { max: 'Amount' },
        Smallest: { min: 'Amount' },
        Mean: { average: 'Amount' },
        Books: { 'distinct-count': 'Book' },
        Share: { formula: '[Largest] / [MV]' },
        Shortfall: { 'expected-shortfall': 'Pnl', confidence: '0.5', times: 'Rate' },
        VaR: { 'value-at-risk': 'Pnl', confidence: '0.75' },
      },
    },
  },
};

const user = (name, ...roles) => [name, { password: TEST_PASSWORD, roles, email: `${name}@example.com` }];

/** Callers who see only part: by a cube restriction, by a permission on a scope, and by one on a group. */
export const CONFINED_USERS = {
  security: {
    users: Object.fromEntries([
      user('rates', 'ROLE_USERS', 'ROLE_AUDITOR', 'ROLE_RATES'),
      user('credit', 'ROLE_USERS', 'ROLE_AUDITOR', 'ROLE_CREDIT'),
      user('outsider', 'ROLE_USERS', 'ROLE_AUDITOR', 'ROLE_ELSEWHERE'),
    ]),
  },
  limits: {
    'data-access-control': {
      Risk: {
        'role-permissions': {
          ROLE_CREDIT: { scopes: [{ level: 'Desk', members: ['CREDIT'] }] },
          ROLE_ELSEWHERE: { 'structure-groups': ['Elsewhere'] },
        },
      },
    },
  },
};

function table(records) {
  const headers = [...new Set(records.flatMap((record) => Object.keys(record)))];
  return csvFile([headers, ...records.map((record) => headers.map((header) => record[header]))]);
}

/** A server with one cube of trades and a mailbox, and the steps that most tests take on it. */
export class RiskDesk {
  server;
  mailbox;
  options;
  private structures = 0;

  async start({ config = [], overrides = [], imports = [], automatic = false } = {}) {
    this.mailbox = await TestMailbox.start();
    const own = {
      servers: { Risk: MODEL },
      mail: { url: this.mailbox.url },
      limits: { evaluation: { automatic } },
    };
    this.options = { config: [own, ...config], overrides, imports };
    this.server = await TestServer.start(this.options);
  }

  async stop() {
    await this.server?.stop();
    await this.mailbox?.stop();
  }

  as(name) {
    return this.server.as(name);
  }

  setDate(asOfDate) {
    return this.server.feed.ok('PUT', 'as-of-date', { asOfDate });
  }

  /** Replaces a date's trades. `{ RATES: 5 }` is short for one trade on each desk. */
  load(asOfDate, trades, mode = 'replace') {
    const given = Array.isArray(trades)
      ? trades
      : Object.entries(trades).map(([Desk, Amount]) => ({ Desk, Amount }));
    const blank = { Desk: '', Book: '', Currency: 'USD', Tenor: '', Amount: '', Pnl: '0;0;0;0' };
    const file = table(given.map((trade, at) => ({ TradeId: `T${at + 1}`, ...blank, ...trade })));
    return this.server.feed.post(`servers/Risk/stores/Trades/loads?asOfDate=${asOfDate}&mode=${mode}`, file);
  }

  loadRates(rates) {
    const file = table(Object.entries(rates).map(([Currency, Rate]) => ({ Currency, Rate })));
    return this.server.feed.post('servers/Risk/stores/Rates/loads', file);
  }

  /** Makes a structure with limits, given by scope or as rows. Their IDs are its own, then `-1`, `-2` and so on. */
  async structure(limits, columns = {}) {
    const id = columns['Structure ID'] ?? `s${++this.structures}`;
    const structure = {
      'Structure ID': id,
      Name: `Structure ${id}`,
      'Polling Frequency': 'INTRADAY',
      'KPI Type': 'Greater Than',
      'Warning Threshold': '90',
      'Measure Name': 'MV',
      'Scope Keys': 'Desk|Book|Currency',
      'Cube Name': 'Exposure',
      'Server Name': 'Risk',
      ...columns,
    };
    await this.server.feed.post('limit-structures/import', table([structure]));
    await this.setLimits(id, limits);
    return id;
  }

  async setLimits(id, limits) {
    const rows = Array.isArray(limits)
      ? limits
      : Object.entries(limits).map(([Scope, value]) => ({ Scope, 'Limit Value': value }));
    const full = rows.map((row, at) => ({
      'Structure ID': id,
      'Limit ID': `${id}-${at + 1}`,
      'Start Date': '2026-01-01',
      ...row,
    }));
    if (full.length > 0) await this.server.feed.post('limits/import', table(full));
  }

  evaluate(ids, asOfDate, caller = 'maker') {
    return this.as(caller).post('evaluations', { asOfDate, structureIds: ids && [ids].flat() });
  }

  async results(ids, asOfDate) {
    const { id } = await this.evaluate(ids, asOfDate);
    return this.as('maker').items(`evaluations/${id}/results`);
  }

  incidents(id, caller = 'maker') {
    return this.as(caller).items(`incidents?structureId=${id}`);
  }

  /** The mail since the last call, in the order of its recipients. */
  async mail() {
    await this.server.settle();
    return this.mailbox.take().sort((one, other) => one.to[0].localeCompare(other.to[0]));
  }
}

/** Starts a desk for the tests of one file, or of one `describe`. */
export function riskDesk(options = {}) {
  const desk = new RiskDesk();
  beforeAll(() => desk.start(options));
  afterAll(() => desk.stop());
  return desk;
}

export function byLocation(items, field = 'status') {
  return Object.fromEntries(items.map((item) => [item.location, item[field]]));
}
