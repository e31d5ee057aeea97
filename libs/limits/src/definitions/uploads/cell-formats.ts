import { escapeMember, parseScope } from 'countersign/cube/internal';

/** Levels with `|`, `;` or `,` between them. A backslash keeps one of those in a name. */
export function readScopeKeys(text: string): string[] {
  const keys = text.match(/(?:\\[^]?|[^|;,\\])+/g) ?? [];
  const unescaped = keys.map((key) =>
    key.replace(/\\([^])/g, (pair, mark: string) => ('|;,'.includes(mark) ? mark : pair)),
  );
  return unescaped.map((key) => key.trim()).filter((key) => key !== '');
}

export function writeScopeKeys(keys: readonly string[]): string {
  return keys.map((key) => key.replace(/[|;,]/g, '\\$&')).join('|');
}

/** `Name=value|Name=value`, or nothing if the text is not that or gives a name twice. */
export function readPairs(text: string): Record<string, string> | undefined {
  const pairs = new Map<string, string>();
  for (const pair of text.split('|').filter((part) => part.trim() !== '')) {
    const sign = pair.indexOf('=');
    const name = pair.slice(0, Math.max(sign, 0)).trim();
    if (name === '' || pairs.has(name)) return undefined;
    pairs.set(name, pair.slice(sign + 1).trim());
  }
  return Object.fromEntries(pairs);
}

export function writePairs(pairs: Readonly<Record<string, string>>): string {
  return Object.entries(pairs)
    .map(([name, value]) => `${name}=${value}`)
    .join('|');
}

/** A cell loses the blanks at its end, so a last member that ends in one is written as a list. */
export function writeScope(scope: string): string {
  if (!/[\s\p{C}]$/u.test(scope)) return scope;
  const member = escapeMember(parseScope(scope).at(-1)?.members[0] ?? '');
  return `${scope.slice(0, -member.length)}[${member}]`;
}
