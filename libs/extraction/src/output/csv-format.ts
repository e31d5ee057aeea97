import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { ZipFile } from 'yazl';
import type { OutputColumn } from '../columns/output-columns.js';
import type { Output } from '../orders/order.js';
import { csvRow, csvRowInSql, csvText } from './csv-cells.js';
import type { FileFormat } from './file-format.js';

/** Several times faster than zlib's default, for files that are a little larger. */
const LEVEL = 2;
const CHUNK_BYTES = 2 ** 18;

const COMPRESSIONS = {
  NONE: { ending: '' },
  ZIP: { ending: '.zip', pack: (content: Readable, name: string) => zipped({ [name]: content }) },
  GZIP: {
    ending: '.gz',
    pack: (content: Readable) => content.pipe(createGzip({ level: LEVEL, chunkSize: CHUNK_BYTES })),
  },
};

export function csvFormat(
  output: Output,
  columns: readonly OutputColumn[],
  headers: readonly string[][],
): FileFormat {
  const {
    csvSeparator: separator,
    surroundWrittenDataWithQuotes: quotesAll,
    defuseFormulas: defuses,
  } = output;
  const style = { separator, quotesAll, defuses };
  return {
    ...COMPRESSIONS[output.compressionType ?? 'ZIP'],
    extension: '.csv',
    head: headers.map((header) => csvText(header, style)).join(''),
    tail: '',
    maxRows: Infinity,
    encode: (row) => csvRow(columns, row, style),
    inSql: (fields) => csvRowInSql(columns, fields, style),
  };
}

export function zipped(entries: Readonly<Record<string, Readable | string>>): Readable {
  const zip = new ZipFile();
  const archive = zip.outputStream as Readable;
  zip.on('error', (error: Error) => archive.destroy(error));
  for (const [name, content] of Object.entries(entries)) {
    const stream = typeof content === 'string' ? Readable.from([Buffer.from(content)]) : content;
    // The library takes a name such as `a:b.csv` for a path on a Windows drive.
    zip.addReadStream(stream, name.replace(/^(\w):/, '$1_'), { compressionLevel: LEVEL });
  }
  zip.end();
  return archive;
}
