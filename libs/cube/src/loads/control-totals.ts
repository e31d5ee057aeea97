import {
  Decimal,
  InvalidProblem,
  parseAmount,
  suggestNearest,
  type ValidationError,
} from 'countersign/platform/internal';
import { isNumeric, placesOf } from '../model/field-type.js';
import type { Field } from '../model/model.js';
import type { LoadTarget } from './load-source.js';

/** What the sender says that a load holds, over all its dates. */
export interface ControlTotals {
  readonly rows?: number;
  readonly totals: readonly { readonly field: Field; readonly amount: string }[];
}

const RESEND = 'Nothing was stored. Check that the file is whole and is the right one, and send it again.';

export function readControlTotals(
  target: LoadTarget,
  { expectRows, expectTotal = [] }: { expectRows?: number; expectTotal?: string | readonly string[] },
): ControlTotals {
  return { rows: expectRows, totals: [expectTotal].flat().map((text) => readTotal(target, text)) };
}

/** `sums` are in the order of the totals. */
export function controlTotalFaults(
  expected: ControlTotals,
  rows: number,
  sums: readonly string[],
): ValidationError[] {
  const faults: ValidationError[] = [];
  if (expected.rows !== undefined && expected.rows !== rows) {
    const reason = `The load was expected to have ${expected.rows} ${expected.rows === 1 ? 'row' : 'rows'}, and has ${rows}.`;
    faults.push({ fieldName: 'expectRows', reason, action: RESEND });
  }
  for (const [at, { field, amount }] of expected.totals.entries()) {
    const found = new Decimal(sums[at] ?? 0);
    if (found.equals(amount)) continue;
    const places = placesOf(field.type);
    const rounding =
      new Decimal(amount).decimalPlaces() > places ? ` Each value is rounded to ${places} places first.` : '';
    const reason = `${field.name} was expected to total ${amount}, and totals ${found.toFixed()}.${rounding}`;
    faults.push({ fieldName: 'expectTotal', reason, action: RESEND });
  }
  return faults;
}

function readTotal({ store, mode }: LoadTarget, text: string): ControlTotals['totals'][number] {
  const colon = text.lastIndexOf(':');
  const [name, amount] = [text.slice(0, colon).trim(), parseAmount(text.slice(colon + 1))];
  if (colon < 1 || amount === undefined)
    throw refusal(
      `"${text}" is not a field and an amount.`,
      'Write it as MarketValue:1234.56, with a point and no separators.',
    );
  const numeric = store.fields.filter(({ type }) => isNumeric(type));
  const field = numeric.find((each) => each.name === name);
  if (!field) {
    const names = numeric.map((each) => each.name);
    throw refusal(
      `The store ${store.name} has no numeric field "${name}".${suggestNearest(name, names)}`,
      names.length > 0 ? `Use one of: ${names.join(', ')}.` : 'Use expectRows.',
    );
  }
  if (mode === 'delete' && !store.key.includes(name))
    throw refusal(`A deletion reads only keys, so it has no total of ${name}.`, 'Use expectRows.');
  return { field, amount };
}

function refusal(reason: string, action: string): InvalidProblem {
  return new InvalidProblem({ fieldName: 'expectTotal', reason, action });
}
