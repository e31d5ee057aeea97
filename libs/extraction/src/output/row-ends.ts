// A buffer is searched for a number several times faster than for a text.
const LINE_BREAK = 0x0a;
const QUOTE = 0x22;

/** Tells rows apart, block after block, and leaves no garbage however many there are. */
export class RowEnds {
  private ends = new Uint32Array(16);

  /**
   * Where each whole row ends, just past its line break. A line break between quotes ends none. The answer holds until
   * the next call.
   */
  in(bytes: Buffer): Uint32Array {
    let rows = 0;
    let quote = bytes.indexOf(QUOTE);
    let isQuoted = false;
    for (let end = bytes.indexOf(LINE_BREAK); end >= 0; end = bytes.indexOf(LINE_BREAK, end + 1)) {
      for (; quote >= 0 && quote < end; quote = bytes.indexOf(QUOTE, quote + 1)) isQuoted = !isQuoted;
      if (isQuoted) continue;
      if (rows === this.ends.length) this.grow();
      this.ends[rows++] = end + 1;
    }
    return this.ends.subarray(0, rows);
  }

  private grow(): void {
    const longer = new Uint32Array(2 * this.ends.length);
    longer.set(this.ends);
    this.ends = longer;
  }
}
