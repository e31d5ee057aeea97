import { readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { FileSettings } from './files-settings.js';
import { readRecords } from './records/record-files.service.js';
import { statedBy } from './sources/reading.js';
import { Table } from './tables/table.js';
import { withScratchFolder } from './uploads/upload-folders.js';

export function withFile(content, work) {
  return withScratchFolder(tmpdir(), async (scratch) => {
    await writeFile(join(scratch, 'file'), content);
    return work(join(scratch, 'file'), scratch);
  });
}

export function withTable(content, columns, work, options = {}, bounds = {}) {
  return withFile(content, async (path, scratch) => {
    const reading = {
      stated: statedBy(options),
      bounds: { ...FileSettings.schema.parse({}), ...bounds },
      scratch,
    };
    return work(await Table.open(path, columns, reading));
  });
}

export function read(content, columns, options = {}, bounds = {}) {
  return withTable(content, columns, readRecords, options, bounds);
}

/** The values of a file that has no fault. */
export async function valuesOf(content, columns, options = {}) {
  const { records, errors } = await read(content, columns, options);
  expect(errors).toEqual([]);
  return records.map(({ values }) => values);
}

/** The faults of a file, whether they are of single rows or of the whole. */
export function faultsOf(content, columns, options = {}) {
  return read(content, columns, options).then(
    ({ errors }) => errors,
    (problem) => problem.validationErrors ?? Promise.reject(problem),
  );
}

const database = await DuckDBInstance.create(':memory:', { threads: '2' });

export async function query(sql) {
  const connection = await database.connect();
  try {
    return (await connection.runAndReadAll(sql)).getRowsJson();
  } finally {
    connection.closeSync();
  }
}

export function parquetOf(select) {
  return withFile('', async (path) => {
    await query(`COPY (${select}) TO '${path}' (FORMAT parquet)`);
    return readFile(path);
  });
}
