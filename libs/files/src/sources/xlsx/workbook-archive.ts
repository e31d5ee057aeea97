import { stat } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { messageOf, Problem, TooLargeProblem } from 'countersign/platform/internal';
import type { FileSettings } from '../../files-settings.js';
import { unreadable } from '../source.js';
import { checkUnpackedSize } from '../unpack.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Hears the elements of one part, by their names without a prefix. */
export interface XmlListener {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stood since the last tag. */
  close?(name: string, text: string): void;
}

const MAX_PARTS = 10_000;

/** The zip file of a workbook. Its parts are streamed, and no entity in them is ever expanded. */
export class WorkbookArchive {
  private constructor(
    private readonly path: string,
    private readonly parts: ReadonlyMap<string, yauzl.Entry>,
    private readonly bounds: FileSettings,
  ) {}

  static async open(path: string, bounds: FileSettings): Promise<WorkbookArchive> {
    const parts = new Map<string, yauzl.Entry>();
    try {
      const zip = await yauzl.openPromise(path);
      for await (const entry of zip.eachEntry()) {
        if (parts.set(entry.fileName.toLowerCase(), entry).size > MAX_PARTS)
          throw new Error('it has too many parts');
      }
    } catch (error) {
      throw damaged(error);
    }
    // A part that is longer than it says is refused while it is read.
    const unpacked = [...parts.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    checkUnpackedSize(unpacked, (await stat(path)).size, bounds);
    return new WorkbookArchive(path, parts, bounds);
  }

  sizeOf(part: string): number | undefined {
    return this.parts.get(part.toLowerCase())?.uncompressedSize;
  }

  /** Reads a part that is held in memory afterwards. An absent part has no elements. */
  async read(part: string | undefined, listener: XmlListener): Promise<void> {
    const size = part === undefined ? undefined : this.sizeOf(part);
    if (part === undefined || size === undefined) return;
    const { maxWorkbookTextSize } = this.bounds;
    if (size > maxWorkbookTextSize) {
      const detail = `The workbook's texts or styles have more than ${maxWorkbookTextSize} bytes.`;
      throw new TooLargeProblem(detail, 'files.max-workbook-text-size');
    }
    const pieces = this.stream(part, listener, () => undefined);
    while (!(await pieces.next()).done);
  }

  /** Yields what `collect` gives after each piece of a part. */
  async *stream<Batch>(part: string, listener: XmlListener, collect: () => Batch): AsyncGenerator<Batch> {
    let zip: yauzl.ZipFile | undefined;
    try {
      const entry = this.parts.get(part.toLowerCase());
      if (!entry) throw new Error(`it lacks ${part}`);
      zip = await yauzl.openPromise(this.path, { autoClose: false });
      const write = xmlWriter(listener, this.bounds.maxRowSize);
      let checksum = 0;
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        write(chunk);
        yield collect();
      }
      if (checksum !== entry.crc32) throw new Error(`the checksum of ${part} is wrong`);
      write(undefined);
    } catch (error) {
      throw damaged(error);
    } finally {
      zip?.close();
    }
  }
}

function xmlWriter(listener: XmlListener, maxRowSize: number): (chunk: Buffer | undefined) => void {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const decoder = new TextDecoder('utf-8', { fatal: true });
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  let bytesSinceEnd = 0;
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    listener.open?.(local(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    listener.close?.(local(name), text);
    [text, bytesSinceEnd] = ['', 0];
  });
  return (chunk) => {
    if (!chunk) return void parser.close();
    parser.write(decoder.decode(chunk, { stream: true }));
    if (bytesSinceEnd > maxRowSize) {
      throw new TooLargeProblem(`A cell has more than ${maxRowSize} bytes.`, 'files.max-row-size');
    }
    bytesSinceEnd += chunk.length;
  };
}

function damaged(error: unknown): Problem {
  if (error instanceof Problem) return error;
  const cause = messageOf(error).replace(/\.$/, '');
  return unreadable(
    `The workbook is damaged: ${cause}.`,
    'Open it in a spreadsheet, and save it again as xlsx.',
  );
}
