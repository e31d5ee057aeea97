export const OPERATORS = ['=', '<>', '&=', '&<>'] as const;

/** `every` is `Level=*`, and `total` is `Level=AllMember`, which a level that is left out means too. */
export interface Term {
  readonly level: string;
  readonly operator: (typeof OPERATORS)[number] | 'every' | 'total';
  readonly members: readonly string[];
}

const TERM = /^((?:\\.|[^\\=<&])+)(&?=|&?<>)(.+)$/s;

export function printScope(terms: readonly Term[]): string {
  const narrowing = terms.filter(({ operator }) => operator !== 'total');
  return (narrowing.length > 0 ? narrowing : terms.slice(0, 1)).map(printTerm).join('|');
}

function printTerm({ level, operator, members }: Term): string {
  const name = level.replace(/[|=<>&+[\]*]|^\s|\s$/g, '\\$&');
  if (operator === 'every' || operator === 'total')
    return `${name}=${operator === 'every' ? '*' : 'AllMember'}`;
  const list = members
    .map((member) => member.replace(/[|=<>&+[\]\\*@]|^\s|\s$|^A(?=llMember$)/g, '\\$&'))
    .join(' + ');
  return name + operator + (members.length === 1 ? list : `[${list}]`);
}

/** Reads a scope as the server prints it. Any other spelling gives undefined, so that none is ever misread. */
export function readScope(text: string): Term[] | undefined {
  const terms = split(text, '|').map(readTerm);
  if (!terms.every((term) => term !== undefined)) return undefined;
  return terms.map(printTerm).join('|') === text ? terms : undefined;
}

function readTerm(text: string): Term | undefined {
  const [, name, operator, list] = TERM.exec(text) ?? [];
  if (name === undefined || list === undefined) return undefined;
  const level = unescape(name);
  if (list === '*' || list === 'AllMember')
    return { level, operator: list === '*' ? 'every' : 'total', members: [] };
  const members = list.startsWith('[') ? split(list.slice(1, -1), ' + ') : [list];
  return { level, operator: operator as Term['operator'], members: members.map(unescape) };
}

function split(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\\') {
      at++;
    } else if (text.startsWith(separator, at)) {
      parts.push(text.slice(start, at));
      start = at + separator.length;
    }
  }
  return [...parts, text.slice(start)];
}

function unescape(text: string): string {
  return text.replace(/\\(.)/gs, '$1');
}

/** What a term picks, in words and without its level. */
export function termInWords({ level, operator, members }: Term): string {
  const words = {
    every: `Each ${level}`,
    total: `Total of ${level}`,
    '=': members.join(', '),
    '<>': `Each ${level} but ${members.join(', ')}`,
    '&=': members.join(' + '),
    '&<>': `Total of ${level} without ${members.join(', ')}`,
  };
  return words[operator];
}

/** Such as "Rates · EUR". */
export function scopeInWords(text: string): string {
  return readScope(text)?.map(termInWords).join(' · ') ?? text;
}
