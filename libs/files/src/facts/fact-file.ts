import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import {
  InvalidProblem,
  type JobProgress,
  Problem,
  TooLargeProblem,
  type ValidationError,
} from 'countersign/platform/internal';
import { checkUnpackedSize } from '../sources/unpack.js';
import { ErrorList } from '../tables/error-list.js';
import { RowReader } from '../tables/row-reader.js';
import { type Survey, surveyTable } from '../tables/survey.js';
import type { Table } from '../tables/table.js';
import { cleanLine, cleanSelect } from './clean-copy.js';
import { DirectRead } from './direct-read.js';
import { type FactFault, FaultSearch } from './fault-search.js';

export interface FactRules {
  /** Each row fills at least one of these fields. */
  readonly anyOf?: readonly string[];
  readonly onProgress?: (progress: JobProgress) => void;
}

interface Copied<Result> {
  readonly result: Result;
  readonly warnings: string[];
}

/** A file of facts whose header has been checked. */
export class FactFile {
  private surveying?: Promise<Survey>;

  constructor(
    private readonly table: Table,
    private readonly rules: FactRules,
  ) {}

  /** Whether the file has this field's column. */
  has(field: string): boolean {
    return this.table.columnOf(field) !== undefined;
  }

  /**
   * Gives `store` a DuckDB SELECT with one typed column for each declared field, NULL where it is empty or absent.
   * `store` must change nothing if the SELECT fails, because it is then called again, on a cleaned copy of the file.
   */
  async copy<Result>(store: (select: string) => Promise<Result>): Promise<Copied<Result>> {
    const direct = await DirectRead.plan(this.table, this.rules.anyOf ?? []);
    return (direct && (await this.copyDirectly(direct, store))) ?? this.copyRowByRow(store);
  }

  private async copyDirectly<Result>(
    direct: DirectRead,
    store: (select: string) => Promise<Result>,
  ): Promise<Copied<Result> | undefined> {
    this.rules.onProgress?.({ step: 'Storing' });
    let result: Result;
    try {
      result = await store(direct.select);
    } catch (error) {
      this.table.reading.signal?.throwIfAborted();
      if (error instanceof Problem) throw error;
      return direct.adaptTo(error) ? this.copyDirectly(direct, store) : undefined;
    }
    return { result, warnings: await direct.warnings() };
  }

  private async copyRowByRow<Result>(store: (select: string) => Promise<Result>): Promise<Copied<Result>> {
    const path = join(this.table.reading.scratch, 'clean.csv');
    const reader = await this.rowReader();
    await pipeline(this.cleanText(reader), createWriteStream(path));
    this.rules.onProgress?.({ step: 'Storing' });
    return { result: await store(cleanSelect(path, this.table)), warnings: reader.warnings() };
  }

  /** Finds the line and column of each fault, by reading the file again. */
  async errorsAt(faults: readonly FactFault[]): Promise<ValidationError[]> {
    const search = new FaultSearch(faults, this.table);
    const reader = await this.rowReader();
    for await (const rows of this.table.rows()) {
      for (const row of rows) search.look(reader.read(row));
      if (search.isDone) break;
    }
    return search.errors();
  }

  private async rowReader(): Promise<RowReader> {
    const { maxFacts } = this.table.reading.bounds;
    this.surveying ??= surveyTable(this.table, ({ rows: done, characters }) => {
      checkUnpackedSize(characters, Infinity, this.table.reading.bounds);
      if (done > maxFacts)
        throw new TooLargeProblem(`The file has more than ${maxFacts} rows.`, 'files.max-facts');
      this.rules.onProgress?.({ step: 'Reading', done });
    });
    return new RowReader(this.table, await this.surveying, { anyOf: this.rules.anyOf, areSummed: true });
  }

  private async *cleanText(reader: RowReader): AsyncGenerator<string> {
    const { maxErrors } = this.table.reading.bounds;
    const errors = new ErrorList(maxErrors);
    const total = (await this.surveying)?.rows;
    let done = 0;
    for await (const rows of this.table.rows()) {
      let text = '';
      for (const row of rows) {
        const read = reader.read(row);
        errors.add(read.errors);
        if (errors.count === 0) text += cleanLine(read.values);
      }
      if (errors.count > maxErrors) break;
      this.rules.onProgress?.({ step: 'Checking', done: (done += rows.length), total });
      yield text;
    }
    if (errors.count > 0) throw new InvalidProblem(errors.toArray());
  }
}
