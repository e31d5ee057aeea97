import { Buffer } from 'node:buffer';
import { pipeline } from 'node:stream/promises';
import { DuckDBInstance } from '@duckdb/node-api';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { TRADE_FIELDS } from './bank.js';

const COLUMNS = Object.entries(TRADE_FIELDS)
  .map(([name, type]) => `${name}: '${type === 'decimal' ? 'DECIMAL(18, 4)' : 'VARCHAR'}'`)
  .join(', ');

/** DuckDB and PostgreSQL with nothing of the product around them. They also give the answers that it must match. */
export class Baselines {
  static async open(duckDbFile, databaseUrl) {
    const baselines = new Baselines();
    baselines.instance = await DuckDBInstance.create(duckDbFile);
    baselines.duckDb = await baselines.instance.connect();
    baselines.postgres = new pg.Client(databaseUrl);
    await baselines.postgres.connect();
    await baselines.postgres.query(`CREATE TABLE bare_result (limit_id text, location text, value numeric,
      limit_value numeric, headroom numeric, utilization numeric, status text)`);
    return baselines;
  }

  async close() {
    await this.postgres.end();
    this.duckDb.interrupt();
    this.instance.closeSync();
  }

  run(sql) {
    return this.duckDb.run(sql);
  }

  /** Amounts and large counts come as text. */
  async rows(sql) {
    return (await this.duckDb.runAndReadAll(sql)).getRowObjectsJson();
  }

  async writeCsv(select, file, separator = ',') {
    await this.run(`COPY (${select}) TO '${file}' (FORMAT csv, HEADER, DELIMITER '${separator}')`);
    return file;
  }

  readTrades(file) {
    return this.run(`CREATE OR REPLACE TABLE trades AS FROM ${tradesIn(`'${file}'`)}`);
  }

  /** The whole answer is made, and stays in DuckDB's own memory. */
  groupAll() {
    return this.run('SELECT NettingSet, Currency, sum(MarketValue) FROM trades GROUP BY ALL');
  }

  async oneCell({ NettingSet, Currency }) {
    const [{ total }] = await this.rows(
      `SELECT sum(MarketValue) AS total FROM trades WHERE NettingSet = '${NettingSet}' AND Currency = '${Currency}'`,
    );
    return total;
  }

  /** Encodes the results now, and gives the function that copies them into a table with no index. */
  copierOf(results) {
    const columns = ['limitId', 'location', 'value', 'limitValue', 'headroom', 'utilization', 'status'];
    const lines = results.map((result) => `${columns.map((name) => result[name] ?? '\\N').join('\t')}\n`);
    const data = Buffer.from(lines.join(''));
    return () => pipeline([data], this.postgres.query(copyFrom('COPY bare_result FROM STDIN')));
  }

  /** What a structure's results must be. `limits` selects a `limitId`, `location` and `limitValue` for each place. */
  expectedResults(levels, limits) {
    const facts = levels.includes('Desk') ? 'trades JOIN books USING (Book)' : 'trades';
    return this.rows(`WITH figures AS (
        SELECT ${levels.map((level) => `'${level}=' || ${level}`).join(` || '|' || `)} AS location, value
        FROM (SELECT ${levels.join(', ')}, abs(sum(MarketValue)) AS value FROM ${facts} GROUP BY ALL))
      SELECT limitId, location, value, limitValue, limitValue - value AS headroom,
        round(value / limitValue, 10) AS utilization,
        CASE WHEN value IS NULL THEN 'NO_DATA' WHEN value > limitValue THEN 'BREACH'
          WHEN value * 10 >= limitValue * 9 THEN 'WARNING' ELSE 'PASS' END AS status
      FROM (${limits}) LEFT JOIN figures USING (location)`);
  }
}

/** `files` is SQL: a path in quotes, or a list of them. */
export function tradesIn(files) {
  return `read_csv(${files}, header = true, columns = {${COLUMNS}})`;
}
