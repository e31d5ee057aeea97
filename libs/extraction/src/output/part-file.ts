import { PassThrough, type Readable, type Writable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import type { FileDigest } from 'countersign/platform/internal';
import { DurableStream } from './durable-stream.js';

/** One file on its way to the disk, through its compression if it has one. */
export class PartFile {
  private readonly file: DurableStream;
  private readonly content: Writable;
  private readonly written: Promise<FileDigest>;
  private failure?: Error;
  private failWrite?: (error: Error) => void;

  constructor(path: string, pack?: (content: Readable) => Readable) {
    const file = new DurableStream(path);
    const unpacked = pack && new PassThrough();
    this.file = file;
    this.content = unpacked ?? file;
    this.written = (unpacked ? pipeline(pack(unpacked), file) : finished(file)).then(() => file.digest());
    this.written.catch((error: unknown) => {
      this.failure = error as Error;
      this.failWrite?.(this.failure);
    });
  }

  /** Returns when there is room for more, and the caller may use its buffer again. */
  write(bytes: Buffer): Promise<void> {
    if (this.failure) return Promise.reject(this.failure);
    // A compression keeps what it is given for a while.
    const given = this.content === this.file ? bytes : Buffer.from(bytes);
    return new Promise((resolve, reject) => {
      this.failWrite = reject;
      // A write that fails is reported by `written`, which knows the first cause.
      this.content.write(given, (error) => error ?? resolve());
    });
  }

  /** Returns once the whole file is on the disk. */
  close(): Promise<FileDigest> {
    if (!this.failure) this.content.end();
    return this.written;
  }

  abandon(): void {
    this.file.destroy(new Error('The file was abandoned.'));
  }
}
