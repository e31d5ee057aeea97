import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { type FileHandle, open, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { tryLock } from 'fs-native-extensions';
import { messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';
import { DataFolder } from '../storage/data-folder.js';
import type { BackupSummary } from './backup-manifest.js';
import { BackupsService } from './backups.service.js';

const POLL_MS = 500;
const REQUEST = /^backup-[\da-f-]{36}\.request$/;

type Answer = { readonly summary: BackupSummary } | { readonly error: string };

/**
 * A running server owns its DuckDB file, so it writes the backup for the command. They talk through files in the data
 * folder, and not through a route: a backup holds the signing key, which no role may read. The command locks its
 * request for as long as it waits.
 */
@Injectable()
export class BackupRequestsService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly logger = new Logger('Backups');
  private poll?: NodeJS.Timeout;
  private round?: Promise<void>;
  private isStopping = false;

  constructor(
    private readonly backups: BackupsService,
    private readonly dataFolder: DataFolder,
  ) {}

  onApplicationBootstrap(): void {
    this.poll = setInterval(() => {
      this.round ??= this.answerAll()
        .catch((error: unknown) => this.logger.warn(`A request for a backup failed: ${messageOf(error)}`))
        .finally(() => (this.round = undefined));
    }, POLL_MS).unref();
  }

  async onModuleDestroy(): Promise<void> {
    this.isStopping = true;
    clearInterval(this.poll);
    await this.round;
  }

  private async answerAll(): Promise<void> {
    for (const name of (await readdir(this.dataFolder.path)).filter((each) => REQUEST.test(each))) {
      const path = join(this.dataFolder.path, name);
      const request = await open(path, 'r+');
      try {
        if (!tryLock(request.fd)) await this.answer(path, request);
      } finally {
        await rm(path, { force: true });
        await request.close();
      }
    }
  }

  private async answer(path: string, request: FileHandle): Promise<void> {
    const folder = await request.readFile('utf8');
    const abortion = new AbortController();
    const watch = setInterval(() => {
      if (this.isStopping || tryLock(request.fd)) abortion.abort(new Error('It was stopped.'));
    }, POLL_MS);
    const answer: Answer = await this.backups.write(folder, abortion.signal).then(
      (summary) => ({ summary }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    clearInterval(watch);
    if ('error' in answer) this.logger.warn(answer.error);
    else this.logger.log(`A backup was written to ${folder}.`);
    if (!tryLock(request.fd)) await writeFile(`${path}.answer`, JSON.stringify(answer));
  }
}

/** Asks the server that runs on a data folder for a backup, and waits for it. */
export async function requestBackup(dataDir: string, folder: string): Promise<BackupSummary> {
  const path = join(dataDir, `backup-${randomUUID()}.request`);
  const request = await open(`${path}.partial`, 'wx');
  try {
    tryLock(request.fd);
    await request.writeFile(folder);
    // Root may ask a server that runs as another user. The data folder keeps everyone else out.
    await request.chmod(0o666);
    await rename(`${path}.partial`, path);
    while (existsSync(path) && (await DataFolder.isInUse(dataDir))) await sleep(100);
    if (!existsSync(`${path}.answer`)) {
      throw new StartupError(`The server stopped, or could not answer. Empty ${folder} and try again.`);
    }
    const answer = JSON.parse(await readFile(`${path}.answer`, 'utf8')) as Answer;
    if ('error' in answer) throw new StartupError(answer.error);
    return answer.summary;
  } finally {
    await request.close();
    for (const ending of ['', '.partial', '.answer']) await rm(path + ending, { force: true });
  }
}
