import { CURRENCIES } from './size.js';

export const DATE = '2026-03-02';
export const TRADE_LOADS = `servers/Risk/stores/Trades/loads?asOfDate=${DATE}`;

export const TRADE_FIELDS = {
  TradeId: 'string',
  NettingSet: 'string',
  Currency: 'string',
  Book: 'string',
  Product: 'string',
  Region: 'string',
  Rating: 'string',
  Tenor: 'string',
  Notional: 'decimal',
  MarketValue: 'decimal',
};

export function configuration({ databaseUrl, token, password }) {
  const levels = ['NettingSet', 'Currency', 'Product', 'Region', 'Rating', 'Tenor'];
  const dimensions = {
    Booking: { Books: ['Desk', 'Book'] },
    ...Object.fromEntries(levels.map((level) => [level, level])),
  };
  return {
    database: { url: databaseUrl },
    security: {
      users: { controller: { password, roles: ['ROLE_USERS', 'ROLE_MANAGERS'] } },
      'api-tokens': { feed: { token, roles: ['ROLE_ADMIN'] } },
    },
    servers: {
      Risk: {
        restrictions: {
          ROLE_ONE_CURRENCY: 'Currency=USD',
          ROLE_OTHER_CURRENCIES: 'Currency<>USD',
          ROLE_ONE_SET: 'NettingSet=NS9',
        },
        stores: {
          Books: { key: ['Book'], fields: { Book: 'string', Desk: 'string' } },
          Trades: {
            key: ['TradeId'],
            'as-of-field': 'AsOfDate',
            fields: TRADE_FIELDS,
            references: { Books: { Book: 'Book' } },
          },
          Vectors: { key: ['TradeId'], fields: { TradeId: 'string', Book: 'string', PnL: 'vector' } },
        },
        cubes: {
          Exposure: { store: 'Trades', dimensions, measures: { MV: { sum: 'MarketValue' } } },
          Scenarios: {
            store: 'Vectors',
            dimensions: { Book: 'Book' },
            measures: { VaR: { 'value-at-risk': 'PnL', confidence: 0.99 } },
          },
        },
      },
    },
    cube: { 'result-cache': 0 },
    limits: { evaluation: { automatic: false } },
    adjustments: {
      supported: { ADD_ON: { kind: 'add-on', server: 'Risk', cube: 'Exposure', field: 'MarketValue' } },
    },
  };
}

/** SQL for synthetic data. Each value is a hash of the seed and the row, so no field is sorted or tied to another. */
export class SyntheticBank {
  constructor(size, seed) {
    this.size = size;
    this.seed = seed;
  }

  get books() {
    const { desks } = this.size;
    return `SELECT 'B' || n AS Book, 'D' || n % ${desks} AS Desk FROM range(${10 * desks}) AS _ (n)`;
  }

  /** `numbers` gives the trades' numbers as `n`. Another `edition` gives the same trades with other values. */
  trades(numbers, edition = 0) {
    const draw = (name, count) => this.draw(`'${name} ${edition} ' || n`, count);
    const amount = (name, units, offset) => `((${draw(name, units)} - ${offset}) * 0.0001)::DECIMAL(18, 4)`;
    return `SELECT 'T' || n AS TradeId, 'NS' || ${draw('set', this.size.nettingSets)} AS NettingSet,
      ${listOf(CURRENCIES)}[1 + ${draw('currency', CURRENCIES.length)}] AS Currency,
      'B' || ${draw('book', 10 * this.size.desks)} AS Book, 'Product ' || ${draw('product', 20)} AS Product,
      ['AMER', 'APAC', 'EMEA'][1 + ${draw('region', 3)}] AS Region,
      ['AAA', 'AA', 'A', 'BBB', 'BB', 'B'][1 + ${draw('rating', 6)}] AS Rating,
      (1 + ${draw('tenor', 10)}) || 'Y' AS Tenor, ${amount('notional', 1e12, 0)} AS Notional,
      ${amount('value', 2e10, 9e9)} AS MarketValue
      FROM (${numbers})`;
  }

  vectors(count, scenarios) {
    const scenario = `((hash(n, at_, ${this.seed}) % 200000)::BIGINT - 100000) * 0.01`;
    return `SELECT 'T' || n AS TradeId, 'B' || ${this.draw("'book ' || n", this.size.desks)} AS Book,
      list_transform(range(${scenarios}), lambda at_: ${scenario})::DECIMAL(18, 4)[] AS PnL FROM range(${count}) AS _ (n)`;
  }

  /** A limit for each netting set and currency. That share of them is below its exposure, and the rest well above. */
  limits(structureId, breachedShare) {
    const breaches = Math.round(this.size.limits * breachedShare);
    const place = 'NettingSet || Currency';
    return `WITH places AS (
        SELECT 'NS' || n AS NettingSet, Currency
        FROM range(${this.size.nettingSets}) AS _ (n), unnest(${listOf(CURRENCIES)}) AS currencies (Currency)),
      exposures AS (SELECT NettingSet, Currency, abs(sum(MarketValue)) AS exposure FROM trades GROUP BY ALL)
      SELECT '${structureId}-' || NettingSet || '-' || Currency AS limitId,
        'NettingSet=' || NettingSet || '|Currency=' || Currency AS location,
        CASE WHEN row_number() OVER (ORDER BY coalesce(exposure, 0) < 10, ${this.draw(place, 1e15)}) <= ${breaches}
          THEN floor(exposure * 0.8)
          ELSE ceil(coalesce(exposure, 0) * (1.2 + ${this.draw(place, 200)} * 0.01)) + 1000 END::BIGINT AS limitValue
      FROM places LEFT JOIN exposures USING (NettingSet, Currency) ORDER BY 1`;
  }

  draw(key, count) {
    return `(hash(${key} || ' ${this.seed}') % ${count})::BIGINT`;
  }
}

export function structuresFile(structures) {
  const header =
    'Structure ID,Name,Scope Keys,Polling Frequency,KPI Type,Absolute Value Indicator,Warning Threshold,Measure Name,Cube Name,Server Name';
  const rowOf = ({ id, levels }) =>
    `${id},${id},${levels.join('|')},INTRADAY,Greater Than,true,90,MV,Exposure,Risk`;
  return [header, ...structures.map(rowOf)].join('\n');
}

function listOf(texts) {
  return `[${texts.map((text) => `'${text}'`).join(', ')}]`;
}
