import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { DataFolder } from 'countersign/platform';

/** Where uploads lie within the data folder. */
export class UploadFolders {
  private constructor(
    /** Files that a request is working on. */
    readonly passing: string,
    /** Files that wait for a job, across restarts. */
    readonly kept: string,
  ) {}

  /** Removes what a crash left behind. */
  static async open(data: DataFolder): Promise<UploadFolders> {
    await rm(join(data.path, 'uploads', 'passing'), { recursive: true, force: true });
    return new UploadFolders(await data.folder('uploads', 'passing'), await data.folder('uploads', 'kept'));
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
