import type { Cells } from 'countersign/cube/internal';
import { Decimal, forEachYielding } from 'countersign/platform/internal';
import type { FigureChange } from './comparison.dto.js';

interface Place {
  readonly path: readonly string[];
  live?: number;
  branch?: number;
}

/** The cells in which two answers to one query differ, in the order of the live rows and then of the new ones. */
export async function changedFigures(
  { levels, measures }: { levels: readonly string[]; measures: readonly string[] },
  answers: { live: Cells; branch: Cells },
): Promise<FigureChange[]> {
  const places = new Map<string, Place>();
  for (const side of ['live', 'branch'] as const) {
    const { members, rowCount } = answers[side];
    await forEachYielding(new Array<never>(rowCount).keys(), (row) => {
      const path = members.map((column) => column[row] ?? '');
      const key = JSON.stringify(path);
      places.set(key, { path, ...places.get(key), [side]: row });
    });
  }
  const changes: FigureChange[] = [];
  await forEachYielding(places.values(), (place) => {
    measures.forEach((measure, at) => {
      const [live, branch] = [cellOf(answers.live, at, place.live), cellOf(answers.branch, at, place.branch)];
      if (live.value === branch.value && live.error === branch.error) return;
      const error = live.error ?? branch.error ?? null;
      changes.push({
        members: Object.fromEntries(levels.map((level, index) => [level, place.path[index] ?? ''])),
        measure,
        live: live.value,
        branch: branch.value,
        difference: error === null ? new Decimal(branch.value ?? 0).minus(live.value ?? 0).toFixed() : null,
        error,
      });
    });
  });
  return changes;
}

function cellOf({ measures }: Cells, at: number, row = -1): { value: string | null; error?: string } {
  return { value: measures[at]?.values[row] ?? null, error: measures[at]?.errors.get(row) };
}
