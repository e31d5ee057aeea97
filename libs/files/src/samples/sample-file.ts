import { tmpdir } from 'node:os';
import { InvalidProblem } from 'countersign/platform/internal';
import { FileSettings } from '../files-settings.js';
import type { ReadingOptions } from '../reading-options.dto.js';
import { statedBy } from '../sources/reading.js';
import { type Row, unreadable } from '../sources/source.js';
import type { Column } from '../tables/columns.js';
import { ErrorList } from '../tables/error-list.js';
import { RowReader } from '../tables/row-reader.js';
import { Survey } from '../tables/survey.js';
import { Table } from '../tables/table.js';
import { withScratchFolder } from '../uploads/upload-folders.js';
import { type Guess, guessColumn, wordsOf } from './guess-column.js';

export interface SampledColumn extends Guess {
  /** Its header, without a leading `#` or `_`. */
  readonly name: string;
  /** The name in lower case, with a blank between its words. */
  readonly words: string;
  /** One for each row, as plain text: `-1234.5`, `2020-03-16`, `true`, `1;2.5`. */
  readonly values: readonly (string | undefined)[];
}

export interface FileSample {
  readonly columns: readonly SampledColumn[];
  readonly rows: number;
  /** Whether the file has no further rows. */
  readonly isWhole: boolean;
}

const MAX_ROWS = 200_000;
const MAX_CHARACTERS = 2 ** 26;
/** So that the noise of binary fractions, such as 1.2E-45, is no fault. */
const PLACES = { precision: 76, scale: 38 };

/** Reads the first rows of a file whose columns are not known, and guesses their types. It needs no server. */
export function sampleFile(path: string, options: ReadingOptions = {}): Promise<FileSample> {
  return withScratchFolder(tmpdir(), async (scratch) => {
    const reading = { stated: statedBy(options), bounds: FileSettings.schema.parse({}), scratch };
    const untyped = await Table.open(path, {}, reading);
    const { rows, isWhole } = await topOf(untyped);
    if (rows.length === 0)
      throw unreadable('The file has no rows below its header.', 'Give a file with some rows.');
    const guesses = untyped.names
      .map((header, position) => ({ name: header.replace(/^[#_\s]+/, ''), header, position }))
      .filter(({ name }) => name !== '')
      .map(({ name, header, position }) => ({
        name,
        words: wordsOf(name),
        ...guessColumn(header, position, rows),
      }));
    // Of two names that differ by case alone one is declared, and the check of the header then names both.
    const declared = new Map(guesses.map((guess) => [guess.name.toLowerCase(), guess]));
    const columns = [...declared.values()].map(({ name, type }): [string, Column] => [
      name,
      { type, ...PLACES },
    ]);
    const table = new Table(untyped.source, untyped.header, Object.fromEntries(columns), reading);
    table.checkHeader({ refuseMistyped: false });
    const values = valuesOf(table, rows);
    const withValues = guesses.map((guess) => {
      const at = table.found.findIndex(({ field }) => field === guess.name);
      return { ...guess, values: values.map((row) => row[at]) };
    });
    return { columns: withValues, rows: rows.length, isWhole };
  });
}

async function topOf(table: Table): Promise<{ rows: Row[]; isWhole: boolean }> {
  const rows: Row[] = [];
  const size = new Survey(table);
  for await (const batch of table.rows()) {
    for (const row of batch) {
      if (size.rows === MAX_ROWS || size.characters > MAX_CHARACTERS) return { rows, isWhole: false };
      size.add(row);
      rows.push(row);
    }
  }
  return { rows, isWhole: true };
}

/** Refuses what a load would refuse. */
function valuesOf(table: Table, rows: readonly Row[]): (readonly (string | undefined)[])[] {
  const survey = new Survey(table);
  for (const row of rows) survey.add(row);
  const reader = new RowReader(table, survey, { areSummed: true });
  const errors = new ErrorList(table.reading.bounds.maxErrors);
  const values = rows.map((row) => {
    const read = reader.read(row);
    errors.add(read.errors);
    return read.values;
  });
  if (errors.count > 0) throw new InvalidProblem(errors.toArray());
  return values;
}
