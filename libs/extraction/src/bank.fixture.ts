import { type TestClient, TestServer, TEST_PASSWORD } from 'countersign/testing';
import yauzl from 'yauzl';
import { buffer } from 'node:stream/consumers';

export const DEE = '/connectors/rest/dee/v1';
export const DT = '/connectors/rest/enhanceddt/v1';
export const DAY = '2026-03-16';
export const NEXT_DAY = '2026-03-17';

const RISK = {
  stores: {
    Books: { key: ['BookId'], fields: { BookId: 'string', Desk: 'string' } },
    Rates: { key: ['Currency'], fields: { Currency: 'string', Rate: 'decimal(18,8)' } },
    Trades: {
      key: ['TradeId'],
      'as-of-field': 'AsOfDate',
      fields: {
        TradeId: 'string',
        BookId: 'string',
        Currency: 'string',
        Run: 'string',
        Tenor: 'integer',
        Maturity: 'date',
        Live: 'boolean',
        MV: 'decimal',
        PnL: 'vector',
      },
      references: { Books: { BookId: 'BookId' }, Rates: { Currency: 'Currency' } },
    },
    Notes: { fields: { Number: 'integer', Text: 'string', Amount: 'decimal' } },
  },
  cubes: {
    Exposure: {
      store: 'Trades',
      dimensions: {
        Booking: { Books: ['Desk', { name: 'Book', field: 'BookId' }] },
        Currency: 'Currency',
        Run: { Run: { slicing: true, levels: ['Run'] } },
        Maturity: [{ name: 'Maturity', type: 'TIME', formatter: 'DATE[dd MMM yyyy]' }],
      },
      measures: {
        MV: { sum: 'MV' },
        'MV in EUR': { sum: 'MV', times: 'Rate' },
        Half: { formula: '[MV] / 2' },
        VaR: { 'value-at-risk': 'PnL', confidence: '0.9' },
      },
    },
    Notes: { store: 'Notes', dimensions: { Number: 'Number' }, measures: { Amount: { sum: 'Amount' } } },
  },
  restrictions: { ROLE_RATES: 'Desk=RATES' },
};

const rates = { password: TEST_PASSWORD, roles: ['ROLE_USERS', 'ROLE_RATES'] };
export const BANK = { servers: { Risk: RISK }, security: { users: { rates } } };

export function load(server: TestServer, store: string, ...lines: string[]) {
  return server.feed.post(`servers/Risk/stores/${store}/loads`, Buffer.from(lines.join('\n')));
}

export async function startBank(...config: object[]): Promise<TestServer> {
  const server = await TestServer.start({ config: [BANK, ...config] });
  await load(server, 'Books', 'BookId,Desk', 'B1,FICC', 'B2,FICC', 'B10,RATES');
  await load(server, 'Rates', 'Currency,Rate', 'EUR,1', 'USD,0.9');
  await load(
    server,
    'Trades',
    'AsOfDate,TradeId,BookId,Currency,Run,Tenor,Maturity,Live,MV,PnL',
    `${DAY},T1,B1,EUR,EOD,2,2027-01-15,true,90,1;2`,
    `${NEXT_DAY},T1,B1,EUR,EOD,2,2027-01-15,true,100.1005,1.5;-2`,
    `${NEXT_DAY},T2,B1,USD,EOD,10,2030-06-01,false,-50,3;4`,
    `${NEXT_DAY},T3,B2,EUR,EOD,11,2027-01-15,true,,`,
    `${NEXT_DAY},T4,B10,USD,EOD,1200,,true,1234.5,-5;6`,
    `${NEXT_DAY},T5,Lost,JPY,EOD,,2026-12-31,,7,0;0`,
    `${NEXT_DAY},T6,B1,EUR,FLASH,2,2027-01-15,true,1,0;0`,
  );
  return server;
}

export const level = (levelName, more = {}) => ({ '@type': 'levelOutputColumn', levelName, ...more });
export const measure = (name, more = {}) => ({ '@type': 'measureOutputColumn', name, ...more });
export const field = (name, more = {}) => ({ '@type': 'fieldOutputColumn', name, ...more });

export function aggregates(locations: string | string[], more = {}) {
  return {
    '@type': 'GetAggregatesQuery',
    pivotId: 'Exposure',
    locations: [locations].flat(),
    measureSelections: ['MV'],
    ...more,
  };
}

export const mdx = (text: string, more = {}) => ({ '@type': 'MdxQuery', mdx: text, ...more });
export const search = (more = {}) => ({ '@type': 'SearchFactsQuery', pivotId: 'Exposure', ...more });

/** An order for a CSV file that is not compressed. */
export function order(queries: object, columns: object[], output = {}) {
  return {
    name: 'Test order',
    queries: [queries].flat(),
    output: { '@type': 'fileOutput', compressionType: 'NONE', columns, ...output },
  };
}

/** Submits an order, and gives its task once that has ended. */
export async function run(server: TestServer, body: object, user = 'maker', route = 'submitOrders') {
  const { data } = await server.as(user).post(`${DEE}/${route}`, body);
  await server.settle();
  return (await server.as(user).get(`${DEE}/getTaskStatus/${data[0]}`)).data;
}

export async function bytesOf(client: TestClient, file: { url: string }): Promise<Buffer> {
  const reply = await client.send('GET', file.url);
  expect(reply.status).toBe(200);
  return reply.bytes;
}

/** The lines of an order's first file. */
export async function extract(server: TestServer, body: object, user = 'maker', route = 'submitOrders') {
  const task = await run(server, body, user, route);
  expect(task).toMatchObject({ status: 'COMPLETED', error: null });
  return linesOf(await bytesOf(server.as(user), task.files[0]));
}

export function linesOf(content: Buffer | string): string[] {
  return content.toString().split('\n').slice(0, -1);
}

export async function unzip(bytes: Buffer): Promise<Record<string, string>> {
  const zip = await yauzl.fromBufferPromise(bytes);
  const entries = {};
  for await (const entry of zip.eachEntry())
    entries[entry.fileName] = String(await buffer(await zip.openReadStreamPromise(entry)));
  return entries;
}
