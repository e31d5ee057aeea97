import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import type { SnapshotQuery } from '../database/snapshot-query.js';
import { UnitOfWork } from '../database/unit-of-work.js';
import { messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';
import { StorageSettings } from '../settings/platform-settings.js';
import { DataFolder, STORAGE_ID } from '../storage/data-folder.js';

export interface SharedFolder {
  readonly path: string;
  /** Whether a file, by its relative path, belongs in a backup. One that is still being written does not. */
  readonly isKept: (file: string) => boolean;
  /** The files that the database names. A backup warns of each folder from which some are missing. */
  readonly expectedFiles?: (query: SnapshotQuery) => Promise<readonly { readonly name: string }[]>;
}

/**
 * The files that outlive a request. Every server sees them, and a backup holds them. Servers may mount them at
 * different paths, so store a file's name in the database, and never its path.
 *
 * @example this.folder = sharedFiles.folder('reports'); // in a constructor
 */
@Injectable()
export class SharedFilesService {
  private readonly root: string;
  private readonly named = new Map<string, SharedFolder>();

  constructor(
    settings: StorageSettings,
    dataFolder: DataFolder,
    private readonly unit: UnitOfWork,
  ) {
    this.root = settings.sharedFolder ?? dataFolder.path;
  }

  /** Each folder, by its name. */
  get folders(): ReadonlyMap<string, SharedFolder> {
    return this.named;
  }

  /** The path of a folder, which may not exist yet. Call it in a constructor, so that a backup knows of the folder. */
  folder(
    name: string,
    { path = join(this.root, name), isKept = () => true, expectedFiles }: Partial<SharedFolder> = {},
  ): string {
    this.named.set(name, { path, isKept, expectedFiles });
    return path;
  }

  /** The same for all who see the same storage, wherever they have mounted it. */
  identity(): Promise<string> {
    const file = join(this.root, STORAGE_ID);
    return this.unit.run(async () => {
      await this.unit.lock('storage-id');
      try {
        if (!existsSync(file)) {
          await mkdir(this.root, { recursive: true, mode: 0o700 });
          await writeFile(`${file}.partial`, randomUUID(), { flush: true });
          await rename(`${file}.partial`, file);
        }
        return await readFile(file, 'utf8');
      } catch (error) {
        throw new StartupError(`The folder ${this.root} cannot be used: ${messageOf(error)}.`);
      }
    });
  }
}
