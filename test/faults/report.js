import { isDeepStrictEqual } from 'node:util';

/** What happened in a run, and each invariant that did not hold. */
export class Report {
  counts = new Map();
  violations = [];
  /** Rejects when the run cannot go on. */
  aborted = new Promise((_, reject) => (this.abort = (reason) => reject(new Error(reason))));

  count(what, more = 1) {
    this.counts.set(what, this.countOf(what) + more);
  }

  countOf(what) {
    return this.counts.get(what) ?? 0;
  }

  violate(text) {
    this.violations.push(text);
    console.error(`VIOLATION: ${text}`);
  }

  expect(what, found, wanted) {
    if (isDeepStrictEqual(found, wanted)) return;
    this.violate(`${what}: found ${JSON.stringify(found)}, and not ${JSON.stringify(wanted)}.`);
  }

  print() {
    for (const what of [...this.counts.keys()].sort())
      console.log(`${String(this.countOf(what)).padStart(8)}  ${what}`);
    console.log(`${String(this.violations.length).padStart(8)}  violations`);
  }
}
