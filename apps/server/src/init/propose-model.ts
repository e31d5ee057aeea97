import { COUNT_MEASURE } from 'countersign/cube/internal';
import type { FileSample, SampledColumn } from 'countersign/files/internal';
import { proposeKey } from './propose-key.js';

/** A store and a cube, in the words of the configuration. */
export interface ProposedModel {
  readonly key: readonly string[];
  readonly asOfField: string;
  /** The file's own column for the as-of field, if it has one. */
  readonly asOf?: SampledColumn;
  readonly fields: ReadonlyMap<string, string>;
  readonly levels: readonly SampledColumn[];
  readonly measures: ReadonlyMap<string, Readonly<Record<string, string>>>;
  /** The columns whose measure is a sum. */
  readonly sums: readonly SampledColumn[];
  /** What the reader should check. */
  readonly notes: readonly string[];
}

const AS_OF_LEVEL = 'AsOfDate';
const NAMES_THE_DAY =
  /^(as ?of|cob|business|valuation|position|report(ing)?|snapshot|eod|stichtag)( ?date)?$/;
const NAMES_A_PERIOD = /\b(year|quarter|month|week|day)\b/;
/** Figures that mean nothing when they are added up. */
const NAMES_A_RATE =
  /\b(rate|price|strike|yield|spread|ratio|percent|pct|weight|shift ?size|vol|volatility|coupon)( \d+)?$/;

const DEFAULT_SCALE = 4;
const MAX_SCALE = 10;
const VECTOR_SCALE = 6;
/** Room for amounts a hundred times the largest one seen. */
const SPARE_DIGITS = 2;

export function proposeModel(sample: FileSample): ProposedModel {
  const notes: string[] = [];
  const columns = sample.columns.filter(({ name, doubt }) => {
    // The configuration would look such a name up in the environment.
    const isUsable = !name.includes('${');
    if (!isUsable) notes.push(`The column ${name} is left out, because a name cannot hold "\${".`);
    else if (doubt) notes.push(`${name} is text, because ${doubt}.`);
    return isUsable;
  });
  const days = columns.filter(({ type, values }) => type === 'date' && !values.includes(undefined));
  const asOf =
    days.find(({ words }) => NAMES_THE_DAY.test(words)) ??
    days.find(({ words }) => /^(date|datum)$/.test(words));
  const fields = new Map(columns.map((column) => [column.name, typeOf(column, notes)]));
  const isAmount = ({ name, type }: SampledColumn): boolean =>
    type === 'decimal' && fields.get(name) !== 'integer';
  const members = columns.filter(
    (column) => column !== asOf && column.type !== 'vector' && !isAmount(column),
  );
  const sums = columns.filter((column) => isAmount(column) && !NAMES_A_RATE.test(column.words));
  const key = proposeKey(members, asOf).map(({ name }) => name);
  if (key.length === 0)
    notes.push('No columns tell the rows apart, so the store has no key, and a repeated row counts twice.');
  if (!sample.isWhole) notes.push(`Only the first ${sample.rows.toLocaleString('en')} rows were looked at.`);
  const taken = new Set(columns.map(({ words }) => words.replaceAll(' ', '')));
  return {
    key,
    asOf,
    asOfField: asOf?.name ?? (taken.has('asofdate') ? 'Day of the load' : AS_OF_LEVEL),
    fields,
    levels: members.filter(({ name }) => name !== AS_OF_LEVEL),
    measures: new Map(
      columns.flatMap((column) =>
        column.type === 'vector' || isAmount(column) ? measuresOf(column, sums) : [],
      ),
    ),
    sums,
    notes,
  };
}

function measuresOf(
  column: SampledColumn,
  sums: readonly SampledColumn[],
): [string, Record<string, string>][] {
  const { name, type } = column;
  if (name === COUNT_MEASURE) return [[`Sum of ${name}`, { sum: name }]];
  if (type !== 'vector')
    return [sums.includes(column) ? [name, { sum: name }] : [`Average ${name}`, { average: name }]];
  return [
    [`${name} VaR 99`, { 'value-at-risk': name, confidence: '0.99' }],
    [`${name} ES 97.5`, { 'expected-shortfall': name, confidence: '0.975' }],
  ];
}

/** Whole amounts are decimals too, since tomorrow's file may have cents. */
function typeOf({ name, words, type, values }: SampledColumn, notes: string[]): string {
  if (type !== 'decimal' && type !== 'vector') return type === 'text' ? 'string' : type;
  const { whole, places } = digitsIn(values);
  if (type === 'decimal' && places === 0 && whole <= 8 && NAMES_A_PERIOD.test(words)) return 'integer';
  const scale = type === 'vector' ? VECTOR_SCALE : Math.min(Math.max(places, DEFAULT_SCALE), MAX_SCALE);
  if (places > scale) notes.push(`${name} has up to ${places} places, and will be rounded to ${scale}.`);
  if (type === 'vector') return type;
  const needed = whole + SPARE_DIGITS + scale;
  if (needed <= 18) return scale === DEFAULT_SCALE ? 'decimal' : `decimal(18,${scale})`;
  return `decimal(${needed <= 28 ? 28 : 38},${scale})`;
}

function digitsIn(values: SampledColumn['values']): { whole: number; places: number } {
  const most = { whole: 0, places: 0 };
  for (const value of values) {
    for (const number of value?.split(';') ?? []) {
      const [whole = '', places = ''] = number.replace('-', '').split('.');
      most.whole = Math.max(most.whole, whole.length);
      most.places = Math.max(most.places, places.length);
    }
  }
  return most;
}
