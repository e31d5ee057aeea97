import type { Readable } from 'node:stream';
import type { FactQuery, TextRow } from 'countersign/cube/internal';

/**
 * How rows become a file. Each row is text that ends in a line break, and any other line break in it stands between
 * quotes, so that rows can be told apart whoever wrote them.
 */
export interface FileFormat {
  /** Added to a name that has none. */
  readonly extension: string;
  /** Added to every name, by compression. */
  readonly ending: string;
  /** What each file holds before its rows, and after them. */
  readonly head: string;
  readonly tail: string;
  readonly maxRows: number;
  encode(row: TextRow): string;
  /** How the engine writes the same rows, if it can. `fields` answer the readings. */
  inSql?(fields: readonly string[]): FactQuery['texts'];
  /** The bytes of the file called `name` and its ending. */
  readonly pack?: (content: Readable, name: string) => Readable;
  /** Makes the real file from the one that was written. */
  convert?(from: string, to: string, signal: AbortSignal): Promise<void>;
}
