import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { DataFolder, SharedFilesService } from 'countersign/platform/internal';

/** Where uploads lie. */
export class UploadFolders {
  private constructor(
    /** Files that a request is working on. */
    readonly passing: string,
    /** Files that wait for a job, on any server and across restarts. */
    readonly kept: string,
  ) {}

  /** Removes what a crash left behind. */
  static async open(data: DataFolder, shared: SharedFilesService): Promise<UploadFolders> {
    await rm(join(data.path, 'uploads', 'passing'), { recursive: true, force: true });
    const kept = shared.folder('waiting-uploads');
    await mkdir(kept, { recursive: true, mode: 0o700 });
    return new UploadFolders(await data.folder('uploads', 'passing'), kept);
  }
}

/** Gives `work` an empty folder within `parent`, and removes it afterwards. */
export async function withScratchFolder<Result>(
  parent: string,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(parent, 'reading-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
