import { createReadStream } from 'node:fs';
import { TooLargeProblem } from 'countersign/platform/internal';
import { shown } from '../values/cell-text.js';
import { isFilled, type Row, type Source, unreadable } from './source.js';

const CHUNK_BYTES = 2 ** 17;

export function csvSource(path: string, separator: string, maxRowSize: number): Source {
  async function* rows(): AsyncGenerator<Row[]> {
    const splitter = new CsvSplitter(separator, maxRowSize);
    for await (const chunk of createReadStream(path, { encoding: 'utf8', highWaterMark: CHUNK_BYTES })) {
      yield splitter.push(chunk as string);
    }
    yield splitter.push('\n');
    splitter.end();
  }
  return { format: 'csv', path, separator, rows };
}

/**
 * Splits text into rows that know their true line, whichever line ends it mixes. A quote opens a cell only at the
 * cell's start, after any blanks; elsewhere it is a character like any other.
 */
export class CsvSplitter {
  private rest = '';
  private line = 1;
  private atStart = true;
  private endedWithReturn = false;
  private openQuote?: { line: number; column: number; text: string };
  private readonly lineEndOrQuote = /[\r\n"]/g;
  private readonly cellEnd: RegExp;
  private readonly opening: RegExp;

  constructor(
    private readonly separator: string,
    private readonly maxRowSize: number,
  ) {
    this.cellEnd = new RegExp(`[\\r\\n\\u{${separator.codePointAt(0)?.toString(16)}}]`, 'gu');
    this.opening = separator === '\t' ? / *"/y : /[ \t]*"/y;
  }

  /** The rows that this piece completes. */
  push(piece: string): Row[] {
    const text = this.rest + piece;
    const rows: Row[] = [];
    let at = this.atStart && text.startsWith('\ufeff') ? 1 : 0;
    this.atStart = false;
    while (at < text.length) {
      const isLineFeedAfterReturn = this.endedWithReturn && text[at] === '\n';
      this.endedWithReturn = false;
      const end = isLineFeedAfterReturn ? at : this.splitRow(text, at, rows);
      if (end < 0) break;
      this.endedWithReturn = text[end] === '\r';
      at = end + 1;
    }
    this.rest = text.slice(at);
    if (this.rest.length > this.maxRowSize) {
      this.end();
      throw this.tooLong();
    }
    return rows;
  }

  /** Whether each quote of one line opens a cell, closes it, or is doubled within it. */
  isPlainLine(line: string): boolean {
    const cells = line
      .replace(/^\ufeff/, '')
      .replace(/("[^"]*")+/g, '\0')
      .split(this.separator);
    return cells.every((cell) => cell === '\0' || !/["\0]/.test(cell));
  }

  /** Refuses a quote that is still open. */
  end(): void {
    if (!this.openQuote) return;
    const { text, ...place } = this.openQuote;
    const action = 'Close the quote. A quote within a quoted cell is written twice.';
    throw unreadable(`The quote that opens ${shown(text)} is never closed.`, action, place);
  }

  /** Adds the row at `start`, and returns the position of its line end, or -1 if that has not come yet. */
  private splitRow(text: string, start: number, rows: Row[]): number {
    this.openQuote = undefined;
    this.lineEndOrQuote.lastIndex = start;
    if (!this.lineEndOrQuote.test(text)) return -1;
    const end = this.lineEndOrQuote.lastIndex - 1;
    if (text[end] === '"') return this.splitQuotedRow(text, start, rows);
    this.add(rows, { line: this.line, cells: text.slice(start, end).split(this.separator) }, end - start);
    return end;
  }

  private splitQuotedRow(text: string, start: number, rows: Row[]): number {
    const cells: string[] = [];
    let strayQuoteAt: number | undefined;
    let breaks = 0;
    for (let at = start; ;) {
      let quoted: string | undefined;
      this.opening.lastIndex = at;
      if (this.opening.test(text)) {
        const from = this.opening.lastIndex;
        const close = closingQuote(text, from);
        if (close < 0) {
          const [firstLine = ''] = text.slice(from, from + 100).split(/[\r\n]/);
          this.openQuote = { line: this.line + breaks, column: cells.length + 1, text: firstLine };
          return -1;
        }
        quoted = text.slice(from, close).replaceAll('""', '"');
        breaks += quoted.match(/\r\n?|\n/g)?.length ?? 0;
        at = close + 1;
      }
      this.cellEnd.lastIndex = at;
      if (!this.cellEnd.test(text)) return -1;
      const end = this.cellEnd.lastIndex - 1;
      const bare = text.slice(at, end);
      const isStray = quoted !== undefined && isFilled(bare);
      if (isStray) strayQuoteAt ??= cells.length;
      cells.push(isStray ? `"${quoted}"${bare}` : (quoted ?? bare));
      at = end + 1;
      if (text[end] === this.separator) continue;
      this.add(rows, { line: this.line, cells, strayQuoteAt }, end - start);
      this.line += breaks;
      return end;
    }
  }

  private add(rows: Row[], row: Row, length: number): void {
    if (length > this.maxRowSize) throw this.tooLong();
    if (row.cells.some(isFilled)) rows.push(row);
    this.line++;
  }

  private tooLong(): TooLargeProblem {
    return new TooLargeProblem(
      `Line ${this.line} has more than ${this.maxRowSize} characters.`,
      'files.max-row-size',
    );
  }
}

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
