import { COUNT_MEASURE } from 'countersign/cube/internal';
import type { SampledColumn } from 'countersign/files/internal';
import { Decimal } from 'countersign/platform/internal';
import type { ProposedModel } from './propose-model.js';

export interface ExampleLimit {
  readonly level: string;
  readonly measure: string;
  readonly value: string;
}

/** Names that need no escape in a scope or among scope keys. */
const PLAIN_NAME = /^[\p{L}\p{N}][\p{L}\p{N} _().-]*$/u;
const MOST_MEMBERS = 50;
/** The better ones first. */
const LEVELS = [/\bdesk\b/, /\b(book|portfolio)\b/, /\b(class|product|currency|ccy)\b/];
const MEASURES = [/\b(market ?value|mv|mtm|pv|npv|exposure)\b/, /\b(value|amount|pnl|delta|notional)\b/];

/** A ceiling for each member of one level, a little above the largest figure of the sample's last day. */
export function exampleLimit({ levels, sums, asOf }: ProposedModel): ExampleLimit | undefined {
  const usable = levels.filter(({ name }) => PLAIN_NAME.test(name));
  const coarse = usable.filter(({ type, values }) => {
    const { size } = new Set(values);
    return type === 'text' && size > 1 && size <= MOST_MEMBERS;
  });
  const level = bestOf(coarse, LEVELS) ?? usable[0];
  if (!level) return undefined;
  const amount = bestOf(sums, MEASURES);
  const lastDay = [...new Set(asOf?.values)].sort().at(-1);
  const totals = new Map<string | undefined, Decimal>();
  level.values.forEach((member, row) => {
    if (asOf?.values[row] !== lastDay) return;
    totals.set(member, new Decimal(amount ? (amount.values[row] ?? 0) : 1).plus(totals.get(member) ?? 0));
  });
  const largest = [...totals.values()].reduce(
    (most, total) => Decimal.max(most, total.abs()),
    new Decimal(1),
  );
  const value = largest.times('1.05').toSignificantDigits(2, Decimal.ROUND_UP).toFixed();
  return { level: level.name, measure: amount?.name ?? COUNT_MEASURE, value };
}

function bestOf(columns: readonly SampledColumn[], names: readonly RegExp[]): SampledColumn | undefined {
  return names.flatMap((name) => columns.filter(({ words }) => name.test(words)))[0] ?? columns[0];
}
