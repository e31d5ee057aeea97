import { mkdir, open, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { codeOf, flush, SharedFilesService } from 'countersign/platform/internal';
import { SignOffSettings } from '../sign-off-settings.js';
import type { ApprovalKey } from './approval.dto.js';
import { exportedFiles } from './approvals.repository.js';
import type { WrittenEvidence } from './write-evidence.js';

/** The folder of evidence. A file has its name only once it is whole, and the name holds its manifest's digest. */
@Injectable()
export class EvidenceFilesService {
  private readonly folder: string;

  constructor(files: SharedFilesService, settings: SignOffSettings) {
    this.folder = files.folder('evidence', {
      path: settings.evidenceFolder,
      isKept: (file) => file.endsWith('.zip'),
      expectedFiles: exportedFiles,
    });
  }

  /** `write` fills a file. The same `writer` takes over what a crash left behind. */
  async store(
    key: ApprovalKey,
    writer: string,
    write: (path: string) => Promise<WrittenEvidence>,
  ): Promise<WrittenEvidence> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    const partial = join(this.folder, `${writer}.partial`);
    try {
      const written = await write(partial);
      await rename(partial, this.pathOf(key, written.manifestDigest));
      await flush(this.folder);
      return written;
    } finally {
      await rm(partial, { force: true });
    }
  }

  /** Nothing if the file is gone. */
  async read(key: ApprovalKey, digest: string): Promise<Readable | undefined> {
    try {
      return (await open(this.pathOf(key, digest))).createReadStream();
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw error;
    }
  }

  private pathOf({ taskId, number }: ApprovalKey, digest: string): string {
    return join(this.folder, `${taskId}-${number}-${digest}.zip`);
  }
}
