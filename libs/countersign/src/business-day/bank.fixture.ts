import { TEST_PASSWORD, type TestServer } from 'countersign/testing';

export const EXPOSURE = { server: 'Risk', cube: 'Exposure' };
export const TRADES = 'servers/Risk/stores/Trades';

const manager = (name: string, role: string) => ({
  [name]: { password: TEST_PASSWORD, roles: ['ROLE_MANAGERS', role], email: `${name}@example.com` },
});

export const BANK = {
  calendars: { default: 'London' },
  security: { users: { ...manager('ficc', 'ROLE_FICC'), ...manager('lending', 'ROLE_LENDING') } },
  'sign-off': { 'server-polling': { interval: '1h' } },
  servers: {
    Risk: {
      stores: {
        Desks: { key: ['Desk'], fields: { Desk: 'string' } },
        Rates: {
          key: ['Currency'],
          'as-of-field': 'AsOfDate',
          fields: { Currency: 'string', Rate: 'decimal' },
          feeds: { FX: { calendar: 'NYSE' } },
        },
        Trades: {
          key: ['TradeId'],
          'as-of-field': 'AsOfDate',
          fields: { TradeId: 'string', Desk: 'string', Currency: 'string', MV: 'decimal' },
          references: { Rates: { Currency: 'Currency' } },
          feeds: {
            FRONT: { due: { time: '07:00', 'time-zone': 'Europe/London', 'days-after': 1 } },
            LOANS: { scope: 'Desk=LENDING', due: { time: '09:00', 'time-zone': 'UTC', 'days-after': 1 } },
          },
        },
      },
      cubes: {
        Exposure: { store: 'Trades', dimensions: { Desk: 'Desk' }, measures: { MV: { sum: 'MV' } } },
      },
      restrictions: { ROLE_FICC: 'Desk=FICC', ROLE_LENDING: 'Desk=LENDING' },
    },
  },
};

const ROWS = { FRONT: ['T1,FICC,EUR,100', 'T2,FICC,EUR,50'], LOANS: ['L1,LENDING,EUR,7'], FX: ['EUR,1'] };

export function deliver(server: TestServer, feed: string, date: string, rows: string[] = ROWS[feed]) {
  const [store, header] = feed === 'FX' ? ['Rates', 'Currency,Rate'] : ['Trades', 'TradeId,Desk,Currency,MV'];
  const path = `servers/Risk/stores/${store}/loads?feed=${feed}&asOfDate=${date}&mode=replace`;
  return server.feed.send('POST', path, Buffer.from([header, ...rows].join('\n')));
}

export async function deliverAll(server: TestServer, date: string, feeds = Object.keys(ROWS)) {
  for (const feed of feeds) expect((await deliver(server, feed, date)).status).toBe(201);
}

export function waive(server: TestServer, as: string, feed: string, asOfDate: string, reason = 'It is down') {
  return server.as(as).send('POST', `${TRADES}/deliveries/${feed}/waive`, { asOfDate, reason });
}

/** Publishes a definition for one desk and date, and gives the path of its task. */
export async function taskFor(server: TestServer, desk: string, date: string) {
  const terms = { name: `${desk} ${date}`, scope: `Desk=${desk}`, startDate: date, endDate: date };
  const checker = server.as('checker');
  const { id } = await checker.post('sign-off/definitions', {
    ...EXPOSURE,
    ...terms,
    workflowType: '4-eyes',
  });
  await checker.act(`sign-off/definitions/${id}`, 'PUBLISH');
  const [task] = await checker.items(`sign-off/tasks?definitionId=${id}`);
  return `sign-off/tasks/${task.id}`;
}

export function press(server: TestServer, as: string, path: string, action: string, more: object = {}) {
  return server.as(as).send('POST', `${path}/actions`, { action, comment: 'A reason', ...more });
}

export async function sign(server: TestServer, task: string) {
  const { version } = await server.as('maker').act(task, 'REQUEST_APPROVAL');
  return server.as('checker').act(task, 'APPROVED', { version });
}

export const refusal = (status: number, detail: string) => ({
  status,
  body: { detail: expect.stringContaining(detail) },
});
