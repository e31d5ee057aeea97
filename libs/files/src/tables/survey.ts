import { InvalidProblem, type ValidationError } from 'countersign/platform/internal';
import { isFilled, type Row } from '../sources/source.js';
import { shown, trimBlanks } from '../values/cell-text.js';
import {
  DAY_FIRST,
  dateEvidence,
  type Evidence,
  MONTH_FIRST,
  numberEvidence,
  type PlacedText,
  settleDecimalMark,
} from '../values/conventions.js';
import { type DateConvention, readDate } from '../values/date-text.js';
import { type DecimalMark, readNumber } from '../values/number-text.js';
import { type Conventions, numbersIn } from './cell-reader.js';
import { holdsNumbers } from './columns.js';
import type { FoundColumn, Table } from './table.js';

/** A first look at the rows, which decides each column's conventions before any value is read. */
export class Survey {
  rows = 0;
  characters = 0;
  /** The fewest cells that any row has. */
  narrowest = Infinity;
  private readonly numbers = new Map<FoundColumn, Evidence<DecimalMark>>();
  private readonly dates = new Map<FoundColumn, Evidence<DateConvention>>();

  constructor(private readonly table: Table) {
    const { decimalMark, dates } = table.reading.stated;
    for (const found of table.found) {
      if (holdsNumbers(found.column) && !decimalMark) this.numbers.set(found, numberEvidence());
      if (found.column.type === 'date' && !dates) this.dates.set(found, dateEvidence());
    }
  }

  add(row: Row): void {
    const index = this.rows++;
    for (const cell of row.cells) this.characters += 1 + (typeof cell === 'string' ? cell : cell.text).length;
    this.narrowest = Math.min(this.narrowest, row.cells.length);
    // The cells of a row that is too long may stand in the wrong columns.
    if (row.cells.length > this.table.names.length && row.cells.slice(this.table.names.length).some(isFilled))
      return;
    for (const [{ position, column }, evidence] of this.numbers) {
      const cell = row.cells[position];
      if (typeof cell !== 'string') continue;
      for (const text of numbersIn(trimBlanks(cell), column)) evidence.add(text, row.line, index);
    }
    for (const [{ position }, evidence] of this.dates) {
      const cell = row.cells[position];
      if (typeof cell === 'string') evidence.add(trimBlanks(cell), row.line, index);
    }
  }

  get isAmbiguous(): boolean {
    return this.doubts().length > 0;
  }

  /** The conventions of each found column, in their order. Refuses the file if it leaves one open. */
  conventions(): Conventions[] {
    if (this.isAmbiguous) throw new InvalidProblem(this.doubts());
    return this.table.found.map((found) => ({
      decimalMark: this.decimalMarkOf(found) as DecimalMark,
      dates: this.provenDates(found) ?? DAY_FIRST,
    }));
  }

  /** The decimal mark that holds for any further rows, provided that it reads all of their numbers. */
  lastingDecimalMark(found: FoundColumn): DecimalMark | undefined {
    const proven = new Set([...this.numbers.values()].flatMap((evidence) => evidence.proven ?? []));
    const byFile = proven.size === 0 && this.table.source.separator === ',' ? 'point' : undefined;
    const byOthers = proven.size === 1 ? [...proven][0] : byFile;
    return this.table.reading.stated.decimalMark ?? this.numbers.get(found)?.proven ?? byOthers;
  }

  provenDates(found: FoundColumn): DateConvention | undefined {
    return this.table.reading.stated.dates ?? this.dates.get(found)?.proven;
  }

  private doubts(): ValidationError[] {
    return this.table.found.flatMap((found) => {
      const mark = this.decimalMarkOf(found);
      const order = this.dates.get(found);
      if (typeof mark === 'object') return [numberDoubt(found, mark)];
      return order?.doubtful && !order.proven ? [dateDoubt(found, order.doubtful)] : [];
    });
  }

  private decimalMarkOf(found: FoundColumn): DecimalMark | PlacedText {
    const own = this.numbers.get(found);
    if (!own) return this.table.reading.stated.decimalMark ?? 'point';
    return settleDecimalMark(own, [...this.numbers.values()], this.table.source.separator);
  }
}

function numberDoubt(found: FoundColumn, value: PlacedText): ValidationError {
  const readings = `${readNumber(value.text, 'point')} or ${readNumber(value.text, 'comma')}`;
  return doubt(found, value, readings, 'Give the option decimal: decimal=point or decimal=comma.');
}

function dateDoubt(found: FoundColumn, value: PlacedText): ValidationError {
  const readings = `${readDate(value.text, DAY_FIRST)} or ${readDate(value.text, MONTH_FIRST)}`;
  const action = 'Give the option dateFormat: dateFormat=dd/MM/yyyy or dateFormat=MM/dd/yyyy.';
  return doubt(found, value, readings, action);
}

function doubt(found: FoundColumn, value: PlacedText, readings: string, action: string): ValidationError {
  const reason = `${found.name} is ambiguous: ${shown(value.text)} could be ${readings}, and no other value settles it.`;
  return {
    index: value.index,
    line: value.line,
    column: found.position + 1,
    fieldName: found.field,
    reason,
    action,
  };
}

/** Surveys every row. `check` sees the survey grow, and may refuse a file that is too large. */
export async function surveyTable(table: Table, check: (survey: Survey) => void): Promise<Survey> {
  const survey = new Survey(table);
  for await (const rows of table.rows()) {
    for (const row of rows) survey.add(row);
    check(survey);
  }
  return survey;
}
