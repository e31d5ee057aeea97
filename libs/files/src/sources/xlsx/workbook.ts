import { posix } from 'node:path';
import { InvalidProblem } from 'countersign/platform/internal';
import { looseName, shown } from '../../values/cell-text.js';
import type { Reading } from '../reading.js';
import { type Source, unreadable } from '../source.js';
import { type Look, lookOf, unescapeText } from './cell-values.js';
import { sheetRows, type WorkbookTables } from './sheet-rows.js';
import { WorkbookArchive } from './workbook-archive.js';

interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

interface Link {
  readonly id?: string;
  readonly kind: string;
  readonly part: string;
}

/** The sheet that the caller named, or else each visible one. */
export async function workbookSources(path: string, { bounds, stated }: Reading): Promise<Source[]> {
  const archive = await WorkbookArchive.open(path, bounds);
  const partOf = (links: Link[], kind: string): string | undefined =>
    links.find((link) => link.kind === kind)?.part;
  const book = partOf(await linksOf(archive, ''), 'officeDocument') ?? 'xl/workbook.xml';
  if (!book.endsWith('.xml') || archive.sizeOf(book) === undefined) {
    throw unreadable(
      'The file is a zip archive, but no xlsx workbook.',
      'Unpack it, or save it as xlsx or CSV.',
    );
  }
  const links = await linksOf(archive, book);
  const { sheets, countsFrom1904 } = await readBook(archive, book, links);
  const tables: WorkbookTables = {
    countsFrom1904,
    looks: await readLooks(archive, partOf(links, 'styles')),
    texts: await readTexts(archive, partOf(links, 'sharedStrings')),
  };
  return choose(sheets, stated.sheet).map(({ name, part }) => ({
    format: 'xlsx',
    path,
    sheet: name,
    rows: () => sheetRows(archive, part, tables, bounds.maxColumns),
  }));
}

function choose(sheets: readonly Sheet[], wanted: string | undefined): Sheet[] {
  if (!wanted) return sheets.filter(({ isHidden }) => !isHidden);
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => looseName(name) === looseName(wanted)) ??
    sheets.filter(({ isHidden }) => !isHidden)[Number(wanted) - 1];
  if (sheet) return [sheet];
  const action = `Name one of ${sheets.map(({ name }) => shown(name)).join(', ')}.`;
  throw new InvalidProblem({
    fieldName: 'sheet',
    reason: `The workbook has no sheet ${shown(wanted)}.`,
    action,
  });
}

async function linksOf(archive: WorkbookArchive, part: string): Promise<Link[]> {
  const folder = posix.dirname(part);
  const links: Link[] = [];
  await archive.read(posix.join(folder, '_rels', `${posix.basename(part)}.rels`), {
    open(name, { Id: id, Type: type = '', Target: target = '' }) {
      if (name !== 'Relationship') return;
      links.push({ id, kind: posix.basename(type), part: posix.resolve('/', folder, target).slice(1) });
    },
  });
  return links;
}

async function readBook(
  archive: WorkbookArchive,
  part: string,
  links: readonly Link[],
): Promise<{ sheets: Sheet[]; countsFrom1904: boolean }> {
  const unused = new Map(links.filter(({ kind }) => kind === 'worksheet').map((link) => [link.id, link]));
  const book = { sheets: [] as Sheet[], countsFrom1904: false };
  await archive.read(part, {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) book.countsFrom1904 = true;
      if (name !== 'sheet') return;
      const link = unused.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
      if (!link) return;
      unused.delete(link.id);
      book.sheets.push({
        name: attributes.name ?? '',
        part: link.part,
        isHidden: /hidden/i.test(attributes.state ?? ''),
      });
    },
  });
  return book;
}

async function readLooks(archive: WorkbookArchive, part: string | undefined): Promise<Look[]> {
  const codes = new Map<number, string | undefined>();
  const looks: Look[] = [];
  let list = '';
  await archive.read(part, {
    open(name, { numFmtId, formatCode }) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) list = name;
      const id = Number(numFmtId ?? 0);
      if (list === 'numFmts' && name === 'numFmt') codes.set(id, formatCode);
      if (list === 'cellXfs' && name === 'xf') looks.push(lookOf(id, codes.get(id)));
    },
  });
  return looks;
}

async function readTexts(archive: WorkbookArchive, part: string | undefined): Promise<string[]> {
  const texts: string[] = [];
  let runs = '';
  let lastRun = '';
  await archive.read(part, {
    close(name, text) {
      if (name === 't') runs += lastRun = text;
      // A phonetic run tells how to say the text, and is no part of it.
      if (name === 'rPh') runs = runs.slice(0, runs.length - lastRun.length);
      if (name !== 'si') return;
      texts.push(unescapeText(runs));
      runs = '';
    },
  });
  return texts;
}
