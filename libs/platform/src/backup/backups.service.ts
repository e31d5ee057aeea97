import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import pg from 'pg';
import { Registry } from '../registries/registry.js';
import { Database } from '../database/database.js';
import { SessionsRepository } from '../database/sessions.repository.js';
import type { SnapshotQuery } from '../database/snapshot-query.js';
import { VERSION } from '../operations/installation.js';
import { codeOf, messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';
import { DataFolder } from '../storage/data-folder.js';
import { FORMAT_VERSION } from '../storage/format-version.js';
import { SharedFilesService } from '../shared-files/shared-files.service.js';
import { type BackupSummary, sealBackup } from './backup-manifest.js';
import type { BackupPart } from './backup-part.js';
import { BACKUP_LOCK, DumpRepository } from './dump.repository.js';
import { copyToDisk, emptyFolder, entriesOf, filesIn, liesWithin } from './file-tree.js';

/**
 * A backup is one snapshot of the database, with the batches and files that it names. Those never change, and nothing
 * removes them while a backup is under way, so work goes on meanwhile.
 */
@Injectable()
export class BackupsService {
  /** Register in a constructor: a backup or restore with no server runs no `onModuleInit`. */
  readonly parts = new Registry<BackupPart>('part of a backup');

  constructor(
    private readonly database: Database,
    private readonly sessions: SessionsRepository,
    private readonly files: SharedFilesService,
    private readonly dataFolder: DataFolder,
  ) {}

  /** Ask after the commit that made something needless, and before removing it. If one is under way, leave it for now. */
  async isUnderWay(): Promise<boolean> {
    return (await this.sessions.lockedValues(BACKUP_LOCK)).includes(this.database.lockSpace);
  }

  /** `folder` is an absolute path, and is empty or missing. A failure leaves it empty. */
  async write(folder: string, signal: AbortSignal = new AbortController().signal): Promise<BackupSummary> {
    const fail = (error: unknown): never => {
      throw new StartupError(`No backup was written to ${folder}: ${messageOf(error)}`);
    };
    await this.claim(folder).catch(fail);
    const client = new pg.Client(this.database.connection);
    client.on('error', () => undefined);
    try {
      await client.connect();
      return await this.fill(folder, new DumpRepository(client), signal);
    } catch (error) {
      await emptyFolder(folder);
      return fail(error);
    } finally {
      await client.end();
    }
  }

  private async claim(folder: string): Promise<void> {
    for (const { path: own } of [this.dataFolder, ...this.files.folders.values()])
      if (liesWithin(folder, own)) throw new Error(`It lies within ${own}. Give a folder elsewhere.`);
    if ((await entriesOf(folder)).length > 0) throw new Error('It is not empty. Give a new folder.');
    await mkdir(folder, { recursive: true, mode: 0o700 });
    // Of two backups into one folder, only one makes this. It holds secrets, whoever may read the folder above.
    await mkdir(join(folder, 'database'), { mode: 0o700 });
  }

  private async fill(
    folder: string,
    repository: DumpRepository,
    signal: AbortSignal,
  ): Promise<BackupSummary> {
    const { query } = repository;
    await repository.beginSnapshot(this.database.lockSpace);
    const takenAt = new Date().toISOString();
    const warnings = (await repository.dump(join(folder, 'database'), signal)).map(
      (table) =>
        `The backup lacks the table ${table}, which has another owner and which this account may not read.`,
    );
    await this.copyFiles(join(folder, 'files'), signal);
    warnings.push(...(await this.missingFiles(join(folder, 'files'), query)));
    for (const name of this.parts.keys()) {
      await mkdir(join(folder, name), { mode: 0o700 });
      warnings.push(...(await this.parts.get(name).save(join(folder, name), query, signal)));
    }
    await repository.endSnapshot();
    return sealBackup(folder, { format: FORMAT_VERSION, release: VERSION, takenAt, warnings });
  }

  private async missingFiles(copies: string, query: SnapshotQuery): Promise<string[]> {
    const warnings: string[] = [];
    for (const [folder, { path, expectedFiles }] of this.files.folders) {
      const expected = (await expectedFiles?.(query)) ?? [];
      const copied = new Set(await filesIn(join(copies, folder)));
      const missing = expected.filter(({ name }) => !copied.has(name));
      if (missing.length === 0) continue;
      warnings.push(
        `The backup lacks ${missing.length} of the ${expected.length} files of ${folder}, such as ${missing[0]?.name}: they are not in ${path}.`,
      );
    }
    return warnings;
  }

  private async copyFiles(target: string, signal: AbortSignal): Promise<void> {
    for (const [name, { path: folder, isKept }] of this.files.folders) {
      for (const file of (await filesIn(folder)).filter(isKept)) {
        signal.throwIfAborted();
        await copyToDisk(join(folder, file), join(target, name, file)).catch((error: unknown) => {
          // It was needless before the backup began, or is an extract that has expired or been deleted since.
          if (codeOf(error) !== 'ENOENT') throw error;
        });
      }
    }
  }
}
