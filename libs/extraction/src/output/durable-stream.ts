import { createHash } from 'node:crypto';
import { type FileHandle, open } from 'node:fs/promises';
import { Writable } from 'node:stream';
import type { FileDigest } from 'countersign/platform/internal';

const BUFFERED_BYTES = 2 ** 20;
const SYNC_EVERY_BYTES = 2 ** 24;

type Done = (error?: Error | null) => void;

/** A new file that is on the disk when the stream finishes. It is synced as it grows, so that little is left for the end. */
export class DurableStream extends Writable {
  private readonly file: Promise<FileHandle>;
  private readonly hash = createHash('sha256');
  private bytes = 0;
  private syncedBytes = 0;
  private syncing?: Promise<void>;

  constructor(path: string) {
    super({ highWaterMark: BUFFERED_BYTES });
    this.file = open(path, 'w');
  }

  /** Of all that was written. Ask once, when the stream has finished. */
  digest(): FileDigest {
    return { bytes: this.bytes, sha256: this.hash.digest('hex') };
  }

  override _construct(done: Done): void {
    this.file.then(() => done(), done);
  }

  override _write(bytes: Buffer, _encoding: BufferEncoding, done: Done): void {
    this.file.then((file) => this.append(file, bytes)).then(() => done(), done);
  }

  override _final(done: Done): void {
    this.file.then((file) => Promise.all([this.syncing, file.sync()])).then(() => done(), done);
  }

  override _destroy(error: Error | null, done: Done): void {
    const end = (failure?: Error): void => done(error ?? failure);
    this.file.then((file) => file.close()).then(() => end(), end);
  }

  private async append(file: FileHandle, bytes: Buffer): Promise<void> {
    const writing = writeAll(file, bytes);
    this.hash.update(bytes);
    await writing;
    this.bytes += bytes.length;
    if (this.syncing || this.bytes - this.syncedBytes < SYNC_EVERY_BYTES) return;
    this.syncedBytes = this.bytes;
    // The system tells of a lost write only once, so a failure here must fail the file.
    this.syncing = file.datasync().then(
      () => (this.syncing = undefined),
      (error: Error) => void this.destroy(error),
    );
  }
}

/** `appendFile` would cut the bytes into small writes. */
async function writeAll(file: FileHandle, bytes: Buffer): Promise<void> {
  for (let at = 0; at < bytes.length;) at += (await file.write(bytes, at)).bytesWritten;
}
