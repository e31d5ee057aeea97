import { type Row, textOf } from '../sources/source.js';
import type { Table } from '../tables/table.js';

const MOST_ROWS = 200;
const FIRST_ROWS = 20;
const MOST_CELLS = 100;
const MOST_CHARACTERS = 300;

export interface ExcerptRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Some of a file's cells as they are written, to show to whoever sent it. */
export interface FileExcerpt {
  readonly header: ExcerptRow;
  readonly rows: readonly ExcerptRow[];
  /** Of the whole file. */
  readonly rowCount: number;
}

/** All of a short file. Of a longer one, the rows on the given lines, or else the first few. */
export async function excerptOf(table: Table, lines: ReadonlySet<number>): Promise<FileExcerpt> {
  const rows: ExcerptRow[] = [];
  let rowCount = 0;
  for await (const batch of table.rows()) {
    for (const row of batch) {
      const isWanted = rowCount++ < FIRST_ROWS || lines.has(row.line);
      if (isWanted && rows.length < MOST_ROWS) rows.push(shortened(row));
    }
  }
  const faulty = rows.filter(({ line }) => lines.has(line));
  const showsAll = rowCount <= FIRST_ROWS || faulty.length === 0;
  return { header: shortened(table.header), rows: showsAll ? rows : faulty, rowCount };
}

function shortened({ line, cells }: Row): ExcerptRow {
  const texts = Array.from(cells.slice(0, MOST_CELLS), textOf);
  return {
    line,
    cells: texts.map((text) => (text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text)),
  };
}
