import assert from 'node:assert/strict';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EmbeddedPostgres } from 'countersign/platform';
import { structuresFile, SyntheticBank, TRADE_LOADS } from './bank.js';
import { Baselines } from './baselines.js';
import { Server } from './server.js';
import { Timings } from './timings.js';

const LEVELS = ['NettingSet', 'Currency'];

/** What the rows share: the server, the baselines and the data. Each part of the data is made when first needed. */
export class Bench {
  server = new Server();
  /** Every import of a full set of limits, whichever row needed it. */
  imports;
  made = new Map();

  constructor(size, { runs, seed, profile }) {
    Object.assign(this, { size, runs: Math.ceil(runs), profile, bank: new SyntheticBank(size, seed) });
    this.imports = this.timings('import');
  }

  async start() {
    this.folder = await mkdtemp(join(tmpdir(), 'countersign-bench-'));
    await mkdir(this.path('postgres'));
    this.postgres = await EmbeddedPostgres.start(this.path('postgres'));
    await this.server.start(this.folder, this.postgres.url);
    this.feed = this.server.feed;
    this.bare = await Baselines.open(this.path('bare.duckdb'), this.postgres.url);
  }

  stop() {
    return this.once('stop', async () => {
      await this.server.stop();
      await this.bare?.close();
      await this.postgres?.stop();
      if (this.folder) await rm(this.folder, { recursive: true, force: true });
    });
  }

  path(name) {
    return join(this.folder, name);
  }

  timings(name) {
    return new Timings(name, this.server, this.profile);
  }

  once(name, make) {
    if (!this.made.has(name)) this.made.set(name, make());
    return this.made.get(name);
  }

  tradesFile() {
    return this.once('trades file', async () => {
      await this.bare.run(`CREATE TABLE books AS ${this.bank.books}`);
      const books = await this.bare.writeCsv('FROM books', this.path('books.csv'));
      await this.feed.postFile('servers/Risk/stores/Books/loads', books);
      const trades = this.bank.trades(`FROM range(${this.size.facts}) AS _ (n)`);
      return this.bare.writeCsv(trades, this.path('trades.csv'));
    });
  }

  /** Loads the trades on both sides, unless a row has done so by its own `load`. */
  facts(load = (file) => Promise.all([this.bare.readTrades(file), this.loadTrades(file)])) {
    return this.once('facts', async () => load(await this.tradesFile()));
  }

  async loadTrades(file) {
    const { rows } = await this.feed.postFile(`${TRADE_LOADS}&mode=replace`, file);
    assert.equal(rows, this.size.facts);
  }

  /** The structure that most rows evaluate, with 1% of its limits in breach. */
  mainStructure() {
    return this.once('main structure', () => this.structure('main', 0.01));
  }

  /** Imports a structure with a limit for each netting set and currency. */
  async structure(id, breachedShare) {
    await this.facts();
    await this.bare.run(`CREATE TABLE "${id}" AS ${this.bank.limits(id, breachedShare)}`);
    const file = await this.bare.writeCsv(
      `SELECT '${id}' AS "Structure ID", limitId AS "Limit ID", location AS Scope, limitValue AS "Limit Value",
         '2026-01-01' AS "Start Date" FROM "${id}"`,
      this.path('limits.csv'),
    );
    await this.feed.postCsv('limit-structures/import', structuresFile([{ id, levels: LEVELS }]));
    const { created } = await this.imports.of(() => this.feed.postFile('limits/import', file));
    assert.equal(created, this.size.limits);
    return { id, expected: () => this.bare.expectedResults(LEVELS, `FROM "${id}"`) };
  }

  evaluate(...structures) {
    return this.feed.post('evaluations', { structureIds: structures.map(({ id }) => id) });
  }

  /** Gives the work that no evaluation can do without: one grouping, and one `COPY` of its results. */
  floorOf(results) {
    const copy = this.bare.copierOf(results);
    return async () => {
      await this.bare.groupAll();
      await copy();
    };
  }

  /** Trades that are not loaded, and so places at random. */
  newTrades(count) {
    return this.bare.rows(this.bank.trades(`FROM range(-${count}, 0) AS _ (n)`));
  }

  query(body) {
    return this.feed.post('servers/Risk/cubes/Exposure/query', body);
  }
}
