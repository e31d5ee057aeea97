import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { digestOfFile, type FileDigest, flush, TooLargeProblem } from 'countersign/platform/internal';
import type { FileFormat } from './file-format.js';
import { type FileName, partName } from './file-name.js';
import { PartFile } from './part-file.js';

export interface WrittenFile extends FileDigest {
  readonly name: string;
  readonly rows: number;
}

export interface Split {
  readonly maxRows: number;
  /** Before compression, with the header. A file takes one row, however long. */
  readonly maxBytes: number;
  readonly maxFiles: number;
}

interface Part {
  readonly name: string;
  readonly file: PartFile;
  rows: number;
  bytes: number;
}

/** Writes rows into a folder, and starts a new file whenever one is full. */
export class SplitFiles {
  rows = 0;
  private readonly files: WrittenFile[] = [];
  private parts = 0;
  private current?: Part;
  /** One file goes to the disk while the next is filled. */
  private closing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly folder: string,
    private readonly name: FileName,
    private readonly format: FileFormat,
    private readonly split: Split,
    private readonly signal: AbortSignal,
  ) {}

  /** `ends` says where each row of `bytes` ends. Neither is kept once this returns. */
  async write(bytes: Buffer, ends: Uint32Array): Promise<void> {
    const { maxRows, maxBytes } = this.split;
    for (let first = 0; first < ends.length;) {
      const part = this.current ?? (await this.openPart());
      const start = ends[first - 1] ?? 0;
      let next = Math.min(ends.length, first + Math.min(maxRows, this.format.maxRows) - part.rows);
      const least = part.rows === 0 ? first + 1 : first;
      while (next > least && part.bytes + (ends[next - 1] ?? 0) - start > maxBytes) next--;
      const rows = bytes.subarray(start, ends[next - 1] ?? 0);
      if (next > first) await part.file.write(rows);
      part.rows += next - first;
      part.bytes += rows.length;
      this.rows += next - first;
      first = next;
      if (first < ends.length) await this.closePart();
    }
  }

  /** With no rows there is still one file, which holds the header. */
  async finish(): Promise<WrittenFile[]> {
    if (this.parts === 0) await this.openPart();
    await this.closePart();
    await this.closing;
    return this.files;
  }

  /** After a failure: the files that can still be completed, with the rows so far. */
  async salvage(): Promise<WrittenFile[]> {
    await this.closePart().catch(() => undefined);
    await this.discard();
    return this.files;
  }

  /** Returns when nothing is being written any more. */
  async discard(): Promise<void> {
    const file = this.current?.file;
    this.current = undefined;
    file?.abandon();
    await Promise.allSettled([this.closing, file?.close()]);
  }

  private async openPart(): Promise<Part> {
    const { format, split } = this;
    if (++this.parts > split.maxFiles)
      throw new TooLargeProblem(
        `The extract needs more than ${split.maxFiles} files.`,
        'extraction.max-files',
      );
    const name = partName(this.name, this.parts);
    const path = join(this.folder, format.convert ? `.rows-${this.parts}` : name + format.ending);
    const { pack } = format;
    const file = new PartFile(path, pack && ((content) => pack(content, name)));
    const part = {
      name: name + format.ending,
      file,
      rows: 0,
      bytes: Buffer.byteLength(format.head + format.tail),
    };
    this.current = part;
    await file.write(Buffer.from(format.head));
    return part;
  }

  private async closePart(): Promise<void> {
    await this.closing;
    const part = this.current;
    if (!part) return;
    this.current = undefined;
    this.closing = this.complete(part, join(this.folder, `.rows-${this.parts}`));
    // Its failure is met by whoever waits for it next.
    this.closing.catch(() => undefined);
  }

  private async complete({ name, rows, file }: Part, unconverted: string): Promise<void> {
    await file.write(Buffer.from(this.format.tail));
    let digest = await file.close();
    if (this.format.convert) {
      const path = join(this.folder, name);
      await this.format.convert(unconverted, path, this.signal);
      await rm(unconverted);
      await flush(path);
      digest = await digestOfFile(path);
    }
    this.files.push({ name, rows, ...digest });
  }
}
