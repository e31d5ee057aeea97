import { existsSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { INestApplicationContext } from '@nestjs/common';
import type pg from 'pg';
import type { EntityManager } from 'typeorm';
import type { Composition } from '../bindings/composition.js';
import { DatabaseSchema } from '../database/database-schema.js';
import { Database } from '../database/database.js';
import { migrate, readFormat } from '../database/migrate.js';
import { UnitOfWork } from '../database/unit-of-work.js';
import { Resources } from '../operations/resources.js';
import { StartupError } from '../problems/startup-error.js';
import { DatabaseSettings } from '../settings/platform-settings.js';
import { DataFolder, RESTORE_MARK } from '../storage/data-folder.js';
import { flush } from '../storage/flush.js';
import { SharedFilesService, type SharedFolder } from '../shared-files/shared-files.service.js';
import { type BackupSummary, verifyBackup } from './backup-manifest.js';
import { BackupsService } from './backups.service.js';
import { loadDump, readDumpContents } from './database-dump.js';
import { copyToDisk, emptyFolder, entriesOf, filesIn } from './file-tree.js';

/** Is in the data folder once the targets of files and facts were found empty. What they hold after that is ours. */
const CHECKED_MARK = `${RESTORE_MARK}-checked`;

/**
 * Puts a backup into an empty installation: the database in one transaction, then files and facts. Until it has finished
 * the data folder and the database are marked, so that no server starts on them and the same restore can carry on.
 */
export class Restore {
  private readonly warnings: string[] = [];

  private constructor(
    private readonly composition: Composition,
    private readonly folder: string,
    private readonly backup: BackupSummary,
  ) {}

  /** Checks the backup, and restores the database. */
  static async begin(composition: Composition, folder: string): Promise<Restore> {
    const restore = new Restore(composition, folder, await verifyBackup(folder));
    await composition.check();
    await restore.restoreDatabase(await restore.schemaOfBackup());
    return restore;
  }

  /** Restores the rest, through an application that is created but not started. */
  async finish(application: INestApplicationContext): Promise<BackupSummary> {
    const { dataDir } = this.composition;
    const { parts } = application.get(BackupsService);
    const folders = await this.targetFolders(application.get(SharedFilesService));
    const saved = parts.keys().filter((name) => existsSync(join(this.folder, name)));
    if (!existsSync(join(dataDir, CHECKED_MARK))) {
      for (const { path, isKept } of folders.values())
        if ((await filesIn(path)).some(isKept)) throw occupied(`The folder ${path}`);
      for (const name of saved) await parts.get(name).checkTarget(join(this.folder, name));
      await writeFile(join(dataDir, CHECKED_MARK), '', { flush: true });
    }
    for (const [source, target] of folders)
      for (const file of await filesIn(source)) await copyToDisk(join(source, file), join(target.path, file));
    for (const name of saved) await parts.get(name).restore(join(this.folder, name));
    for (const entry of await entriesOf(this.folder)) {
      if (entry.isDirectory() && !['database', 'files', ...saved].includes(entry.name))
        this.warnings.push(
          `The part ${entry.name} was not restored, since this program does not register it.`,
        );
    }

    await application.get(UnitOfWork).query(`UPDATE data_format SET restoring = NULL`);
    for (const mark of [RESTORE_MARK, CHECKED_MARK]) await rm(join(dataDir, mark));
    await flush(dataDir);
    return { ...this.backup, warnings: [...this.backup.warnings, ...this.warnings] };
  }

  private async schemaOfBackup(): Promise<DatabaseSchema> {
    const { migrations } = await readDumpContents(join(this.folder, 'database'));
    const known = new Map(this.composition.schema.migrations.map((each) => [new each().name, each]));
    const unknown = migrations.filter((name) => !known.has(name));
    if (unknown.length > 0) {
      throw new StartupError(
        `The backup needs migrations that this program lacks: ${unknown.join(', ')}. ` +
          `Restore it with the program that wrote it (release ${this.backup.release}), or a later one.`,
      );
    }
    return new DatabaseSchema(
      migrations.flatMap((name) => known.get(name) ?? []),
      [],
    );
  }

  private async restoreDatabase(schema: DatabaseSchema): Promise<void> {
    const { dataDir, configuration } = this.composition;
    const mark = join(dataDir, RESTORE_MARK);
    const isFresh = (await entriesOf(dataDir)).length === 0;
    if (!isFresh && (await readFile(mark, 'utf8').catch(() => '')) !== this.backup.digest)
      throw occupied(`The data folder ${dataDir}`);

    const dataFolder = await DataFolder.open(dataDir, { toRestore: true });
    const resources = new Resources();
    try {
      if (isFresh) await writeFile(mark, this.backup.digest, { flush: true });
      const settings = configuration.get(DatabaseSettings);
      await Database.open(settings, schema, dataFolder, resources, (manager) => this.fill(manager));
    } catch (error) {
      await resources.closeAll();
      if (isFresh) await emptyFolder(dataDir);
      throw error;
    } finally {
      await resources.closeAll();
      await dataFolder.close();
    }
  }

  private async fill(manager: EntityManager): Promise<void> {
    const format = await readFormat(manager);
    if (format?.restoring === this.backup.digest) return;
    const used = format !== undefined || (await manager.queryRunner?.hasTable('migrations'));
    if (used) throw occupied('The database');
    await manager.query('SET LOCAL statement_timeout = 0');
    await migrate(manager);
    const client = (await manager.queryRunner?.connect()) as pg.PoolClient;
    for (const table of await loadDump(client, join(this.folder, 'database')))
      this.warnings.push(`The table ${table} was not restored, since no migration makes it.`);
    await manager.query('UPDATE data_format SET restoring = $1', [this.backup.digest]);
  }

  /** By each folder of the backup, where it goes. */
  private async targetFolders(files: SharedFilesService): Promise<Map<string, SharedFolder>> {
    for (const { name } of await entriesOf(join(this.folder, 'files'))) {
      if (!files.folders.has(name))
        throw new StartupError(`This program has no place for the backup's files/${name}.`);
    }
    return new Map([...files.folders].map(([name, target]) => [join(this.folder, 'files', name), target]));
  }
}

function occupied(target: string): StartupError {
  return new StartupError(`${target} is not empty, and a restore overwrites nothing. Give an empty one.`);
}
