import type { TestServer } from 'countersign/testing';

export const DAY = '2026-03-16';
export const EXPOSURE = { server: 'Risk', cube: 'Exposure' };

export const MODEL = {
  servers: {
    Risk: {
      stores: {
        Books: {
          'parent-child': { child: 'Node', parent: 'Parent', depth: 2 },
          fields: { Node: 'string', Parent: 'string' },
        },
        Trades: {
          key: ['Id'],
          'as-of-field': 'AsOfDate',
          fields: { Id: 'string', Book: 'string', MV: 'decimal' },
          references: { Books: { Book: 'Node' } },
        },
      },
      cubes: {
        Exposure: { store: 'Trades', dimensions: { Desk: 'Books.Level 1' }, measures: { MV: { sum: 'MV' } } },
      },
    },
  },
};

export const STRUCTURE = {
  ...EXPOSURE,
  id: 'desks',
  name: 'Desks',
  measure: 'MV',
  scopeKeys: ['Desk'],
  pollingFrequency: 'EOD',
  kpiType: 'GREATER_THAN',
};

export const lines = (...rows: string[]) => Buffer.from(rows.join('\n'));

/** FX holds 120, and RATES 30. */
export async function loadTrades(server: TestServer) {
  await server.feed.post(
    'servers/Risk/stores/Books/loads',
    lines('Node,Parent', 'FX,', 'RATES,', 'B1,FX', 'B2,RATES'),
  );
  await server.feed.post(
    `servers/Risk/stores/Trades/loads?asOfDate=${DAY}`,
    lines('Id,Book,MV', 'T1,B1,120', 'T2,B2,30'),
  );
}

export async function limitFx(server: TestServer) {
  await server.as('checker').post('limit-structures', STRUCTURE);
  const header = 'Structure ID,Start Date,Limit Value,Scope';
  await server.feed.post('limits/import', lines(header, 'desks,2026-01-01,100,Desk=FX'));
}

export async function query(server: TestServer, request: object) {
  return (await server.feed.post('servers/Risk/cubes/Exposure/query', { measures: ['MV'], ...request })).rows;
}
