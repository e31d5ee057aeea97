import { setImmediate as nextTurn } from 'node:timers/promises';

export type CopyValue = string | number | boolean | null | undefined;

const CHUNK_LENGTH = 128 * 1024;
const SPECIAL = /[\\\t\n\r]/;
const EVERY_SPECIAL = new RegExp(SPECIAL, 'g');
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** Rows in the text format of `COPY`, in chunks, with a turn of the event loop after each. */
export async function* copyText(rows: Iterable<readonly CopyValue[]>): AsyncGenerator<string> {
  let lines: string[] = [];
  let length = 0;
  for (const row of rows) {
    const line = row.map(encode).join('\t');
    lines.push(line);
    length += line.length + 1;
    if (length < CHUNK_LENGTH) continue;
    yield `${lines.join('\n')}\n`;
    [lines, length] = [[], 0];
    await nextTurn();
  }
  if (lines.length > 0) yield `${lines.join('\n')}\n`;
}

function encode(value: CopyValue): string {
  if (value === null || value === undefined) return '\\N';
  if (typeof value !== 'string') return String(value);
  return SPECIAL.test(value) ? value.replace(EVERY_SPECIAL, (character) => ESCAPES[character] ?? '') : value;
}
