import { Injectable } from '@nestjs/common';
import { TooLargeProblem, type ValidationError } from 'countersign/platform/internal';
import { FileSettings } from '../files-settings.js';
import type { ReadingOptions } from '../reading-options.dto.js';
import { statedBy } from '../sources/reading.js';
import type { Column, Columns } from '../tables/columns.js';
import { ErrorList } from '../tables/error-list.js';
import { type ReadRow, RowReader } from '../tables/row-reader.js';
import { surveyTable } from '../tables/survey.js';
import { Table } from '../tables/table.js';
import { UploadFolders, withScratchFolder } from '../uploads/upload-folders.js';
import { shown } from '../values/cell-text.js';
import { excerptOf, type FileExcerpt } from './file-excerpt.js';

type ValueOf<Declared extends Column> = Declared extends { type: 'boolean' }
  ? boolean
  : Declared extends { type: 'integer' | 'double' }
    ? number
    : Declared extends { choices: readonly (infer Choice)[] }
      ? Choice
      : string;

/** Decimals are plain decimal text, and dates `YYYY-MM-DD`. An empty cell and an absent column are `undefined`. */
export type ValuesOf<Declared extends Columns> = {
  readonly [Field in keyof Declared]:
    ValueOf<Declared[Field]> | (Declared[Field] extends { required: true } ? never : undefined);
};

export interface FileRecord<Values> {
  /** Among all the file's records, refused ones included, from 0. */
  readonly index: number;
  readonly line: number;
  readonly values: Values;
}

export interface RecordFile<Declared extends Columns> {
  /** The rows without a fault. */
  readonly records: readonly FileRecord<ValuesOf<Declared>>[];
  /** The other rows, with the values that could be read. */
  readonly refused: readonly FileRecord<Partial<ValuesOf<Declared>>>[];
  /** The faults of the refused rows. Add your own, and throw an `InvalidProblem` with all of them. */
  readonly errors: readonly ValidationError[];
  readonly warnings: readonly string[];
  /** The place of a field's column, from 1, if the file has it. */
  readonly columnOf: (field: string) => number | undefined;
  /** Gives an error the line of its `index` and the column of its `fieldName`, unless it has its own. */
  readonly place: (error: ValidationError) => ValidationError;
}

/**
 * Reads a file of limits, definitions or the like into typed records, however it was saved.
 *
 * @example
 * const COLUMNS = { rate: { header: 'FX Rate', type: 'decimal', required: true } } as const satisfies Columns;
 * const { records, errors } = await recordFiles.read(upload, COLUMNS, options);
 */
@Injectable()
export class RecordFilesService {
  constructor(
    private readonly folders: UploadFolders,
    private readonly settings: FileSettings,
  ) {}

  /** A fault of the whole file is thrown: it is empty, too large or ambiguous, or it lacks a column. */
  read<Declared extends Columns>(
    file: { readonly path: string },
    columns: Declared,
    options: ReadingOptions = {},
  ): Promise<RecordFile<Declared>> {
    return this.withTable(file, columns, options, readRecords) as Promise<RecordFile<Declared>>;
  }

  /** The cells on some lines, such as those with faults, of the same sheet and under the same header as `read` finds. */
  excerpt(
    file: { readonly path: string },
    columns: Columns,
    lines: readonly number[],
    options: ReadingOptions = {},
  ): Promise<FileExcerpt> {
    return this.withTable(file, columns, options, (table) => excerptOf(table, new Set(lines)));
  }

  private withTable<Result>(
    file: { readonly path: string },
    columns: Columns,
    options: ReadingOptions,
    use: (table: Table) => Promise<Result>,
  ): Promise<Result> {
    return withScratchFolder(this.folders.passing, async (scratch) =>
      use(
        await Table.open(file.path, columns, { stated: statedBy(options), bounds: this.settings, scratch }),
      ),
    );
  }
}

export async function readRecords(table: Table): Promise<RecordFile<Columns>> {
  const { maxRecords, maxRecordsSize, maxErrors } = table.reading.bounds;
  table.checkHeader({ refuseMistyped: true });
  const survey = await surveyTable(table, ({ rows, characters }) => {
    if (rows > maxRecords)
      throw new TooLargeProblem(`The file has more than ${maxRecords} rows.`, 'files.max-records');
    if (characters <= maxRecordsSize) return;
    throw new TooLargeProblem(
      `The file has more than ${maxRecordsSize} characters.`,
      'files.max-records-size',
    );
  });
  const reader = new RowReader(table, survey);
  const records: FileRecord<ValuesOf<Columns>>[] = [];
  const refused: typeof records = [];
  const lines = new Uint32Array(survey.rows);
  const errors = new ErrorList(maxErrors);
  for await (const rows of table.rows()) {
    for (const row of rows) {
      const read = reader.read(row);
      const { values, faults } = typedValues(read, table);
      lines[read.index] = read.line;
      errors.add(faults);
      (faults.length === 0 ? records : refused).push({ index: read.index, line: read.line, values });
    }
  }
  const ignored = table.unknownNames.map(
    (name) => `The column ${shown(name)} is not known, and was ignored.`,
  );
  const columnOf = (field: string): number | undefined => table.columnOf(field);
  // The fields are read one by one, because a custom error may compute them in getters.
  const place = ({ index, line, column, fieldName, reason, action }: ValidationError): ValidationError => ({
    index,
    line: line ?? (index === undefined ? undefined : lines[index]),
    column: column ?? (fieldName === undefined ? undefined : columnOf(fieldName)),
    fieldName,
    reason,
    action,
  });
  return {
    records,
    refused,
    errors: errors.toArray(),
    warnings: [...ignored, ...reader.warnings()],
    columnOf,
    place,
  };
}

function typedValues(
  read: ReadRow,
  table: Table,
): { values: ValuesOf<Columns>; faults: readonly ValidationError[] } {
  const values: Record<string, string | number | boolean | undefined> = {};
  let faults = read.errors;
  table.found.forEach(({ field, name, position, column: { type } }, at) => {
    const text = read.values[at];
    if (text === undefined) values[field] = undefined;
    else if (type === 'boolean') values[field] = text === 'true';
    else if (type !== 'integer' && type !== 'double') values[field] = text;
    else if (type === 'double' || Number.isSafeInteger(Number(text))) values[field] = Number(text);
    else {
      const place = { index: read.index, line: read.line, column: position + 1, fieldName: field };
      faults = [
        ...faults,
        { ...place, reason: `${name} ${shown(text)} is too large.`, action: 'Use at most 15 digits.' },
      ];
    }
  });
  return { values: values as ValuesOf<Columns>, faults };
}
