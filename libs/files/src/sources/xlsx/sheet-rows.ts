import { TooLargeProblem } from 'countersign/platform/internal';
import { type Cell, isFilled, type Row } from '../source.js';
import { type Look, numberCell, unescapeText } from './cell-values.js';
import type { Attributes, WorkbookArchive, XmlListener } from './workbook-archive.js';

/** What the cells of every sheet refer to. */
export interface WorkbookTables {
  readonly texts: readonly string[];
  readonly looks: readonly Look[];
  readonly countsFrom1904: boolean;
}

export async function* sheetRows(
  archive: WorkbookArchive,
  part: string,
  tables: WorkbookTables,
  maxColumns: number,
): AsyncGenerator<Row[]> {
  const sheet = new SheetListener(tables, maxColumns);
  yield* archive.stream(part, sheet, () => sheet.rows.splice(0));
}

class SheetListener implements XmlListener {
  readonly rows: Row[] = [];
  private line = 0;
  private cells: Cell[] = [];
  private position = -1;
  private attributes: Attributes = {};
  private stored?: string;
  private formula?: string;
  private isPhonetic = false;

  constructor(
    private readonly tables: WorkbookTables,
    private readonly maxColumns: number,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      this.position = attributes.r ? positionOf(attributes.r) : this.position + 1;
      [this.attributes, this.stored, this.formula] = [attributes, undefined, undefined];
    } else if (name === 'row') {
      const line = Number(attributes.r ?? this.line + 1);
      if (!Number.isSafeInteger(line) || line <= this.line) throw new Error('its rows are out of order');
      [this.line, this.cells, this.position] = [line, [], -1];
    } else if (name === 'rPh') this.isPhonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'v') this.stored = text;
    else if (name === 'c') this.put(this.cell());
    else if (name === 'row' && this.cells.length > 0) this.rows.push({ line: this.line, cells: this.cells });
    else if (name === 't' && !this.isPhonetic) this.stored = (this.stored ?? '') + text;
    else if (name === 'f') this.formula = text;
    else if (name === 'rPh') this.isPhonetic = false;
  }

  private cell(): Cell {
    const { t: type, s: style } = this.attributes;
    const { texts, looks, countsFrom1904 } = this.tables;
    const stored = this.stored ?? '';
    const isUncalculated =
      this.formula !== undefined && (type === 'str' ? this.stored === undefined : stored === '');
    if (isUncalculated) return { kind: 'error', text: `=${this.formula}` };
    if (stored === '') return '';
    switch (type) {
      case 's':
        return texts[Number(stored)] ?? { kind: 'error', text: '#REF!' };
      case 'b':
        return String(stored === '1' || stored === 'true');
      case 'e':
        return { kind: 'error', text: stored };
      case 'n':
      case undefined:
        return numberCell(stored.trim(), looks[Number(style ?? 0)] ?? 'plain', countsFrom1904);
      default:
        return unescapeText(stored);
    }
  }

  private put(cell: Cell): void {
    if (!isFilled(cell)) return;
    if (this.position >= this.maxColumns) {
      throw new TooLargeProblem(
        `Line ${this.line} has more than ${this.maxColumns} columns.`,
        'files.max-columns',
      );
    }
    if (this.position < this.cells.length) throw new Error(`the cells of row ${this.line} are out of order`);
    while (this.cells.length < this.position) this.cells.push('');
    this.cells.push(cell);
  }
}

/** `C7` is in position 2. */
function positionOf(reference: string): number {
  const letters = /^[A-Z]*/.exec(reference)?.[0] ?? '';
  return [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
