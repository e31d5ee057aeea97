import type { TestClient } from 'countersign/testing';

export const DAY = '2026-03-16';
export const NEXT_DAY = '2026-03-17';

/** A small bank that has every kind of store, level and measure. */
export const RISK = {
  stores: {
    Regions: { key: ['Desk'], fields: { Desk: 'string', Region: 'string' } },
    Books: {
      key: ['BookId'],
      fields: { BookId: 'string', Desk: 'string', Owner: 'string' },
      references: { Regions: { Desk: 'Desk' } },
    },
    Rates: {
      key: ['Currency'],
      'as-of-field': 'AsOfDate',
      fields: { Currency: 'string', Rate: 'decimal(18,8)' },
    },
    Trades: {
      key: ['TradeId'],
      'as-of-field': 'AsOfDate',
      fields: {
        TradeId: 'string',
        BookId: 'string',
        Currency: 'string',
        Tenor: 'integer',
        Maturity: 'date',
        MV: 'decimal',
      },
      references: { Books: { BookId: 'BookId' }, Rates: { Currency: 'Currency' } },
    },
    Scenarios: {
      key: ['TradeId'],
      'as-of-field': 'AsOfDate',
      fields: { TradeId: 'string', BookId: 'string', PnL: 'vector' },
      references: { Tree: { BookId: 'Child' } },
    },
    Tree: {
      'parent-child': { child: 'Child', parent: 'Parent', depth: 3 },
      fields: { Child: 'string', Parent: 'string' },
    },
    Ticks: { fields: { Symbol: 'string', Open: 'boolean', Price: 'double' } },
  },
  cubes: {
    Exposure: {
      store: 'Trades',
      dimensions: {
        Booking: {
          Books: ['Desk', { name: 'Book', field: 'BookId', properties: { Owner: 'Owner' } }],
          Regions: ['Region'],
        },
        Currency: [{ name: 'Currency', 'first-objects': ['USD'] }],
        Tenor: 'Tenor',
        Maturity: [
          { name: 'Maturity', type: 'TIME', formatter: 'DATE[dd MMM yyyy]', comparator: 'ReverseOrder' },
        ],
        Trade: 'TradeId',
      },
      measures: {
        MV: { sum: 'MV' },
        'MV in EUR': { sum: 'MV', times: 'Rate' },
        Least: { min: 'MV' },
        Most: { max: 'MV' },
        Mean: { average: 'MV' },
        Books: { 'distinct-count': 'BookId' },
        Spread: { formula: '[Most] - [Least]' },
        'Implied rate': { formula: '[MV in EUR] / [MV]' },
      },
    },
    Market: {
      store: 'Scenarios',
      dimensions: { Tree: ['Level 1', 'Level 2', 'Level 3'], Book: 'BookId' },
      measures: {
        VaR: { 'value-at-risk': 'PnL', confidence: '0.7' },
        Shortfall: { 'expected-shortfall': 'PnL', confidence: '0.7' },
      },
    },
    Prices: {
      store: 'Ticks',
      dimensions: { Symbol: 'Symbol', Open: 'Open' },
      measures: { Price: { sum: 'Price' } },
    },
  },
  restrictions: { ROLE_RATES: 'Desk=RATES', ROLE_YEN: 'Currency=JPY' },
};

/** A store that three systems deliver, and its cube. It goes on top of `RISK`. */
export const POSITIONS = {
  stores: {
    Positions: {
      key: ['TradeId'],
      'as-of-field': 'AsOfDate',
      fields: { TradeId: 'string', BookId: 'string', MV: 'decimal' },
      references: { Books: { BookId: 'BookId' } },
      feeds: {
        FRONT: { due: { time: '07:00', 'time-zone': 'Europe/London', 'days-after': 1 } },
        LOANS: { scope: 'Desk=RATES' },
        REPO: {},
      },
    },
  },
  cubes: {
    Positions: {
      store: 'Positions',
      dimensions: { Booking: ['Desk', { name: 'Book', field: 'BookId' }], Trade: 'TradeId' },
      measures: { MV: { sum: 'MV' } },
    },
  },
};

export const POSITION_HEADER = 'TradeId,BookId,MV';

export function csv(...lines: string[]): Buffer {
  return Buffer.from(lines.join('\n'));
}

export const TRADE_HEADER = 'TradeId,BookId,Currency,Tenor,Maturity,MV';

export function loadPath(store: string, query = ''): string {
  return `servers/Risk/stores/${store}/loads?${query}`;
}

export async function loadBank(feed: TestClient): Promise<void> {
  await feed.post(loadPath('Regions'), csv('Desk,Region', 'FICC,Europe', 'RATES,America'));
  await feed.post(
    loadPath('Books'),
    csv('BookId,Desk,Owner', 'B1,FICC,Credit', 'B2,FICC,Flow', 'B10,RATES,Swaps'),
  );
  await feed.post(loadPath('Rates', `asOfDate=${DAY}`), csv('Currency,Rate', 'EUR,1', 'USD,0.91234567'));
  await feed.post(
    loadPath('Trades', `asOfDate=${DAY}`),
    csv(
      TRADE_HEADER,
      'T1,B1,EUR,2,2027-01-15,100.10',
      'T2,B1,USD,10,2030-06-01,-50',
      'T3,B2,EUR,2,2027-01-15,0.2',
      'T4,B10,USD,1200,,1000',
      'T5,Lost,JPY,,2026-12-31,7',
    ),
  );
}

/** A query's rows, each as its values joined by spaces. */
export async function lines(client: TestClient, query: object, cube = 'Exposure'): Promise<string[]> {
  const { rows } = await client.post(`servers/Risk/cubes/${cube}/query`, query);
  return rows.map((row) => Object.values(row).map(String).join(' '));
}
