import type { SnapshotQuery } from '../database/snapshot-query.js';

/** Data that lies neither in the database nor in shared files, such as facts. Each part has a folder in the backup. */
export interface BackupPart {
  /** Returns a sentence for each thing that was lost before the backup, and so is not in it. */
  save(folder: string, query: SnapshotQuery, signal: AbortSignal): Promise<string[]>;
  /** Refuses a target that holds data, or does not suit the backup. The database is restored by now. */
  checkTarget(folder: string): Promise<void>;
  /** It runs again if it was cut short. */
  restore(folder: string): Promise<void>;
}
