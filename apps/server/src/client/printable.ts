/** Text from a file or a server must not be able to redraw the terminal or forge a line. */
export function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, '?');
}

export function printableLines(lines: readonly string[]): string {
  return lines.map(printable).join('\n');
}

/** `1 row`, `26,616 rows`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
