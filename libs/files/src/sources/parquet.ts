import { stat } from 'node:fs/promises';
import { messageOf, type Problem } from 'countersign/platform/internal';
import type { Reading } from './reading.js';
import { identifier, pathLiteral, ScratchDuckDb } from './scratch-duckdb.js';
import { type Cell, isFilled, type Row, type Source, unreadable } from './source.js';
import { checkUnpackedSize } from './unpack.js';

const NUMBER_TYPE = /^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\(\d+,\d+\))(\[\d*\])?$/;

export interface ParquetSource extends Source {
  readonly format: 'parquet';
  readonly rowCount: number;
  /** A relation with each cell as text, named `c0`, `c1` and so on. */
  readonly texts: string;
  /** For each column, whether the file marks it as numbers. */
  readonly isNumeric: readonly boolean[];
}

export function isParquet(source: Source): source is ParquetSource {
  return source.format === 'parquet';
}

/** Its column names count as line 1, as they would in a CSV file. */
export async function parquetSource(path: string, { bounds }: Reading): Promise<ParquetSource> {
  const file = `read_parquet(${pathLiteral(path)}, hive_partitioning = false)`;
  const ask = (sql: string): Promise<(string | null)[][]> =>
    ScratchDuckDb.query(sql).catch((error: unknown) => Promise.reject(damaged(error, path)));
  const columns = (await ask(`DESCRIBE FROM ${file}`)).map(([name, type]) => ({
    name: name ?? '',
    type: type ?? '',
  }));
  const [[unpacked, count] = []] = await ask(`SELECT CAST(sum(total_uncompressed_size) AS VARCHAR),
    CAST(sum(row_group_num_rows) FILTER (column_id = 0) AS VARCHAR) FROM parquet_metadata(${pathLiteral(path)})`);
  checkUnpackedSize(Number(unpacked), (await stat(path)).size, bounds);
  const rowCount = Number(count);
  const list = columns.map(
    ({ name, type }, at) => `coalesce(${asText(identifier(name), type)}, '') AS c${at}`,
  );
  const texts = `(SELECT ${list.join(', ')} FROM ${file})`;
  const isNumeric = columns.map(({ type }) => NUMBER_TYPE.test(type));
  const cellOf = (text: string | null, at: number): Cell =>
    text && isNumeric[at] ? { kind: 'number', text } : (text ?? '');

  async function* rows(): AsyncGenerator<Row[]> {
    let line = 1;
    yield [{ line, cells: columns.map(({ name }) => name) }];
    const database = await ScratchDuckDb.open();
    try {
      for await (const chunk of database.stream(`FROM ${texts}`)) {
        const batch = chunk.map((cells) => ({ line: ++line, cells: cells.map(cellOf) }));
        yield batch.filter(({ cells }) => cells.some(isFilled));
      }
      // A stream that fails after its first rows just ends.
      if (line - 1 !== rowCount) throw new Error(`${line - 1} of its ${rowCount} rows can be read`);
    } catch (error) {
      throw damaged(error, path);
    } finally {
      database.close();
    }
  }
  return { format: 'parquet', path, rowCount, texts, isNumeric, rows };
}

function asText(column: string, type: string): string {
  const text = `CAST(${column} AS VARCHAR)`;
  if (/\[\d*\]$/.test(type)) {
    return `array_to_string(list_transform(${column}, lambda item: coalesce(CAST(item AS VARCHAR), 'NULL')), ';')`;
  }
  if (type === 'TIMESTAMP WITH TIME ZONE') return `CAST(make_timestamp(epoch_us(${column})) AS VARCHAR)`;
  if (type === 'BLOB') return `decode(${column})`;
  // A data frame turns a column of ids into floats as soon as one id is missing.
  if (type !== 'DOUBLE' && type !== 'FLOAT') return text;
  return `CASE WHEN ${column} = trunc(${column}) THEN regexp_replace(${text}, '\\.0$', '') ELSE ${text} END`;
}

function damaged(error: unknown, path: string): Problem {
  const [cause = ''] = messageOf(error).replaceAll(path, 'upload').split('\n');
  return unreadable(`The Parquet file is damaged: ${cause.slice(0, 200)}`, 'Write it and send it again.');
}
