import { randomUUID } from 'node:crypto';
import { FactEngines } from 'countersign/cube';
import { InvalidProblem, UnitOfWork } from 'countersign/platform';
import { TestServer, type TestServerOptions } from 'countersign/testing';
import { Adjustments, Freezes } from './index.js';

const exposure = { server: 'Risk', cube: 'Exposure' };

export const DESK_CONFIG = {
  servers: {
    Risk: {
      stores: {
        Books: { key: ['BookId'], fields: { BookId: 'string', Desk: 'string' } },
        Rates: { key: ['Currency'], fields: { Currency: 'string', Rate: 'decimal(9,4)' } },
        Trades: {
          key: ['TradeId'],
          'as-of-field': 'AsOfDate',
          fields: {
            TradeId: 'string',
            BookId: 'string',
            Currency: 'string',
            MV: 'decimal',
            Notional: 'integer',
            PnL: 'vector',
          },
          references: { Books: { BookId: 'BookId' }, Rates: { Currency: 'Currency' } },
        },
      },
      cubes: {
        Exposure: {
          store: 'Trades',
          dimensions: { Desk: 'Desk', Book: 'BookId', Currency: 'Currency', Trade: 'TradeId' },
          measures: {
            MV: { sum: 'MV' },
            'MV in EUR': { sum: 'MV', times: 'Rate' },
            Notional: { sum: 'Notional' },
            Least: { min: 'MV' },
            Most: { max: 'MV' },
            Mean: { average: 'MV' },
            Trades: { 'distinct-count': 'TradeId' },
            Worst: { 'value-at-risk': 'PnL', confidence: '0.9' },
          },
        },
      },
      restrictions: { ROLE_RATES: 'Desk=RATES' },
    },
  },
  adjustments: {
    supported: {
      ADD: { ...exposure, kind: 'add-on', field: 'MV', name: 'Add-on' },
      SCALE: { ...exposure, kind: 'scaling', field: 'MV' },
      SET: { ...exposure, kind: 'override', field: 'MV' },
      ROLL: { ...exposure, kind: 'roll-over', fields: ['MV', 'Notional', 'PnL'] },
      ADD_NOTIONAL: {
        ...exposure,
        kind: 'add-on',
        field: 'Notional',
        filters: ['Currency', { level: 'Book', optional: true }],
      },
      ADD_PNL: { ...exposure, kind: 'add-on', field: 'PnL' },
      SCALE_PNL: { ...exposure, kind: 'scaling', field: 'PnL' },
      SET_PNL: { ...exposure, kind: 'override', field: 'PnL' },
    },
  },
};

export const COUNT = 'contributors.COUNT';
export const MAKER = { name: 'maker', kind: 'person', identity: 'maker', roles: ['ROLE_USERS'] } as const;
export const BOOKS = ['B1,FICC', 'B2,FICC', 'B3,RATES', 'B4,FICC'];
export const TRADES = [
  'T1,B1,EUR,100,10,1;-2;3',
  'T2,B1,USD,-300,20,-4;5;6',
  'T3,B2,EUR,50,30,0;0;-1',
  'T4,B3,USD,1000,40,7;8;-9',
];

export function startDesk({ config = [], ...options }: TestServerOptions = {}) {
  return TestServer.start({ ...options, config: [DESK_CONFIG, ...config] });
}

export function load(server: TestServer, store: string, lines: string[], query = '') {
  return server.feed.post(`servers/Risk/stores/${store}/loads?${query}`, Buffer.from(lines.join('\n')));
}

export const loadBooks = (server: TestServer, books = BOOKS) =>
  load(server, 'Books', ['BookId,Desk', ...books]);

let lastDay = 0;

/** A date of its own for one test, later than every other, so that tests share a server and no facts. */
export class Day {
  readonly date = new Date(Date.UTC(2026, 0, ++lastDay)).toISOString().slice(0, 10);

  constructor(readonly server: TestServer) {}

  static async loaded(server: TestServer, trades = TRADES) {
    const day = new Day(server);
    await loadBooks(server);
    await day.load(trades);
    return day;
  }

  load(trades: string[], mode = 'replace') {
    const lines = ['TradeId,BookId,Currency,MV,Notional,PnL', ...trades];
    return load(this.server, 'Trades', lines, `asOfDate=${this.date}&mode=${mode}`);
  }

  async start(scope: string, name = scope) {
    const target = { id: randomUUID(), name, seriesId: name, ...exposure, asOfDate: this.date, scope };
    const task = new Task(this.server, target);
    await task.freeze();
    return task;
  }

  /** A query's rows in order, each as its values joined by spaces. It reads the reviewable MV unless it says otherwise. */
  async lines(query: object = {}) {
    const body = { asOfDate: this.date, view: 'reviewable', measures: ['MV'], ...query };
    const { rows } = await this.server.feed.post('servers/Risk/cubes/Exposure/query', body);
    return rows.map((row) => Object.values(row).map(String).join(' ')).sort();
  }
}

export class Task {
  constructor(
    readonly server: TestServer,
    readonly target,
  ) {}

  get id() {
    return this.target.id;
  }

  freeze(keepAdjustments = false) {
    return this.server.get(Freezes).freeze(this.target, { status: 'INITIATED', keepAdjustments }, MAKER);
  }

  approve(approved = true) {
    return this.server
      .get(Freezes)
      .setStatus([{ id: this.id, status: approved ? 'APPROVED' : 'INITIATED', approved }]);
  }

  /** An input that is not an object is the `value`. */
  async adjust(type: string, location: string, input: unknown, more: object = {}) {
    const request = {
      type,
      location,
      input: typeof input === 'object' ? input : { value: input },
      reason: 'A test',
      ...more,
    };
    return (await this.adjustAll([request]))[0];
  }

  adjustAll(requests) {
    return this.server.get(Adjustments).create(this.id, requests, MAKER);
  }

  change(id: string, change: object) {
    return this.server.get(Adjustments).update(this.id, id, change, MAKER);
  }

  delete(id: string) {
    return this.server.get(Adjustments).delete(this.id, id, MAKER);
  }

  /** Drops the task's batches from the engine, as if that had come back empty. */
  async loseRows() {
    const [held] = await this.server
      .get(UnitOfWork)
      .query('SELECT * FROM fact_freeze WHERE id = $1', [this.id]);
    const engine = this.server.get(FactEngines).of('Risk');
    await engine.dropBatches('_frozen.Trades', [held.frozen_batch as string]);
    await engine.dropBatches('_changes.Trades', held.change_batches as string[]);
  }

  ledger() {
    return this.server.get(Adjustments).all(this.id);
  }

  async summary() {
    return (await this.server.get(Freezes).summaries([this.id])).get(this.id);
  }

  async drift() {
    return (await this.server.get(Freezes).drift([this.id])).get(this.id);
  }
}

/** The faults of work that must be refused as invalid. */
export async function faultsOf(work: Promise<unknown>) {
  const error = await work.then(
    () => new Error('It was accepted.'),
    (thrown) => thrown,
  );
  if (error instanceof InvalidProblem) return error.validationErrors;
  throw error;
}
