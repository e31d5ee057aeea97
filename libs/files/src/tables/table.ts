import { InvalidProblem, type ValidationError } from 'countersign/platform/internal';
import { openSources } from '../sources/open-sources.js';
import type { Reading } from '../sources/reading.js';
import type { Row, Source } from '../sources/source.js';
import { shown } from '../values/cell-text.js';
import type { Column, Columns } from './columns.js';
import { findHeader } from './find-header.js';
import { looksMistyped, matchHeader, namesIn } from './match-header.js';

/** A declared column, at its place in one file. */
export interface FoundColumn {
  readonly field: string;
  /** As messages name it. */
  readonly name: string;
  /** From 0. */
  readonly position: number;
  readonly column: Column;
}

const MAX_NAMES_SHOWN = 30;

/** A file whose header has been found. */
export class Table {
  readonly names: readonly string[];
  readonly found: readonly FoundColumn[];
  private readonly positions: ReadonlyMap<string, readonly number[]>;

  constructor(
    readonly source: Source,
    readonly header: Row,
    readonly columns: Columns,
    readonly reading: Reading,
  ) {
    this.names = namesIn(header);
    this.positions = matchHeader(this.names, columns);
    this.found = Object.entries(columns).flatMap(([field, column]) => {
      const [position] = this.positions.get(field) ?? [];
      return position === undefined ? [] : [{ field, name: column.header ?? field, position, column }];
    });
  }

  static async open(path: string, columns: Columns, reading: Reading): Promise<Table> {
    const { source, row } = await findHeader(await openSources(path, reading), columns, reading);
    return new Table(source, row, columns, reading);
  }

  /** The rows below the header, in batches. */
  async *rows(): AsyncGenerator<readonly Row[]> {
    const { line } = this.header;
    for await (const batch of this.source.rows()) {
      this.reading.signal?.throwIfAborted();
      yield (batch[0]?.line ?? 0) > line ? batch : batch.filter((row) => row.line > line);
    }
  }

  async firstRows(count: number): Promise<Row[]> {
    const rows: Row[] = [];
    for await (const batch of this.rows()) {
      if (rows.push(...batch.slice(0, count - rows.length)) === count) break;
    }
    return rows;
  }

  /** The place of a field's column, from 1. */
  columnOf(field: string): number | undefined {
    const [position] = this.positions.get(field) ?? [];
    return position === undefined ? undefined : position + 1;
  }

  /** The headers that match no field. */
  get unknownNames(): string[] {
    const known = new Set([...this.positions.values()].flat());
    return this.names.filter((name, at) => name !== '' && !known.has(at));
  }

  /** Refuses a header that lacks a required column or has one twice, or, if asked, seems to misspell one. */
  checkHeader({ refuseMistyped }: { refuseMistyped: boolean }): void {
    const errors = Object.entries(this.columns).flatMap(([field, column]) => {
      const fault = this.positions.has(field)
        ? this.repeated(field)
        : this.missing(field, column, refuseMistyped);
      return fault ? [{ line: this.header.line, fieldName: field, ...fault }] : [];
    });
    if (errors.length > 0) throw new InvalidProblem(errors);
    if (this.found.length > 0) return;
    const action = `Give the file a header row with the columns ${Object.keys(this.columns).join(', ')}.`;
    const reason = `No column of the file is known. ${this.describeHeader()}`;
    throw new InvalidProblem({ line: this.header.line, reason, action });
  }

  private repeated(field: string): ValidationError | undefined {
    const [first = 0, second] = this.positions.get(field) ?? [];
    if (second === undefined) return undefined;
    const reason = `The column ${shown(this.names[second] ?? '')} is there twice, as columns ${first + 1} and ${second + 1}.`;
    return { column: second + 1, reason, action: 'Remove or rename one of them.' };
  }

  private missing(field: string, column: Column, refuseMistyped: boolean): ValidationError | undefined {
    if (!column.required && !refuseMistyped) return undefined;
    const name = shown(column.header ?? field);
    const near = this.unknownNames.find((unknown) => looksMistyped(unknown, field, column));
    if (near !== undefined) {
      const reason = `The file has no column ${name}, but has ${shown(near)}.`;
      return {
        column: this.names.indexOf(near) + 1,
        reason,
        action: `Rename it to ${name}, if that is meant.`,
      };
    }
    if (!column.required) return undefined;
    const hint =
      this.source.format === 'csv' && this.names.length === 1 ? ', or give the option separator' : '';
    return {
      reason: `The column ${name} is missing. ${this.describeHeader()}`,
      action: `Add the column${hint}.`,
    };
  }

  private describeHeader(): string {
    const more = this.names.length > MAX_NAMES_SHOWN ? ' and more' : '';
    const header = `The header has ${this.names.slice(0, MAX_NAMES_SHOWN).map(shown).join(', ')}${more}.`;
    if (this.found.length > 0 || this.source.format === 'parquet') return header;
    return `${header} At most ${this.reading.bounds.maxTitleRows} rows may stand above it (files.max-title-rows).`;
  }
}
