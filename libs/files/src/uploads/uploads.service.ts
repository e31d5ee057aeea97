import { randomUUID } from 'node:crypto';
import { link, copyFile, readdir, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import {
  BackupsService,
  Clock,
  codeOf,
  digestOfFile,
  flush,
  HandlesJob,
  Problem,
} from 'countersign/platform/internal';
import { FileSettings } from '../files-settings.js';
import { receiveFile, type Upload } from './receive-file.js';
import { UploadFolders } from './upload-folders.js';

/**
 * Takes a request's file, the multipart part `file` or the raw body, to disk.
 *
 * @example
 * import(@Req() request: Request, @Query() options: ReadingOptions) {
 *   return this.uploads.use(request, (file) => this.limits.import(file, options));
 * }
 */
@Injectable()
export class UploadsService {
  private readonly received = new WeakMap<Request, Promise<Upload>>();
  private readonly inUse = new WeakSet<Request>();

  constructor(
    private readonly folders: UploadFolders,
    private readonly settings: FileSettings,
    private readonly clock: Clock,
    private readonly backups: BackupsService,
  ) {}

  /** The file is there until `work` has ended, even if the caller has gone. Call it outside a transaction. */
  async use<Result>(request: Request, work: (file: Upload) => Promise<Result>): Promise<Result> {
    this.inUse.add(request);
    const file = await this.receive(request);
    try {
      return await work(file);
    } finally {
      await this.discard(file);
    }
  }

  /** For code that looks at the file before the route does. The file is there until the request is answered. */
  receive(request: Request): Promise<Upload> {
    const receiving = this.received.get(request) ?? this.receiveOnce(request);
    this.received.set(request, receiving);
    return receiving;
  }

  /** A copy that outlives the request and a crash, for a job's payload. The job finds it through `kept`, and discards it. */
  async keep(file: Upload): Promise<Upload> {
    const path = join(this.folders.kept, `${this.clock.now().getTime()}-${randomUUID()}`);
    await link(file.path, path).catch(() => copyFile(file.path, path));
    await flush(path);
    await flush(this.folders.kept);
    return { ...file, path };
  }

  /** A file that was kept, where it lies for this server. Another may have received it, or a restore have moved it. */
  kept(file: Upload): Upload {
    return { ...file, path: join(this.folders.kept, basename(file.path)) };
  }

  /** Refuses a kept file that is no longer what was received. One that was cut at a line's end would read as whole. */
  async checkUnchanged({ path, name, sha256 }: Upload): Promise<void> {
    const found = await digestOfFile(path).catch((error: unknown) => {
      if (codeOf(error) !== 'ENOENT') throw error;
    });
    if (found?.sha256 === sha256) return;
    throw new Problem(
      410,
      `The file ${name} was ${found ? 'changed' : 'removed'} while it waited in ${dirname(path)}. Send it again.`,
    );
  }

  /** A kept file that a backup may need is left to the sweep. */
  async discard({ path }: Pick<Upload, 'path'>): Promise<void> {
    if (dirname(path) === this.folders.kept && (await this.backups.isUnderWay())) return;
    await rm(path, { force: true });
  }

  /** Removes the files of jobs that were cancelled, failed for good, or were never queued. */
  @HandlesJob('sweep-uploads', { schedule: '17 3 * * *' })
  async sweep(): Promise<void> {
    const oldest = this.clock.now().getTime() - this.settings.retention;
    for (const name of await readdir(this.folders.kept)) {
      if (Number.parseInt(name) < oldest) await this.discard({ path: join(this.folders.kept, name) });
    }
  }

  private async receiveOnce(request: Request): Promise<Upload> {
    const path = join(this.folders.passing, randomUUID());
    request.res?.once('close', () => {
      if (!this.inUse.has(request)) this.discard({ path }).catch(() => undefined);
    });
    try {
      return await receiveFile(request, path, this.settings.maxSize);
    } catch (error) {
      await this.discard({ path });
      throw error;
    }
  }
}
