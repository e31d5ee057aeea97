import { BANK, type Desk, DESKS, RATINGS, SECTORS, USD_RATES } from './bank-outline.js';
import { SeededRandom } from './seeded-random.js';

const OPENING_TRADES = 900;
const NEW_TRADES_A_DAY = 20;
const SCENARIOS = 250;
const COUNTERPARTIES = 32;
const CURRENCIES = ['USD', 'USD', 'USD', 'EUR', 'EUR', 'GBP', 'CHF', 'JPY'];

export type Table = readonly (readonly string[])[];

type Feed = 'MARKETS' | 'TREASURY';

function feedOf({ name }: Desk): Feed {
  return name === 'Treasury' ? 'TREASURY' : 'MARKETS';
}

interface Trade {
  readonly labels: readonly string[];
  readonly desk: Desk;
  readonly book: string;
  readonly currency: string;
  /** In dollars, and negative for a short position. */
  position: number;
  /** As a share of the position. */
  gain: number;
}

/** Invents a bank's files, one day after another. Its figures are drawn as doubles, and are exact from the file on. */
export class SyntheticBank {
  readonly bookTree: Table = [
    ['Node', 'Parent'],
    [BANK, ''],
    ...[...new Set(DESKS.map(({ division }) => division))].map((division) => [division, BANK]),
    ...DESKS.flatMap(({ name, division, books }) => [[name, division], ...books.map((book) => [book, name])]),
  ];
  readonly counterparties: Table;
  private readonly random = new SeededRandom(2026);
  private readonly rates = { ...USD_RATES };
  private readonly trades: Trade[] = [];
  /** By book, its market's move under each scenario. */
  private readonly moves = new Map<string, number[]>();

  constructor() {
    const rows = Array.from({ length: COUNTERPARTIES }, (_, at) => {
      const sector = this.random.pick(SECTORS);
      return [`${sector} ${String(at + 1).padStart(2, '0')}`, sector, this.random.pick(RATINGS)];
    });
    this.counterparties = [['Counterparty', 'Sector', 'Rating'], ...rows];
    const world = Array.from({ length: SCENARIOS }, () => this.random.normal());
    for (const book of DESKS.flatMap(({ books }) => books)) {
      this.moves.set(
        book,
        world.map((shared) => 0.6 * shared + 0.8 * this.random.normal()),
      );
    }
    this.openTrades(OPENING_TRADES);
  }

  nextDay(): { fxRates: Table; trades: Record<Feed, Table> } {
    const { random, rates } = this;
    for (const [currency, rate] of Object.entries(rates)) {
      if (currency !== 'USD') rates[currency] = rate * (1 + 0.004 * random.normal());
    }
    for (const trade of this.trades) {
      trade.gain += trade.desk.volatility * random.normal();
      // The credit desk builds up its positions, so that its breach has a history.
      if (trade.desk.name === 'Credit') trade.position *= 1.03;
    }
    this.openTrades(NEW_TRADES_A_DAY);
    const header = [
      'TradeId',
      'Product',
      'Counterparty',
      'Book',
      'Currency',
      'Notional',
      'MarketValue',
      'Dv01',
      'Pnl',
    ];
    const deliveredBy = (feed: Feed): Table => [
      header,
      ...this.trades.filter(({ desk }) => feedOf(desk) === feed).map((trade) => this.rowOf(trade)),
    ];
    return {
      fxRates: [
        ['Currency', 'UsdRate'],
        ...Object.entries(rates).map(([name, rate]) => [name, rate.toFixed(8)]),
      ],
      trades: { MARKETS: deliveredBy('MARKETS'), TREASURY: deliveredBy('TREASURY') },
    };
  }

  private openTrades(count: number): void {
    const { random } = this;
    for (let opened = 0; opened < count; opened++) {
      const desk = random.pick(DESKS);
      const [counterparty = ''] = random.pick(this.counterparties.slice(1));
      this.trades.push({
        labels: [`T${100_001 + this.trades.length}`, random.pick(desk.products), counterparty],
        desk,
        book: random.pick(desk.books),
        currency: random.pick(CURRENCIES),
        position: (random.fraction() < 0.72 ? 1 : -1) * 4e6 * Math.exp(0.7 * random.normal()),
        gain: 0.02 + 0.03 * random.normal(),
      });
    }
  }

  private rowOf({ labels, desk, book, currency, position, gain }: Trade): string[] {
    const local = position / (USD_RATES[currency] ?? 1);
    const pnl = (this.moves.get(book) ?? []).map((move) => (position * desk.volatility * move).toFixed(2));
    const notional = Math.round(Math.abs(local) / 10_000) * 10_000;
    const amounts = [notional, local * gain, -position * desk.rateSensitivity].map((amount) =>
      amount.toFixed(2),
    );
    return [...labels, book, currency, ...amounts, pnl.join(';')];
  }
}
