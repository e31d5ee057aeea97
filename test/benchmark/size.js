export const CURRENCIES = ['USD', 'EUR', 'GBP', 'JPY', 'CHF'];

/** The counts of loads and tasks shrink only below a tenth of the usual size, where the run is a check of the answers. */
export function sizeOf({ scale, facts = 5_000_000 * scale, limits = 100_000 * scale }) {
  const share = Math.min(1, 10 * scale);
  const nettingSets = Math.max(20, Math.round(limits / CURRENCIES.length));
  return {
    facts: Math.max(1000, Math.round(facts)),
    vectors: Math.max(100, Math.round(200_000 * scale)),
    nettingSets,
    limits: nettingSets * CURRENCIES.length,
    desks: Math.max(2, Math.round(200 * share)),
    intradayLoads: Math.max(10, Math.round(500 * share)),
  };
}
