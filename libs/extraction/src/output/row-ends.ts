// A buffer is searched for a number several times faster than for a text.
const LINE_BREAK = 0x0a;
const QUOTE = 0x22;

/** Where each whole row ends, just past its line break. A line break between quotes ends none. */
export function rowEnds(bytes: Buffer): number[] {
  const ends: number[] = [];
  let quote = bytes.indexOf(QUOTE);
  let isQuoted = false;
  for (let end = bytes.indexOf(LINE_BREAK); end >= 0; end = bytes.indexOf(LINE_BREAK, end + 1)) {
    for (; quote >= 0 && quote < end; quote = bytes.indexOf(QUOTE, quote + 1)) isQuoted = !isQuoted;
    if (!isQuoted) ends.push(end + 1);
  }
  return ends;
}
