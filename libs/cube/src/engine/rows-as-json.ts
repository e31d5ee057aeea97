import type { TextRow } from './fact-engine.js';

/** An engine parses one JSON literal far faster than a long list of values. It refuses half a surrogate pair, though. */
export function rowsAsJson(rows: readonly TextRow[]): string {
  return JSON.stringify(rows).replace(/\\\\|\\ud[89a-f]\w\w/g, (found) =>
    found.length > 2 ? '\ufffd' : found,
  );
}
