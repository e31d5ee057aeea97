import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';

export function literal(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** DuckDB takes a path for a pattern, in which these characters have a meaning. */
export function pathLiteral(path: string): string {
  return literal(path.replace(/[*?[]/g, '[$&]'));
}

/** An empty DuckDB for looking into one file, apart from any engine that holds facts. */
export class ScratchDuckDb {
  private constructor(
    private readonly instance: DuckDBInstance,
    private readonly connection: DuckDBConnection,
  ) {}

  static async open(): Promise<ScratchDuckDb> {
    const instance = await DuckDBInstance.create(':memory:', {
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      memory_limit: '1GB',
      temp_directory: '',
    });
    return new ScratchDuckDb(instance, await instance.connect());
  }

  /** The rows of one query whose columns are all text. */
  static async query(sql: string): Promise<(string | null)[][]> {
    const database = await ScratchDuckDb.open();
    try {
      return (await database.connection.runAndReadAll(sql)).getRows() as (string | null)[][];
    } finally {
      database.close();
    }
  }

  async *stream(sql: string): AsyncGenerator<(string | null)[][]> {
    for await (const chunk of await this.connection.stream(sql)) yield chunk.getRows() as (string | null)[][];
  }

  close(): void {
    this.connection.closeSync();
    this.instance.closeSync();
  }
}
