import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { PassThrough, type Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

const BUFFERED_BYTES = 2 ** 20;

export interface FileDigest {
  readonly bytes: number;
  readonly sha256: string;
}

/** One file on its way to the disk, through its compression and its digest. */
export class PartFile {
  private readonly content = new PassThrough();
  private readonly written: Promise<FileDigest>;
  private failure?: Error;
  private failWrite?: (error: Error) => void;

  constructor(path: string, pack: (content: Readable) => Readable = (content) => content) {
    const packed = pack(this.content);
    const file = createWriteStream(path, { flush: true, highWaterMark: BUFFERED_BYTES });
    this.written = Promise.all([pipeline(packed, file), digestOf(packed)]).then(([, digest]) => digest);
    this.written.catch((error: unknown) => {
      this.failure = error as Error;
      this.failWrite?.(this.failure);
    });
    this.abandon = () => void file.destroy(new Error('The file was abandoned.'));
  }

  readonly abandon: () => void;

  /** Returns when there is room for more. */
  write(bytes: Buffer | string): Promise<void> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      this.failWrite = reject;
      // A write that fails is reported by the pipeline, which knows the first cause.
      this.content.write(bytes, (error) => error ?? resolve());
    });
  }

  /** Returns once the whole file is on the disk. */
  close(): Promise<FileDigest> {
    if (!this.failure) this.content.end();
    return this.written;
  }
}

export function digestOf(stream: Readable): Promise<FileDigest> {
  const hash = createHash('sha256');
  let bytes = 0;
  return new Promise((resolve, reject) => {
    stream.on('data', (chunk: Buffer) => {
      bytes += chunk.length;
      hash.update(chunk);
    });
    stream.on('error', reject).on('end', () => resolve({ bytes, sha256: hash.digest('hex') }));
  });
}
