import { TEST_PASSWORD, TestServer } from 'countersign/testing';

export const MDX = '/activeviam/pivot/rest/v9/cube/query/mdx';
export const DAYS = ['2026-03-16', '2026-03-17'];
export const BOOKS = [
  ['B1', 'FICC', 'Credit'],
  ['B2', 'FICC', 'Flow'],
  ['B3', 'RATES', 'Swaps'],
  ['B10', 'RATES', 'Bonds'],
];

/** Date, trade, book, currency, tenor and value. */
const TRADES = [
  [DAYS[0], 'T1', 'B1', 'EUR', '2', '70'],
  [DAYS[1], 'T1', 'B1', 'EUR', '2', '100.10'],
  [DAYS[1], 'T2', 'B1', 'USD', '10', '-50'],
  [DAYS[1], 'T3', 'B2', 'EUR', '2', '0.2'],
  [DAYS[1], 'T4', 'B3', 'USD', '10', '1000'],
  [DAYS[1], 'T5', 'B10', 'R&D [x]', '10', '100'],
];

const RISK = {
  stores: {
    Books: { key: ['BookId'], fields: { BookId: 'string', Desk: 'string', Owner: 'string' } },
    Trades: {
      key: ['TradeId'],
      'as-of-field': 'AsOfDate',
      fields: { TradeId: 'string', BookId: 'string', Currency: 'string', Tenor: 'integer', MV: 'decimal' },
      references: { Books: { BookId: 'BookId' } },
    },
  },
  cubes: {
    Exposure: {
      store: 'Trades',
      dimensions: {
        Booking: { Books: ['Desk', { name: 'Book', field: 'BookId', properties: { Owner: 'Owner' } }] },
        Currency: 'Currency',
        Tenor: [{ name: 'Tenor', formatter: 'NUMBER[000]' }],
        AsOfDate: [{ name: 'AsOfDate', formatter: 'DATE[dd MMM yyyy]' }],
      },
      measures: {
        MV: { sum: 'MV' },
        'Book count': { 'distinct-count': 'BookId' },
        Most: { max: 'MV', formatter: 'NUMBER[0.0]' },
      },
    },
  },
  restrictions: { ROLE_RATES: 'Desk=RATES' },
};

export async function startBank(settings: object = {}, trades = TRADES): Promise<TestServer> {
  const security = { users: { rates: { password: TEST_PASSWORD, roles: ['ROLE_RATES'] } } };
  const server = await TestServer.start({ config: [{ servers: { Risk: RISK }, security, ...settings }] });
  const load = (store: string, header: string, rows: string[][]) =>
    server.feed.post(`servers/Risk/stores/${store}/loads`, Buffer.from([header, ...rows].join('\n')));
  await load('Books', 'BookId,Desk,Owner', BOOKS);
  await load('Trades', 'AsOfDate,TradeId,BookId,Currency,Tenor,MV', trades);
  return server;
}

/** A cellset of one column: each row as its members' names and its value. */
export function table({ axes, cells }): string[] {
  return axes[1].positions.map((members, row) => {
    const cell = cells.find(({ ordinal }) => ordinal === row);
    return [...members.map(({ namePath }) => namePath.at(-1)), ...(cell ? [cell.value] : [])].join(' ');
  });
}
