import { csvFile, TEST_PASSWORD, TestServer } from 'countersign/testing';

const cube = {
  store: 'Trades',
  dimensions: { Booking: { Books: ['Desk', 'Book'] }, Currency: 'Currency', ID: 'TradeId', Month: 'Month' },
  measures: {
    MV: { sum: 'MV' },
    PnL: { sum: 'MV' },
    VaR: { 'value-at-risk': 'Scenarios', confidence: '0.99' },
  },
};
const fields = { TradeId: 'string', Desk: 'string', Book: 'string', Currency: 'string', Month: 'integer' };
const server = {
  stores: {
    Trades: {
      key: ['TradeId'],
      'as-of-field': 'AsOfDate',
      fields: { ...fields, MV: 'decimal', Scenarios: 'vector' },
    },
  },
  cubes: { Exposure: cube },
};

export const user = (...roles) => ({ password: TEST_PASSWORD, roles });

/** `loader` may bypass approvals, and `examiner` is in the group EXAMINERS. */
export function bankOptions(config = {}, more = {}) {
  const users = {
    loader: user('ROLE_MANAGERS', 'ROLE_AUTO_APPROVE_LIMIT'),
    examiner: user('ROLE_EXAMINERS'),
    'examining-manager': user('ROLE_EXAMINERS', 'ROLE_MANAGERS'),
    'managing-admin': user('ROLE_ADMIN', 'ROLE_MANAGERS'),
  };
  return {
    ...more,
    config: [{ servers: { Risk: server }, security: { users, roles: { ROLE_EXAMINERS: {} } } }, config],
  };
}

export const SECOND_SERVER = { servers: { Credit: server } };
export const FOUR_EYES = { workflowType: 'FourEyes', workflowParameters: { Approvers: 'MANAGERS' } };
export const SIX_EYES = {
  workflowType: 'SixEyes',
  workflowParameters: { Examiners: 'EXAMINERS', Approvers: 'MANAGERS' },
};

export const STRUCTURE_FIELDS = {
  server: 'Risk',
  cube: 'Exposure',
  measure: 'MV',
  scopeKeys: ['Desk', 'Book', 'Currency', 'ID', 'Month'],
  pollingFrequency: 'EOD',
  kpiType: 'GREATER_THAN',
};

let count = 0;

export async function newStructure(bank: TestServer, more = {}): Promise<string> {
  return (
    await bank
      .as('checker')
      .post('limit-structures', { ...STRUCTURE_FIELDS, name: `Structure ${++count}`, ...more })
  ).id;
}

/** The body of a limit with a scope of its own. */
export function limitIn(structureId: string, more = {}) {
  return { structureId, scope: `Book=B${++count}`, limitValue: '100', startDate: '2020-01-01', ...more };
}

/** A file with a column for every field that any of the rows has. */
export function fileOf(rows: object[]): Buffer {
  const header = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return csvFile([header, ...rows.map((row) => header.map((field) => row[field]))]);
}

/** The line and field of each error in a refusal. */
export function faultsOf(reply) {
  expect(reply.status).toBe(400);
  return reply.body.validationErrors.map(({ line, fieldName }) => [line, fieldName]);
}
