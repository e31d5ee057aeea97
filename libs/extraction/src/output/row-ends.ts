/** Where each whole row ends, just past its line break. A line break between quotes ends none. */
export function rowEnds(bytes: Buffer): number[] {
  // Searching a one-byte string is several times faster than searching the buffer.
  const text = bytes.toString('latin1');
  const ends: number[] = [];
  // Not `text.indexOf`: V8 moves that call into the loop, and then searches the whole block again for each row.
  let quote = bytes.indexOf('"');
  let isQuoted = false;
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
    for (; quote >= 0 && quote < end; quote = text.indexOf('"', quote + 1)) isQuoted = !isQuoted;
    if (!isQuoted) ends.push(end + 1);
  }
  return ends;
}
