import { Decimal } from 'decimal.js';
import type { Schemas } from '../api/client';

export type Members = Readonly<Record<string, string>>;

/** Which facts a query reads. */
export type Facts = Omit<Schemas['QueryRequest'], 'levels' | 'measures' | 'formatted'>;

/** One of the queries whose answers stand side by side in a row. */
export interface Reading {
  readonly name: string;
  readonly facts: Facts;
  /** Splits each row's figures by this level's members. */
  readonly across?: string;
}

export interface Figure {
  readonly value: string | null;
  readonly error?: string;
}

export interface PivotRow {
  /** Empty for the total. */
  readonly member: string;
  readonly caption: string;
  readonly figures: Map<string, Figure>;
}

export interface PivotRows {
  readonly rows: readonly PivotRow[];
  /** The captions of the members that split the figures, in the level's order. */
  readonly across: ReadonlyMap<string, string>;
  /** In the approved view, how many of the facts nobody has signed. */
  readonly unsignedFacts: number;
}

const EMPTY: Figure = { value: null };
const Exact = Decimal.clone({ precision: 200 });

export function figureOf(row: PivotRow, reading: string, measure: string, across = ''): Figure {
  return row.figures.get(JSON.stringify([reading, measure, across])) ?? EMPTY;
}

/** A member that any reading has gets a row, so a book that has left since the freeze still shows. */
export function joinAnswers(
  answers: readonly (readonly [Reading, Schemas['QueryAnswer']])[],
  level: string | undefined,
  measures: readonly string[],
): PivotRows {
  const rows = new Map<string, PivotRow>();
  const across = new Map<string, string>();
  for (const [reading, answer] of answers) {
    const errors = new Map(answer.errors.map(({ row, measure, message }) => [`${row} ${measure}`, message]));
    for (const [index, cells] of answer.rows.entries()) {
      const named = (name: string | undefined): [member: string, caption: string] =>
        name === undefined
          ? ['', 'Total']
          : [cells[name] ?? '', answer.formattedRows?.[index]?.[name] ?? cells[name] ?? ''];
      const [member, caption] = named(level);
      const [column, columnCaption] = named(reading.across);
      const row = rows.get(member) ?? { member, caption, figures: new Map<string, Figure>() };
      rows.set(member, row);
      if (reading.across) across.set(column, columnCaption);
      for (const measure of measures) {
        const figure = { value: cells[measure] ?? null, error: errors.get(`${index} ${measure}`) };
        row.figures.set(JSON.stringify([reading.name, measure, column]), figure);
      }
    }
  }
  const unsignedFacts = Math.max(0, ...answers.map(([, answer]) => answer.unsignedFacts ?? 0));
  return { rows: [...rows.values()], across, unsignedFacts };
}

/** Empty where nothing differs. An empty side counts as zero, and a side in error leaves the difference unknown. */
export function differenceOf(after: Figure, before: Figure): Figure {
  const error = after.error ?? before.error;
  if (error) return { value: null, error };
  const difference = new Exact(after.value ?? 0).minus(before.value ?? 0);
  return difference.isZero() ? EMPTY : { value: difference.toFixed() };
}

/** Errors come first and empty figures last, in either order. */
export function sortedBy(
  rows: readonly PivotRow[],
  figure: (row: PivotRow) => Figure,
  order: 'asc' | 'desc',
): PivotRow[] {
  const sign = order === 'asc' ? 1 : -1;
  return rows
    .map((row) => {
      const { value, error } = figure(row);
      return { row, rank: error ? 0 : value === null ? 2 : 1, value: new Decimal(value ?? 0) };
    })
    .sort((one, other) => one.rank - other.rank || sign * one.value.comparedTo(other.value))
    .map(({ row }) => row);
}
