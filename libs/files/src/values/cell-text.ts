/** What is trimmed, as the inside of a character class: white space, zero-width marks and DOS's end of file. */
export const BLANKS = '\t-\r \x1a\u00a0\u1680\u2000-\u200b\u2028\u2029\u202f\u205f\u3000\ufeff';

const BLANK = new RegExp(`[${BLANKS}]`);
/** A number, or a vector of them. */
const PLAIN_NUMBERS = /^([+-]?\d+(\.\d+)?(e[+-]?\d+)?(;(?!$)|$))+$/i;
const FORMULA = /^'*(\s*[=+\-@]|[\t\r])/;
/** How exporters keep Excel from dropping leading zeros. */
const TEXT_FORMULA = /^="([^"]*)"$/;
const MAX_SHOWN = 60;

export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlankAt(text, start)) start++;
  while (end > start && isBlankAt(text, end - 1)) end--;
  return text.slice(start, end);
}

function isBlankAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return (code <= 0x20 || code >= 0xa0) && BLANK.test(text.charAt(at));
}

/** Puts an apostrophe before text that a spreadsheet would run, and before text that only looks defused. */
export function defuseFormula(text: string): string {
  return FORMULA.test(text) && !PLAIN_NUMBERS.test(text) ? `'${text}` : text;
}

/** The text that a trimmed cell stands for. */
export function restoreText(text: string): string {
  if (text.startsWith("'")) return FORMULA.test(text) ? text.slice(1) : text;
  return text.startsWith('="') ? trimBlanks(TEXT_FORMULA.exec(text)?.[1] ?? text) : text;
}

/** Names and choices match whatever their case, blanks, underscores, hyphens or leading `#`. */
export function looseName(name: string): string {
  return trimBlanks(name)
    .normalize('NFC')
    .toLowerCase()
    .replace(/^#|[\s_-]/g, '');
}

/** A value as a message shows it. */
export function shown(text: string): string {
  return JSON.stringify(text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text);
}
