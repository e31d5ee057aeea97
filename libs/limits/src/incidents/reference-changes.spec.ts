import { csvFile } from 'countersign/testing';
import { FRIDAY, MONDAY, riskDesk, TUESDAY } from '../risk-desk.fixture.js';

const BANK = {
  stores: {
    Books: { key: ['Book'], fields: { Book: 'string', Desk: 'string' } },
    Rates: { key: ['Currency'], 'as-of-field': 'AsOfDate', fields: { Currency: 'string', Rate: 'decimal' } },
    Trades: {
      key: ['Book'],
      'as-of-field': 'AsOfDate',
      fields: { Book: 'string', Currency: 'string', Amount: 'decimal' },
      references: { Books: { Book: 'Book' }, Rates: { Currency: 'Currency' } },
    },
  },
  cubes: {
    Exposure: {
      store: 'Trades',
      dimensions: { Desk: 'Desk' },
      measures: { MV: { sum: 'Amount', times: 'Rate' } },
    },
  },
};
const desk = riskDesk({ config: [{ servers: { Bank: BANK } }] });

const load = (path, ...rows) => desk.server.feed.post(`servers/Bank/stores/${path}`, csvFile(rows));
const books = (A, B) => load('Books/loads', ['Book', 'Desk'], ['A', A], ['B', B]);
const rate = (Rate, date = MONDAY, currency = 'USD') =>
  load(`Rates/loads?asOfDate=${date}`, ['Currency', 'Rate'], [currency, Rate]);
const trades = (B, date = MONDAY) =>
  load(`Trades/loads?asOfDate=${date}`, ['Book', 'Currency', 'Amount'], ['A', 'USD', 60], ['B', 'USD', B]);

/** The desk RATES holds both books, and is in breach. */
async function breach() {
  await books('RATES', 'RATES');
  await rate(1);
  await trades(60);
  const id = await desk.structure({ 'Desk=RATES': 100 }, { 'Server Name': 'Bank', 'Scope Keys': 'Desk' });
  const evaluated = async (date = MONDAY) => {
    await desk.evaluate(id, date);
    return (await desk.incidents(id))[0];
  };
  const path = `incidents/${(await evaluated()).id}`;
  return { evaluated, path, list: (what) => desk.as('viewer').items(`${path}/${what}`) };
}

beforeAll(() => desk.setDate(FRIDAY));

it('names the load that moved a book, in the incident, its run and its history', async () => {
  const { evaluated, list } = await breach();
  const { id: loadId } = await books('RATES', 'FX');
  const note = `Reference data changed since the place was last found in breach (load ${loadId} of Books). That may be why it is no longer found in breach.`;
  const referenceChange = { note, loads: [{ loadId, store: 'Books', loadedAt: expect.any(String) }] };

  expect(await evaluated()).toMatchObject({ status: 'RESOLVED', referenceChange });
  expect(await list('runs')).toMatchObject([{ referenceChange }]);
  expect((await list('history')).at(-1).details.referenceData).toBe(note);

  await books('RATES', 'RATES');
  expect(await evaluated()).toMatchObject({ status: 'BREACHED', referenceChange: null });
  expect(await list('runs')).toMatchObject([{ referenceChange }, { referenceChange: null }]);
});

it('names no load that changed nothing, or after which the breach was still found', async () => {
  const { evaluated } = await breach();
  await rate(1, MONDAY);
  await load('Books/loads?mode=upsert', ['Book', 'Desk'], ['C', 'FX']);
  await evaluated();
  await load('Books/loads?mode=upsert', ['Book', 'Desk'], ['C', 'FX']);
  await trades(1);
  expect(await evaluated()).toMatchObject({ status: 'RESOLVED', referenceChange: null });
});

it("does not take a new day's rates for a change", async () => {
  const { evaluated } = await breach();
  await rate(0.5, TUESDAY);
  await trades(60, TUESDAY);
  expect(await evaluated(TUESDAY)).toMatchObject({ status: 'RESOLVED', referenceChange: null });
});

it('remembers the load while the place cannot be judged', async () => {
  const { evaluated } = await breach();
  const { id: loadId } = await books('RATES', 'FX');
  await rate(1, MONDAY, 'EUR');
  expect(await evaluated()).toMatchObject({ flag: 'ERROR', referenceChange: null });
  await rate(1);
  expect((await evaluated()).referenceChange.loads[0].loadId).toBe(loadId);
});

it('names the load that emptied a desk, also once a review has closed the incident', async () => {
  const { evaluated, path, list } = await breach();
  const { id: loadId } = await books('FX', 'FX');
  const referenceChange = { loads: [{ loadId }] };
  expect(await evaluated()).toMatchObject({ flag: 'NO_DATA', referenceChange });
  await desk.as('maker').act(path, 'REVIEW');
  expect(await list('runs')).toMatchObject([{ endedAt: expect.any(String), referenceChange }]);
});
