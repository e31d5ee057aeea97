import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import {
  type BackupPart,
  BackupsService,
  groupBy,
  type SnapshotQuery,
  StartupError,
} from 'countersign/platform/internal';
import { BATCH_COLUMN, type BatchId } from '../engine/fact-engine.js';
import { FactEngines } from '../engine/fact-engines.js';
import { collectRows } from '../engine/text-rows.js';
import { Catalogue } from '../model/catalogue.js';
import { FactBatchRepository, type NeededBatch } from './fact-batch.repository.js';

const LIST = 'batches.json';

interface SavedServer {
  readonly name: string;
  readonly batches: (Omit<NeededBatch, 'server'> & { readonly rows: number })[];
}

/** The facts of a backup: one Parquet file for each batch that counts in the backup's state of the database. */
@Injectable()
export class BatchBackupService implements BackupPart {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly engines: FactEngines,
    private readonly repository: FactBatchRepository,
    backups: BackupsService,
  ) {
    backups.parts.register('facts', this);
  }

  async save(folder: string, query: SnapshotQuery, signal: AbortSignal): Promise<string[]> {
    const saved: SavedServer[] = [];
    const warnings: string[] = [];
    for (const [name, needed] of groupBy(await this.repository.findNeeded(query), ({ server }) => server)) {
      const isKnown = this.isConfigured(name);
      const batches = isKnown ? await this.saveBatches(name, needed, folder, signal) : [];
      if (isKnown) saved.push({ name, batches });
      if (batches.length === needed.length) continue;
      const cause = isKnown ? 'its engine has lost them' : 'it is not in the configuration';
      warnings.push(
        `The backup lacks ${needed.length - batches.length} of the ${needed.length} batches of the server ${name}: ${cause}.`,
      );
    }
    await writeFile(join(folder, LIST), JSON.stringify(saved));
    return warnings;
  }

  async checkTarget(folder: string): Promise<void> {
    for (const { name, batches } of await readList(folder)) {
      if (!this.isConfigured(name)) {
        throw new StartupError(`The backup needs servers.${name} in the configuration.`);
      }
      for (const table of new Set(batches.map((batch) => batch.table.name))) {
        if (await this.isEmpty(name, table)) continue;
        // The installation that wrote those may still run, and each would sweep away what the other needs.
        throw new StartupError(
          `The engine of the server ${name} holds facts, and a restore overwrites nothing. Give it an empty database.`,
        );
      }
    }
  }

  async restore(folder: string): Promise<void> {
    for (const { name, batches } of await readList(folder)) {
      const engine = this.engines.of(name);
      const lacking = new Set(await engine.lacking(batches.map(({ id }) => id)));
      // Oldest first, so that each table goes through the same changes as it did before.
      for (const { id, table, rows } of batches.filter((batch) => lacking.has(batch.id))) {
        await engine.ensureTable(table);
        const written = await engine.writeBatch(table, id, { parquet: fileOf(folder, id) });
        if (written === rows) continue;
        await engine.dropBatches(table.name, [id]);
        throw new StartupError(
          `The engine of ${name} took ${written} of the ${rows} rows of the batch ${id}.`,
        );
      }
    }
  }

  private async saveBatches(
    server: string,
    needed: readonly NeededBatch[],
    folder: string,
    signal: AbortSignal,
  ): Promise<SavedServer['batches']> {
    const engine = this.engines.of(server);
    const lost = new Set(await engine.lacking(needed.map(({ id }) => id)));
    const saved: SavedServer['batches'] = [];
    for (const { id, table } of needed.filter((batch) => !lost.has(batch.id))) {
      const all = `SELECT * FROM ${engine.dialect.name(table.name)} WHERE ${BATCH_COLUMN} = ${id}`;
      const rows = await engine.exportTo(all, { path: fileOf(folder, id), format: 'parquet' }, { signal });
      saved.push({ id, table, rows });
    }
    if ((await engine.lacking(saved.map(({ id }) => id))).length === 0) return saved;
    throw new Error(`The engine of the server ${server} lost facts while they were read.`);
  }

  private async isEmpty(server: string, table: string): Promise<boolean> {
    const engine = this.engines.of(server);
    // With no columns, this changes nothing in a table that exists.
    await engine.ensureTable({ name: table, columns: [] });
    const rows = await collectRows(engine.stream(`SELECT 1 FROM ${engine.dialect.name(table)} LIMIT 1`));
    return rows.length === 0;
  }

  private isConfigured(server: string): boolean {
    return this.catalogue.servers.some(({ name }) => name === server);
  }
}

async function readList(folder: string): Promise<SavedServer[]> {
  return JSON.parse(await readFile(join(folder, LIST), 'utf8')) as SavedServer[];
}

function fileOf(folder: string, id: BatchId): string {
  return join(folder, `${id}.parquet`);
}
