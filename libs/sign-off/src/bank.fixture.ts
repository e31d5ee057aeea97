import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { TEST_PASSWORD, TestServer, type TestServerOptions } from 'countersign/testing';
import { verifyEvidence } from './index.js';

export const EXPOSURE = { server: 'Risk', cube: 'Exposure' };

const RISK = {
  stores: {
    Books: { key: ['BookId'], fields: { BookId: 'string', Desk: 'string' } },
    Trades: {
      key: ['TradeId'],
      'as-of-field': 'AsOfDate',
      fields: { TradeId: 'string', BookId: 'string', Currency: 'string', MV: 'decimal' },
      references: { Books: { BookId: 'BookId' } },
    },
  },
  cubes: {
    Exposure: {
      store: 'Trades',
      dimensions: {
        Booking: { Books: ['Desk', { name: 'Book', field: 'BookId' }] },
        Currency: 'Currency',
      },
      measures: { MV: { sum: 'MV' } },
    },
    Undated: { store: 'Books', dimensions: { Desk: 'Desk' } },
  },
  restrictions: { ROLE_RATES: 'Desk=RATES' },
};

const user = (name: string, ...roles: string[]) => ({
  [name]: { password: TEST_PASSWORD, roles, email: `${name}@example.com` },
});

export const BANK = {
  security: {
    roles: { ROLE_FINANCE: {} },
    users: {
      ...user('rates', 'ROLE_USERS', 'ROLE_MANAGERS', 'ROLE_RATES'),
      ...user('finance', 'ROLE_FINANCE'),
    },
  },
  servers: { Risk: RISK, Treasury: RISK },
  adjustments: {
    supported: {
      ADD: { ...EXPOSURE, kind: 'add-on', field: 'MV' },
      SCALE: { ...EXPOSURE, kind: 'scaling', field: 'MV' },
      ROLL: { ...EXPOSURE, kind: 'roll-over', fields: ['MV'] },
      SET: { ...EXPOSURE, kind: 'override', field: 'MV' },
    },
  },
  // Tests poll by hand.
  'sign-off': { 'server-polling': { interval: '1h' } },
};

const BOOKS = ['B1,FICC', 'B2,FICC', 'B3,RATES'];
export const TRADES = ['T1,B1,EUR,100', 'T2,B1,USD,-300', 'T3,B2,EUR,50', 'T4,B3,USD,1000'];

export async function startBank({ config = [], ...options }: TestServerOptions = {}) {
  const server = await TestServer.start({ ...options, config: [BANK, ...config] });
  await loadBooks(server);
  return server;
}

export const STRICT = { controls: { strict: true } };
export const STRICT_WOULD_REFUSE = /With controls.strict this would be refused/;

/** Adds the measure `MV in USD`. Load its rates with `loadRates`. */
export const WITH_RATES = {
  'servers.Risk.stores': {
    Rates: {
      key: ['Currency'],
      'as-of-field': 'AsOfDate',
      fields: { Currency: 'string', Rate: 'decimal' },
    },
    Trades: { references: { Rates: { Currency: 'Currency' } } },
  },
  'servers.Risk.cubes.Exposure': {
    dimensions: { Trade: 'TradeId' },
    measures: { 'MV in USD': { sum: 'MV', times: 'Rate' } },
  },
};

export function loadBooks(server: TestServer, books = BOOKS, on = 'Risk') {
  return server.feed.post(
    `servers/${on}/stores/Books/loads`,
    Buffer.from(['BookId,Desk', ...books].join('\n')),
  );
}

let lastDay = 0;

/** A date of its own for one test, so that tests share a server and no facts. */
export class Day {
  readonly date = new Date(Date.UTC(2026, 0, ++lastDay)).toISOString().slice(0, 10);

  constructor(readonly server: TestServer) {}

  static async loaded(server: TestServer, trades = TRADES) {
    const day = new Day(server);
    await day.load(trades);
    return day;
  }

  load(trades: string[], on = 'Risk') {
    const file = Buffer.from(['TradeId,BookId,Currency,MV', ...trades].join('\n'));
    return this.server.feed.post(
      `servers/${on}/stores/Trades/loads?asOfDate=${this.date}&mode=replace`,
      file,
    );
  }

  loadRates(rates = ['EUR,2', 'USD,1']) {
    const file = Buffer.from(['Currency,Rate', ...rates].join('\n'));
    return this.server.feed.post(`servers/Risk/stores/Rates/loads?asOfDate=${this.date}`, file);
  }

  query(query: object, as = 'viewer') {
    return this.server
      .as(as)
      .post('servers/Risk/cubes/Exposure/query', { asOfDate: this.date, measures: ['MV'], ...query });
  }

  /** A request for a definition that covers this date alone. */
  definition(scope: string, more: object = {}) {
    const dates = { startDate: this.date, endDate: this.date };
    return { name: `${scope} ${this.date}`, workflowType: '4-eyes', ...dates, ...EXPOSURE, scope, ...more };
  }

  async publish(scope: string, more: object = {}) {
    const checker = this.server.as('checker');
    const { id } = await checker.post('sign-off/definitions', this.definition(scope, more));
    return checker.act(`sign-off/definitions/${id}`, 'PUBLISH');
  }

  async task(scope: string, more: object = {}) {
    const { id } = await this.publish(scope, more);
    const [task] = await this.tasks(`&definitionId=${id}`);
    return new Task(this.server, task.id);
  }

  async started(scope: string, more: object = {}) {
    const task = await this.task(scope, more);
    await task.act('maker', 'START');
    return task;
  }

  tasks(filter = '', as = 'viewer') {
    return this.server.as(as).items(`sign-off/tasks?asOfDate=${this.date}${filter}`);
  }

  async total(view: string, scope = '') {
    const query = { asOfDate: this.date, view, scope, measures: ['MV'] };
    const { rows } = await this.server.feed.post('servers/Risk/cubes/Exposure/query', query);
    return rows[0]?.MV;
  }
}

export class Task {
  readonly path: string;

  constructor(
    readonly server: TestServer,
    readonly id: string,
  ) {
    this.path = `sign-off/tasks/${id}`;
  }

  get(part = '', as = 'viewer') {
    return this.server.as(as).get(this.path + part);
  }

  async status() {
    return (await this.get('/status')).status;
  }

  async buttons(as: string) {
    return (await this.get('/status', as)).decisionButtons.map(({ workflowKey }) => workflowKey);
  }

  /** Answers with the status reached. */
  async act(as: string, action: string, more: object = {}) {
    return (await this.server.as(as).act(this.path, action, more)).status;
  }

  /** Answers with the HTTP status. */
  async attempt(as: string, action: string, more: object = {}) {
    return (await this.server.as(as).send('POST', `${this.path}/actions`, { action, ...more })).status;
  }

  async approve() {
    const { version } = await this.server.as('maker').act(this.path, 'REQUEST_APPROVAL');
    return this.act('checker', 'APPROVED', { version });
  }

  add(value: string, more: object = {}, as = 'maker') {
    const request = { type: 'ADD', location: '', input: { value }, reason: 'A late trade', ...more };
    return this.server.as(as).send('POST', `${this.path}/adjustments`, request);
  }

  /** Sends a request to one of the task's own routes, such as `cancel`. */
  send(as: string, route: string, body?: object, method = 'POST') {
    return this.server.as(as).send(method, `${this.path}/${route}`, body);
  }

  /** The task's own total, with its adjustments. */
  async total() {
    return (await this.get()).freeze.totals[0].adjusted;
  }

  async history() {
    return (await this.get('/history')).items.map(({ action, status }) => `${action} ${status}`);
  }

  async verified(query = '') {
    const { status, bytes } = await this.server.as('viewer').send('GET', `${this.path}/evidence${query}`);
    if (status !== 200) throw new Error(`There is no evidence: ${status} ${bytes}`);
    const path = join(this.server.dataDir, 'downloaded.zip');
    await writeFile(path, bytes);
    return { ...(await verifyEvidence(path)), bytes };
  }
}
