import { csvSource } from './csv-rows.js';
import { parquetSource } from './parquet.js';
import { type Reading, separatorOf, SEPARATORS } from './reading.js';
import { type Source, unreadable } from './source.js';
import { bytesAt, gunzipFile } from './unpack.js';
import { asUtf8File } from './utf8-file.js';
import { workbookSources } from './xlsx/workbook.js';

const OTHER_FORMATS: readonly (readonly [signature: string, name: string])[] = [
  ['\xd0\xcf\x11\xe0', 'an old Excel workbook (xls), or a workbook with a password'],
  ['%PDF-', 'a PDF document'],
  ['\x28\xb5\x2f\xfd', 'packed with Zstandard'],
  ['\xfd7zXZ', 'packed with xz'],
  ['7z\xbc\xaf', 'packed with 7-Zip'],
  ['\x1f\x8b', 'packed twice'],
];

/** The ways in which a file could be read. Its content decides, never its name. */
export async function openSources(file: string, reading: Reading): Promise<Source[]> {
  const path = (await startOf(file)).startsWith('\x1f\x8b') ? await gunzipFile(file, reading) : file;
  const start = await startOf(path);
  if (start.startsWith('PK\x03\x04')) return workbookSources(path, reading);
  // What follows the mark tells it from a header that happens to start alike.
  if (/^PAR1[^\w ,;|\t\r\n]/.test(start)) return [await parquetSource(path, reading)];
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other)
    throw unreadable(`The file is ${other[1]}.`, 'Save it as CSV, xlsx or Parquet, plain or in gzip.');

  const text = await asUtf8File(path, reading);
  const declared = /^\ufeff?"?sep=(.)"?[,;\t|]*[\r\n]/i.exec(
    (await bytesAt(text, 'start', 4096)).toString(),
  )?.[1];
  const known = reading.stated.separator ?? (declared && separatorOf(declared));
  const separators = known ? [known] : [...SEPARATORS.values()];
  return separators.map((separator) => csvSource(text, separator, reading.bounds.maxRowSize));
}

async function startOf(path: string): Promise<string> {
  return (await bytesAt(path, 'start', 8)).toString('latin1');
}
