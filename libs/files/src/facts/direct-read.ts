import { stat } from 'node:fs/promises';
import { messageOf } from 'countersign/platform/internal';
import { CsvSplitter } from '../sources/csv-rows.js';
import { isParquet } from '../sources/parquet.js';
import { literal, ScratchDuckDb } from '../sources/scratch-duckdb.js';
import { bytesAt } from '../sources/unpack.js';
import { countLines } from '../sources/utf8-file.js';
import type { DecimalColumn } from '../tables/columns.js';
import { RowReader, roundingWarning } from '../tables/row-reader.js';
import { Survey } from '../tables/survey.js';
import type { FoundColumn, Table } from '../tables/table.js';
import { looksLikeTotals } from '../tables/totals-row.js';
import { BLANKS } from '../values/cell-text.js';
import {
  checkedValue,
  EXTRA_PLACES,
  GIVE_UP,
  type KnownConventions,
  losesPlaces,
  matches,
  trimmed,
} from './checked-values.js';
import { readCsv, selectList } from './column-sql.js';

/** A file of no more rows than this is read row by row, which takes a few milliseconds. */
export const SAMPLE_ROWS = 2000;
const EDGE_BYTES = 2 ** 17;

/**
 * Lets DuckDB read a large file where it lies, under the conventions that its first rows show. It either gives what
 * the reading row by row would give, or fails. It never explains a fault: that is left to the other reading.
 */
export class DirectRead {
  private isParallel = true;

  private constructor(
    private readonly table: Table,
    private readonly sample: Survey,
    private readonly anyOf: readonly string[],
    private rounding: readonly FoundColumn[],
  ) {}

  /** Gives nothing for a file that is small, or that its first or last rows show to need a closer reading. */
  static async plan(
    table: Table,
    anyOf: readonly string[],
    sampleRows = SAMPLE_ROWS,
  ): Promise<DirectRead | undefined> {
    if (table.source.format === 'xlsx' || table.found.some(({ column }) => !checkedValue('c0', column, {})))
      return undefined;
    const rows = await table.firstRows(sampleRows + 1);
    if (rows.length <= sampleRows) return undefined;
    const sample = new Survey(table);
    for (const row of rows) sample.add(row);
    if (sample.isAmbiguous) return undefined;
    const reader = new RowReader(table, sample, { anyOf });
    if (rows.some((row) => reader.read(row).errors.length > 0)) return undefined;
    const plan = new DirectRead(table, sample, anyOf, reader.roundedColumns);
    return (await plan.hasPlainEdges()) && (await plan.isWithinBound()) ? plan : undefined;
  }

  get select(): string {
    const list = selectList(
      this.table,
      (found) => checkedValue(`c${found.position}`, found.column, this.known(found)) ?? GIVE_UP,
    );
    return `SELECT ${list} FROM ${this.cells} WHERE ${this.isRow}`;
  }

  /** Learns from a failure of `select`, and tells whether it is worth another try. */
  adaptTo(failure: unknown): boolean {
    const message = messageOf(failure);
    const decimals = this.table.found.filter(
      ({ column }) => column.type === 'decimal' || column.type === 'vector',
    );
    if (message.includes(EXTRA_PLACES) && this.rounding.length < decimals.length) this.rounding = decimals;
    // DuckDB cannot count each row's cells on several threads once a cell holds a line break.
    else if (message.includes('null_padding in conjunction') && this.isParallel) this.isParallel = false;
    else return false;
    return true;
  }

  /** Counts the rounded values, if there can be any, in a pass over their columns alone. */
  async warnings(): Promise<string[]> {
    if (this.rounding.length === 0) return [];
    const examples = this.rounding.map((found, at) => {
      const cell = `c${found.position}`;
      return `CASE WHEN ${losesPlaces(cell, found.column as DecimalColumn, this.known(found).decimalMark)} THEN ${cell} END AS r${at}`;
    });
    const tallies = this.rounding.map(
      (_found, at) => `CAST(count(r${at}) AS VARCHAR), ${trimmed(`min(r${at})`)}`,
    );
    const [row = []] = await ScratchDuckDb.query(
      `SELECT ${tallies.join(', ')} FROM (SELECT ${examples.join(', ')} FROM ${this.cells})`,
    );
    return this.rounding.flatMap((found, at) => {
      const count = Number(row[2 * at]);
      return count === 0 ? [] : [roundingWarning(found, { count, text: row[2 * at + 1] ?? '' })];
    });
  }

  private known(found: FoundColumn): KnownConventions {
    const { source } = this.table;
    const isTyped = isParquet(source) && source.isNumeric[found.position];
    return {
      decimalMark: isTyped ? 'point' : this.sample.lastingDecimalMark(found),
      dates: this.sample.provenDates(found),
      mayRound: this.rounding.includes(found),
    };
  }

  /** How many cells each row must have. */
  private get width(): number {
    return Math.max(this.table.names.length, this.sample.narrowest);
  }

  /** DuckDB drops an empty cell too many in silence, so it is told of one more column, which must stay NULL. */
  private get cells(): string {
    const { source, header, reading } = this.table;
    if (isParquet(source)) return source.texts;
    const more = `, skip = ${header.line}, nullstr = chr(1), null_padding = true, parallel = ${this.isParallel}`;
    return readCsv(source.path, this.width + 1, source.separator ?? ',', reading.bounds.maxRowSize, more);
  }

  /** True for a row of facts, and false for an empty one. */
  private get isRow(): string {
    const { found, names, source } = this.table;
    const cells = Array.from({ length: this.width }, (_none, at) => `c${at}`);
    const isText = source.format === 'csv';
    const shape = isText ? [`c${this.width} IS NULL`, `c${this.width - 1} IS NOT NULL`] : [];
    const keys = this.anyOf.length === 0 ? found : found.filter(({ field }) => this.anyOf.includes(field));
    const isFilled = (cell: string): string => `NOT ${matches(cell, `[${BLANKS}]*`)}`;
    const startsPlainly = (cell: string): string => `${cell} >= '!' AND ${cell} < '~'`;
    const keyIs = (test: (cell: string) => string): string =>
      keys.map(({ position }) => test(`c${position}`)).join(' OR ') || 'false';
    const isNoHeader = found
      .map(({ position }) => `c${position} <> ${literal(names[position] ?? '')}`)
      .join(' OR ');
    const sound = [
      ...shape,
      ...cells.slice(names.length).map((cell) => `${cell} = ''`),
      `(${isNoHeader})`,
    ].join(' AND ');
    const whole = `concat(${[...cells, ...(isText ? [`c${this.width}`] : [])].join(', ')})`;
    return `CASE WHEN ${sound} AND (${keyIs(startsPlainly)}) THEN true WHEN NOT ${isFilled(whole)} THEN false
      WHEN ${sound} AND (${keyIs(isFilled)}) THEN true ELSE ${GIVE_UP} END`;
  }

  /** Whether DuckDB will count the lines down to the header as we do, and the last row is no totals row. */
  private async hasPlainEdges(): Promise<boolean> {
    const { source, header, reading } = this.table;
    if (isParquet(source)) {
      const [cells = []] = await ScratchDuckDb.query(
        `FROM ${source.texts} OFFSET ${source.rowCount - 1}`,
      ).catch(() => []);
      return (
        cells.length > 0 &&
        looksLikeTotals({ line: 0, cells: cells.map((cell) => cell ?? '') }, this.table) === 'no'
      );
    }
    const splitter = new CsvSplitter(source.separator ?? ',', reading.bounds.maxRowSize);
    const top = (await bytesAt(source.path, 'start', EDGE_BYTES))
      .toString()
      .split(/(\r\n?|\n)/, 2 * header.line + 1);
    const lineEnds = new Set(top.filter((_piece, at) => at % 2 === 1));
    if (
      top.length <= 2 * header.line ||
      lineEnds.size > 1 ||
      !top.slice(0, -1).every((line) => splitter.isPlainLine(line))
    )
      return false;
    const tail = (await bytesAt(source.path, 'end', EDGE_BYTES))
      .toString()
      .split(/[\r\n]/)
      .slice(1);
    const lastLine = tail.findLast((line) => /[\p{L}\p{N}]/u.test(line));
    if (lastLine === undefined) return false;
    // The end of a row whose cell holds a line break is no totals row, which has no such text.
    const [last] = splitter.push(`${lastLine}\n`);
    return !last || looksLikeTotals(last, this.table) === 'no';
  }

  private async isWithinBound(): Promise<boolean> {
    const { source, reading } = this.table;
    const { maxFacts } = reading.bounds;
    if (isParquet(source)) return source.rowCount <= maxFacts;
    return (
      (await stat(source.path)).size / this.width <= maxFacts || (await countLines(source.path)) <= maxFacts
    );
  }
}
