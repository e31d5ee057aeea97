export interface Desk {
  readonly name: string;
  readonly division: string;
  readonly books: readonly string[];
  readonly products: readonly string[];
  /** A day's typical move, as a share of the notional. */
  readonly volatility: number;
  /** The change in value for one basis point, as a share of the notional. */
  readonly rateSensitivity: number;
}

export const BANK = 'Synthetic Bank';

export const DESKS: readonly Desk[] = [
  {
    name: 'Rates',
    division: 'Fixed Income',
    books: ['Government Bonds', 'Swaps', 'Inflation', 'Rate Options'],
    products: ['Bond', 'Interest Rate Swap', 'Swaption', 'Future'],
    volatility: 0.003,
    rateSensitivity: 0.0005,
  },
  {
    name: 'Credit',
    division: 'Fixed Income',
    books: ['Investment Grade', 'High Yield', 'Credit Indices'],
    products: ['Bond', 'Credit Default Swap'],
    volatility: 0.004,
    rateSensitivity: 0.0003,
  },
  {
    name: 'FX',
    division: 'Macro',
    books: ['G10 Forwards', 'Emerging Markets', 'FX Options'],
    products: ['FX Forward', 'FX Swap', 'FX Option'],
    volatility: 0.005,
    rateSensitivity: 0.00005,
  },
  {
    name: 'Commodities',
    division: 'Macro',
    books: ['Energy', 'Metals'],
    products: ['Future', 'Commodity Swap'],
    volatility: 0.009,
    rateSensitivity: 0.00002,
  },
  {
    name: 'Equities',
    division: 'Equity Markets',
    books: ['Cash Equities', 'Index Derivatives', 'Convertibles'],
    products: ['Share', 'Equity Option', 'Total Return Swap'],
    volatility: 0.007,
    rateSensitivity: 0.00002,
  },
  {
    name: 'Treasury',
    division: 'Group Functions',
    books: ['Liquidity Buffer', 'Funding'],
    products: ['Bond', 'Repo', 'Deposit'],
    volatility: 0.001,
    rateSensitivity: 0.0002,
  },
];

/** Dollars for one unit. */
export const USD_RATES: Readonly<Record<string, number>> = {
  USD: 1,
  EUR: 1.09,
  GBP: 1.27,
  CHF: 1.13,
  JPY: 0.0067,
};

export const SECTORS = ['Bank', 'Fund', 'Insurer', 'Corporate'];
export const RATINGS = ['AAA', 'AA', 'AA', 'A', 'A', 'A', 'BBB', 'BBB', 'BB'];
