/** A part is rewritten only when the later ones together hold at least this share of its rows. */
const WORTH_REWRITING = 0.1;
/** So few rows are always worth rewriting. */
const FEW_ROWS = 50_000;

/**
 * Of one date's parts, oldest first, the newest ones that should become one. It takes none until `compactAfter` follow
 * the first, and then leaves alone each part that is much larger than all those after it.
 */
export function compactionRun<Part extends { rows: number }>(
  parts: readonly Part[],
  compactAfter: number,
): Part[] {
  if (parts.length <= compactAfter) return [];
  const run: Part[] = [];
  let rows = 0;
  for (const part of parts.toReversed()) {
    if (run.length >= 2 && part.rows > FEW_ROWS && rows < part.rows * WORTH_REWRITING) break;
    run.push(part);
    rows += part.rows;
  }
  return run.reverse();
}
