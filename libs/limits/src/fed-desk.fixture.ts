import { csvFile } from 'countersign/testing';
import { riskDesk } from './risk-desk.fixture.js';

const DUE = { time: '07:00', 'time-zone': 'UTC', 'days-after': 1 };

const BANK = {
  stores: {
    Trades: {
      key: ['TradeId'],
      'as-of-field': 'AsOfDate',
      fields: { TradeId: 'string', Desk: 'string', Book: 'string', Amount: 'decimal' },
      feeds: { FRONT: { due: DUE }, LOANS: { due: DUE, scope: 'Desk=LENDING' } },
    },
  },
  cubes: {
    Exposure: {
      store: 'Trades',
      dimensions: { Desk: 'Desk', Book: 'Book' },
      measures: { MV: { sum: 'Amount' }, Largest: { max: 'Amount' } },
    },
  },
};

/** A desk whose server `Bank` gets its trades from FRONT, which bears on everything, and from LOANS, for one desk. */
export function fedDesk({ config = [], ...options } = {}) {
  const desk = riskDesk({ ...options, config: [{ servers: { Bank: BANK } }, ...config] });
  const store = 'servers/Bank/stores/Trades';
  return Object.assign(desk, {
    /** `{ RATES: 5 }` is one trade on each desk, in a book that is named after the feed. */
    async deliver(feed, date, trades) {
      const rows = Object.entries(trades).map(([name, amount]) => [`${feed} ${name}`, name, feed, amount]);
      const file = csvFile([['TradeId', 'Desk', 'Book', 'Amount'], ...rows]);
      await desk.server.feed.post(`${store}/loads?feed=${feed}&asOfDate=${date}`, file);
    },
    waive: (feed, asOfDate) =>
      desk
        .as('checker')
        .ok('POST', `${store}/deliveries/${feed}/waive`, { asOfDate, reason: 'The system is down' }),
    fedStructure: (limits, columns = {}) =>
      desk.structure(limits, { 'Server Name': 'Bank', 'Scope Keys': 'Desk|Book', ...columns }),
  });
}

/** Gives one weekday after another, so that tests which share a server share no date. */
export function weekdays(after = '2026-03-01'): () => string {
  const day = new Date(after);
  return () => {
    do day.setUTCDate(day.getUTCDate() + 1);
    while (day.getUTCDay() % 6 === 0);
    return day.toISOString().slice(0, 10);
  };
}
