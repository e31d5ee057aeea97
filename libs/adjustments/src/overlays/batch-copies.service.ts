import { access, mkdir, readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type BatchId, FactBatchesService } from 'countersign/cube/internal';
import {
  flush,
  JobsService,
  JobSchedulesService,
  SharedFilesService,
  UnavailableProblem,
} from 'countersign/platform/internal';
import { AdjustmentSettings } from '../adjustment-settings.js';
import { sealedCopies } from './freezes.repository.js';

const FOLDER = 'frozen-batches';
const SWEEP_JOB = 'sweep-frozen-copies';
const COPY_NAME = /^(\d{1,18})\.parquet$/;

/**
 * A Parquet copy of each frozen or adjusted batch, outside the engine. Loads can be sent again, but these cannot, and
 * computing them again could give other figures than those that were signed.
 */
@Injectable()
export class BatchCopiesService implements OnModuleInit {
  private readonly folder: string;

  constructor(
    files: SharedFilesService,
    private readonly batches: FactBatchesService,
    private readonly jobs: JobsService,
    private readonly schedules: JobSchedulesService,
    private readonly settings: AdjustmentSettings,
  ) {
    this.folder = files.folder(FOLDER, { expectedFiles: sealedCopies });
  }

  onModuleInit(): void {
    this.jobs.handle(SWEEP_JOB, { run: () => this.sweep(), maxAttempts: 1, concurrency: 1 });
    this.schedules.add(SWEEP_JOB, this.settings.sweepCopies);
  }

  /** The copy is on disk when this returns, and so before any transaction names its batch. */
  async keep(id: BatchId, write: (path: string) => Promise<void>): Promise<void> {
    const path = await this.pathOf(id);
    await write(path);
    await Promise.all([path, dirname(path)].map(flush));
  }

  async find(id: BatchId): Promise<string> {
    const path = await this.pathOf(id);
    await access(path).catch((error: unknown) => {
      throw new UnavailableProblem(
        `The engine lacks the batch ${id}, and its copy is missing from the folder ${FOLDER}. Restore a backup.`,
        error,
      );
    });
    return path;
  }

  /** A batch is registered before its copy is written, so a copy whose batch is unknown can be needed by nothing. */
  async sweep(): Promise<{ swept: number }> {
    const names = await readdir(await this.madeFolder());
    const forgotten = await this.batches.unknown(names.flatMap((name) => COPY_NAME.exec(name)?.[1] ?? []));
    for (const id of forgotten) await rm(await this.pathOf(id), { force: true });
    return { swept: forgotten.length };
  }

  private async pathOf(id: BatchId): Promise<string> {
    return join(await this.madeFolder(), `${id}.parquet`);
  }

  private async madeFolder(): Promise<string> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    return this.folder;
  }
}
