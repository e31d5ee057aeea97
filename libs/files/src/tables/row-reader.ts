import type { ValidationError } from 'countersign/platform/internal';
import { isFilled, type Row, textOf } from '../sources/source.js';
import { shown } from '../values/cell-text.js';
import { type CellReader, cellReader } from './cell-reader.js';
import { holdsNumbers } from './columns.js';
import type { Survey } from './survey.js';
import type { FoundColumn, Table } from './table.js';
import { looksLikeTotals, RunningTotals } from './totals-row.js';

export interface ReadRow {
  readonly index: number;
  readonly line: number;
  /** One for each found column. An empty or refused cell has none. */
  readonly values: readonly (string | undefined)[];
  readonly errors: readonly ValidationError[];
}

/** How often something happened, and where first. */
export interface Tally {
  readonly count: number;
  readonly line?: number;
  readonly text: string;
}

type Fault = Pick<ValidationError, 'column' | 'fieldName' | 'reason' | 'action'>;

export interface RowRules {
  /** A row fills at least one of these fields. */
  readonly anyOf?: readonly string[];
  /** The rows are added up later, so a last row that is the total of the others is refused. */
  readonly areSummed?: boolean;
}

/** Reads the rows of a surveyed table, in their order. */
export class RowReader {
  private index = 0;
  private row: Row;
  private short?: Tally;
  private readonly rounded = new Map<FoundColumn, Tally>();
  private readonly readers: CellReader[];
  private readonly totals: RunningTotals;

  constructor(
    private readonly table: Table,
    private readonly survey: Survey,
    private readonly rules: RowRules = {},
  ) {
    this.row = table.header;
    this.totals = new RunningTotals(table);
    this.readers = survey.conventions().map((conventions, at) => {
      const found = table.found[at] as FoundColumn;
      return cellReader(found.column, conventions, () => {
        this.rounded.set(found, this.tally(this.rounded.get(found), textOf(this.row.cells[found.position])));
      });
    });
  }

  read(row: Row): ReadRow {
    this.row = row;
    const index = this.index++;
    const misshapen = this.shapeFault(row);
    let faults: Fault[] = misshapen ? [misshapen] : [];
    const values = misshapen ? [] : this.table.found.map((found, at) => this.readCell(found, at, faults));
    if (!misshapen && faults.length === 0) faults = this.keyFaults(values);
    if (!misshapen && index === this.survey.rows - 1 && this.isTotals(row, values))
      faults = [totalsFault(row)];
    if (this.rules.areSummed) this.totals.add(values);
    return {
      index,
      line: row.line,
      values,
      errors: faults.map((fault) => ({ index, line: row.line, ...fault })),
    };
  }

  get roundedColumns(): FoundColumn[] {
    return this.table.found.filter((found) => this.rounded.has(found));
  }

  warnings(): string[] {
    const warnings = this.roundedColumns.map((found) =>
      roundingWarning(found, this.rounded.get(found) as Tally),
    );
    if (!this.short) return warnings;
    const { count, line } = this.short;
    return [
      ...warnings,
      `${counted(count, 'row')} ended early, first on line ${line}. The missing cells were read as empty.`,
    ];
  }

  private readCell(found: FoundColumn, at: number, faults: Fault[]): string | undefined {
    const { field, name, position, column } = found;
    const cell = this.row.cells[position] ?? '';
    const value = isFilled(cell) ? (this.readers[at]?.(cell) ?? '') : '';
    if (typeof value === 'string' && value !== '') return value;
    const place = { column: position + 1, fieldName: field };
    if (typeof value !== 'string') {
      faults.push({
        ...place,
        reason: `${name} ${shown(textOf(cell))} ${value.complaint}.`,
        action: value.action,
      });
    } else if (column.required === true) {
      faults.push({ ...place, reason: `${name} is empty.`, action: 'Fill it in, or remove the row.' });
    }
    return undefined;
  }

  private keyFaults(values: readonly (string | undefined)[]): Fault[] {
    const { anyOf = [] } = this.rules;
    const [fieldName] = anyOf;
    const isKey = (found: FoundColumn, at: number): boolean =>
      values[at] !== undefined && anyOf.includes(found.field);
    if (fieldName === undefined || this.table.found.some(isKey)) return [];
    const reason = `The row has no key: it leaves ${anyOf.join(', ')} empty.`;
    return [
      { column: this.table.columnOf(fieldName), fieldName, reason, action: 'Fill it in, or remove the row.' },
    ];
  }

  private shapeFault({ cells, strayQuoteAt }: Row): Fault | undefined {
    const { names, header, found, source } = this.table;
    if (strayQuoteAt !== undefined) {
      const reason = `The cell ${shown(textOf(cells[strayQuoteAt]))} goes on after its closing quote, or its quote is not closed.`;
      return {
        column: strayQuoteAt + 1,
        reason,
        action: 'Quote the whole cell, and write a quote within it twice.',
      };
    }
    if (cells.length > names.length) {
      const extra = cells.findIndex((cell, at) => at >= names.length && isFilled(cell));
      // A separator within a value pushes an empty last cell out, so empty ones pass only if every row has them.
      const isPushedOut =
        source.format === 'csv' && cells.length > Math.max(header.cells.length, this.survey.narrowest);
      if (extra >= 0 || isPushedOut) return this.tooManyCells(extra >= 0 ? extra : cells.length - 1);
    }
    if (found.every(({ position }) => textOf(cells[position]) === names[position]) && found.length > 1) {
      return { reason: 'The row repeats the header.', action: 'Remove it.' };
    }
    return source.format === 'csv' && cells.length < names.length ? this.tooFewCells() : undefined;
  }

  private tooManyCells(at: number): Fault {
    const { names, source } = this.table;
    const value = shown(textOf(this.row.cells[at]));
    const reason = `The row has too many cells: the header has ${names.length}, and cell ${at + 1} holds ${value}.`;
    const quote = source.separator
      ? `Put quotes around any value that holds ${shown(source.separator)}, or remove`
      : 'Remove';
    return { column: at + 1, reason, action: `${quote} the extra cells.` };
  }

  /** People leave out empty cells at the end of a row, but a lacking amount is more likely a file cut short. */
  private tooFewCells(): Fault | undefined {
    const { length } = this.row.cells;
    const lost = this.table.found.find(
      ({ position, column }) => position >= length && column.required && holdsNumbers(column),
    );
    if (!lost) return void (this.short = this.tally(this.short, ''));
    const reason = `The row has too few cells: it ends after ${length} of ${this.table.names.length}, before ${lost.name}.`;
    return {
      column: lost.position + 1,
      fieldName: lost.field,
      reason,
      action: 'Complete the row, or remove it.',
    };
  }

  private isTotals(row: Row, values: readonly (string | undefined)[]): boolean {
    const look = this.survey.rows > 1 ? looksLikeTotals(row, this.table) : 'no';
    return look === 'yes' || (look === 'if-it-adds-up' && this.totals.areMatchedBy(values));
  }

  private tally(before: Tally | undefined, text: string): Tally {
    return before ? { ...before, count: before.count + 1 } : { count: 1, line: this.row.line, text };
  }
}

function totalsFault(row: Row): Fault {
  const reason = `The last row, ${shown(row.cells.map(textOf).filter(Boolean).join(' '))}, is a totals row.`;
  return { column: 1, reason, action: 'Remove it, or its amounts would count twice.' };
}

export function roundingWarning({ name, column }: FoundColumn, { count, line, text }: Tally): string {
  const places = 'scale' in column ? column.scale : undefined;
  const example = `${shown(text)}${line === undefined ? '' : ` on line ${line}`}`;
  return `${name}: ${counted(count, 'value')} rounded to ${places} places, such as ${example}.`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
