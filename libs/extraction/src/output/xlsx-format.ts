import { daysBetween, Problem } from 'countersign/platform/internal';
import type { OutputColumn } from '../columns/output-columns.js';
import { isText, keepsType, shownText } from '../columns/output-rows.js';
import { zipped } from './csv-format.js';
import type { FileFormat } from './file-format.js';

const SHEET_ROWS = 1_048_576;
const CELL_CHARACTERS = 32_767;
/** A spreadsheet's number is a double. One with more digits goes as text, so that none is lost. */
const NUMBER_DIGITS = 15;
/** Excel counts days from here, rightly from March 1900 on. */
const DAY_ZERO = '1899-12-30';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';

const PARTS = {
  '[Content_Types].xml': `${XML}<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${TYPES}.sheet.main+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${TYPES}.styles+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPES}.worksheet+xml"/></Types>`,
  '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
  'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
  'xl/workbook.xml': `${XML}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">
<sheets><sheet name="Extract" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  'xl/styles.xml': `${XML}<styleSheet xmlns="${MAIN}">
<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/></numFmts>
<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="2"><xf xfId="0"/><xf xfId="0" numFmtId="164" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
};

/** One sheet, streamed. Text is stored as text, so a spreadsheet never runs it. */
export function xlsxFormat(columns: readonly OutputColumn[], headers: readonly string[][]): FileFormat {
  const widths = `<cols><col min="1" max="${columns.length}" width="18" customWidth="1"/></cols>`;
  return {
    extension: '.xlsx',
    ending: '',
    head: `${XML}<worksheet xmlns="${MAIN}">${widths}<sheetData>${headers.map((header) => rowOf(header.map(textCell))).join('')}`,
    tail: '</sheetData></worksheet>',
    maxRows: SHEET_ROWS - headers.length,
    encode: (row) => rowOf(columns.map((column, at) => cellOf(column, row[at] ?? null))),
    pack: (content) => zipped({ ...PARTS, 'xl/worksheets/sheet1.xml': content }),
  };
}

function rowOf(cells: readonly string[]): string {
  return `<row>${cells.join('')}</row>\n`;
}

function cellOf(column: OutputColumn, value: string | null): string {
  if (value === null || !keepsType(column) || isText(column, value))
    return textCell(shownText(column, value));
  switch (column.type.kind) {
    case 'boolean':
      return `<c t="b"><v>${Number(value === 'true')}</v></c>`;
    case 'date':
      return value < '1900-03-01' ? textCell(value) : `<c s="1"><v>${daysBetween(DAY_ZERO, value)}</v></c>`;
    case 'vector':
      return textCell(value);
    default: {
      const digits = value.replace(/\D/g, '').replace(/^0+/, '').length;
      return digits <= NUMBER_DIGITS || column.type.kind === 'double'
        ? `<c><v>${value}</v></c>`
        : textCell(value);
    }
  }
}

function textCell(text: string): string {
  if (text === '') return '<c/>';
  if (text.length > CELL_CHARACTERS)
    throw new Problem(
      422,
      `A value has ${text.length} characters, and a cell of a spreadsheet holds ${CELL_CHARACTERS}.`,
    );
  const escaped = text
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    // XML cannot hold most control characters. Excel has an escape for them, which must itself be escaped.
    .replace(
      /[\p{Cc}\ufffe\uffff]|_(?=x[\da-f]{4}_)/giu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    );
  return `<c t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}

function relationships(targets: Record<string, string>): string {
  const listed = Object.entries(targets).map(
    ([type, target], at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${listed.join('')}</Relationships>`;
}
