import { TEST_PASSWORD } from 'countersign/testing';

export const user = (...roles: string[]) => ({ password: TEST_PASSWORD, roles });

const fields = { TradeId: 'string', Desk: 'string', MV: 'decimal' };

export const MODEL = {
  servers: {
    Risk: {
      engine: 'duckdb',
      restrictions: { ROLE_RATES: 'Desk=RATES', ROLE_SECRET: 'Desk=HUSHED' },
      stores: {
        Trades: { key: ['TradeId'], 'as-of-field': 'AsOfDate', fields },
        Positions: { key: ['TradeId'], 'as-of-field': 'AsOfDate', fields, feeds: { FRONT: {}, REPO: {} } },
        Desks: { key: ['Desk'], fields: { Desk: 'string' } },
      },
      cubes: { Exposure: { store: 'Trades', dimensions: { Desk: 'Desk' }, measures: { MV: { sum: 'MV' } } } },
    },
  },
  limits: {
    'data-access-control': {
      Risk: { 'role-permissions': { ROLE_QUIET: { 'limit-ids': ['hushed-limit'] } } },
    },
    incidents: { supervisors: ['MANAGERS', 'HEADS'] },
  },
};
