/** The level, and the hierarchy and dimension if they are given, with their escapes undone. */
export function splitLevelName(name: string): string[] {
  const parts = [''];
  for (const [token] of name.matchAll(/\\[@\\]|[^]/g)) {
    if (token === '@') parts.push('');
    else parts[parts.length - 1] += token.slice(-1);
  }
  return parts.map((part) => part.trim());
}

export function joinLevelName(parts: readonly string[]): string {
  return parts.map((part) => part.replace(/[@\\]/g, '\\$&')).join('@');
}
