import { existsSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { INestApplicationContext } from '@nestjs/common';
import type { Composition } from '../bindings/composition.js';
import { DatabaseSchema } from '../database/database-schema.js';
import { Database } from '../database/database.js';
import { isSqlMigrationName } from '../database/migration.js';
import { SchemaRepository } from '../database/schema.repository.js';
import { Resources } from '../operations/resources.js';
import { StartupError } from '../problems/startup-error.js';
import { DatabaseSettings } from '../settings/platform-settings.js';
import { DataFolder, RESTORE_MARK } from '../storage/data-folder.js';
import { flush } from '../storage/flush.js';
import { SharedFilesService, type SharedFolder } from '../shared-files/shared-files.service.js';
import { type BackupSummary, verifyBackup } from './backup-manifest.js';
import { BackupsService } from './backups.service.js';
import { DumpRepository, readDumpContents } from './dump.repository.js';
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

    const { main, schemaName } = application.get(Database);
    await new SchemaRepository(main.manager, schemaName).markRestoring(null);
    for (const mark of [RESTORE_MARK, CHECKED_MARK]) await rm(join(dataDir, mark));
    await flush(dataDir);
    return { ...this.backup, warnings: [...this.backup.warnings, ...this.warnings] };
  }

  private async schemaOfBackup(): Promise<DatabaseSchema> {
    const { migrations } = await readDumpContents(join(this.folder, 'database'));
    const known = new Map(this.composition.schema.migrations.map((each) => [new each().name, each]));
    const lacking = migrations.filter((name) => !known.has(name));
    // Up to format 2 our migrations shared a table with a host's, so a backup names those too.
    const unknown = this.backup.format < 3 ? lacking.filter(isSqlMigrationName) : lacking;
    if (unknown.length > 0) {
      throw new StartupError(
        `The backup needs migrations that this program lacks: ${unknown.join(', ')}. ` +
          `Restore it with the program that wrote it (release ${this.backup.release}), or a later one.`,
      );
    }
    for (const name of lacking)
      this.warnings.push(`The migration ${name} was taken for another application's, and was not run.`);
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
      await Database.open(settings, schema, dataFolder, resources, (target) => this.fill(target));
    } catch (error) {
      await resources.closeAll();
      if (isFresh) await emptyFolder(dataDir);
      throw error;
    } finally {
      await resources.closeAll();
      await dataFolder.close();
    }
  }

  private async fill(schema: SchemaRepository): Promise<void> {
    const format = await schema.readFormat();
    if (format?.restoring === this.backup.digest) return;
    if (format) throw occupied('The database');
    const dump = new DumpRepository(await schema.client());
    for (const table of await dump.load(join(this.folder, 'database'), () => schema.migrate()))
      this.warnings.push(`The table ${table} was not restored, since no migration makes it.`);
    await schema.markUsed();
    await schema.markRestoring(this.backup.digest);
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
