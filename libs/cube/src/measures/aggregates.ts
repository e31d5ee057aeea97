import { Decimal } from 'countersign/platform/internal';
import type { SqlDialect } from '../engine/sql-dialect.js';
import { amountColumn, WEIGHT_COLUMN } from '../engine/relation.js';
import { type FieldType, isNumeric, placesOf } from '../model/field-type.js';
import type { Field, Measure } from '../model/model.js';
import { printComputed } from '../model/formula.js';

/** A measure that the engine computes. */
export type BaseMeasure = Exclude<Measure, { kind: 'formula' | 'post-processor' }>;
type TailMeasure = Extract<Measure, { confidence: string }>;

/** An aggregate that can be taken of parts first, and of their results afterwards. */
export interface Aggregate {
  readonly operation: 'sum' | 'min' | 'max' | 'count' | 'distinct-count';
  readonly value: string;
}

/** What the engine says of one cell: a value, none, or a reason why there can be none. */
export type CellValue = string | null | { readonly error: string };

export interface MeasurePlan {
  /** SQL for the text that the engine returns, over the names of its aggregates. */
  readonly outputs: readonly string[];
  /** Turns one row of outputs into the cell. Absent where the one output is the value. */
  readonly finish?: (outputs: readonly (string | null)[]) => CellValue;
  /** The output that holds the length of the cell's longest vector. */
  readonly longestVectorAt?: number;
}

/** Gathers the aggregates that some measures need, each once, and the columns that those read. */
export class Aggregates {
  readonly list: Aggregate[] = [];
  readonly columns = new Set<string>();
  private readonly positions = new Map<string, number>();

  constructor(
    private readonly dialect: SqlDialect,
    private readonly scenarios: number,
  ) {}

  plan(measure: BaseMeasure): MeasurePlan {
    switch (measure.kind) {
      case 'count':
        return { outputs: [this.printed(this.add('sum', this.column(WEIGHT_COLUMN)), 0)] };
      case 'distinct-count':
        return this.distinctCount(measure.field);
      case 'min':
      case 'max':
        return {
          outputs: [
            this.printed(this.add(measure.kind, this.amount(measure.field)), placesOf(measure.field.type)),
          ],
        };
      case 'average':
        return this.average(measure.field);
      case 'sum':
        return this.sum(measure.field, measure.times);
      default:
        return this.tail(measure);
    }
  }

  private sum(field: Field, rate?: Field): MeasurePlan {
    const value = this.column(amountColumn(field));
    const total = this.printed(
      this.add('sum', this.times(value, field.type, rate)),
      placesOfProduct(field, rate),
    );
    if (!rate) return { outputs: [total] };
    return {
      outputs: [total, this.lackingRate(value, rate)],
      finish: ([sum = null, lacking]) => (lacking === '0' ? sum : noRate(rate)),
    };
  }

  /** A number is read net, and a row that counts as no fact brings no value. */
  private distinctCount(field: Field): MeasurePlan {
    const value = this.column(isNumeric(field.type) ? amountColumn(field) : field.column);
    const counted = `CASE WHEN ${this.column(WEIGHT_COLUMN)} > 0 THEN ${value} END`;
    return { outputs: [this.printed(this.add('distinct-count', counted), 0)] };
  }

  private average(field: Field): MeasurePlan {
    const amount = this.amount(field);
    return {
      outputs: [
        this.printed(this.add('sum', amount), placesOf(field.type)),
        this.printed(this.add('count', amount), 0),
      ],
      finish: ([sum, count]) => (sum && count ? printComputed(new Decimal(sum).dividedBy(count)) : null),
    };
  }

  /** One sum for each scenario is several times faster than unnesting the vectors. */
  private tail({ kind, field, times: rate, confidence }: TailMeasure): MeasurePlan {
    const { dialect } = this;
    const vector = this.column(amountColumn(field));
    const sums = Array.from({ length: this.scenarios }, (_, index) =>
      this.add('sum', this.times(dialect.vectorElement(vector, String(index + 1)), field.type, rate)),
    );
    const [shortest, longest] = [
      this.add('min', dialect.vectorLength(vector)),
      this.add('max', dialect.vectorLength(vector)),
    ];
    const [numerator, denominator] = new Decimal(1)
      .minus(confidence)
      .toFraction()
      .map((part) => part.toFixed());
    const size = dialect.quotient(`${longest} * ${numerator} + ${denominator} - 1`, `${denominator}`);
    const tail = kind === 'value-at-risk' ? dialect.lowest(sums, size) : dialect.sumOfLowest(sums, size);
    const counts = [size, shortest, longest].map((count) => this.printed(count, 0));
    return {
      outputs: [
        this.printed(tail, placesOfProduct(field, rate)),
        ...counts,
        ...(rate ? [this.lackingRate(vector, rate)] : []),
      ],
      longestVectorAt: 3,
      finish: ([value = null, count, least, most, lacking]) => {
        if (rate && lacking !== '0') return noRate(rate);
        if (least !== most)
          return { error: `The vectors of ${field.name} differ in length: ${least} and ${most}.` };
        if (kind === 'value-at-risk' || value === null) return value;
        return printComputed(new Decimal(value).dividedBy(count ?? 1));
      },
    };
  }

  private times(value: string, type: FieldType, rate?: Field): string {
    if (!rate) return this.dialect.exact(value, type);
    return `${this.dialect.exact(value, type, true)} * ${this.dialect.exact(this.column(rate.column), rate.type, true)}`;
  }

  private lackingRate(value: string, rate: Field): string {
    const lacks = `CASE WHEN ${value} IS NOT NULL AND ${this.column(rate.column)} IS NULL THEN 1 END`;
    return this.printed(this.add('count', lacks), 0);
  }

  private amount(field: Field): string {
    return this.dialect.exact(this.column(amountColumn(field)), field.type);
  }

  private column(name: string): string {
    this.columns.add(name);
    return this.dialect.name(name);
  }

  private printed(value: string, scale: number): string {
    return this.dialect.text(value, { kind: 'decimal', precision: 38, scale });
  }

  private add(operation: Aggregate['operation'], value: string): string {
    const key = `${operation} ${value}`;
    const position = this.positions.get(key) ?? this.list.push({ operation, value }) - 1;
    this.positions.set(key, position);
    return aggregateName(position);
  }
}

export function aggregateName(position: number): string {
  return `_a${position}`;
}

export function isBase(measure: Measure): measure is BaseMeasure {
  return measure.kind !== 'formula' && measure.kind !== 'post-processor';
}

/** Whether a measure must see each fact as one row, because it does not add up over a fact's adjustments. */
export function needsNetFacts({ kind }: BaseMeasure): boolean {
  return kind === 'min' || kind === 'max' || kind === 'average' || kind === 'distinct-count';
}

function placesOfProduct(field: Field, rate?: Field): number {
  return placesOf(field.type) + (rate ? placesOf(rate.type) : 0);
}

function noRate(rate: Field): CellValue {
  return { error: `Some facts have no ${rate.name} in ${rate.store}.` };
}
