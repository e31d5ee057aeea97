import { Injectable } from '@nestjs/common';
import type { CellQuery, Cells, FactSnapshot } from 'countersign/cube/internal';
import { forEachYielding } from 'countersign/platform/internal';
import { familyAt, figureAt, membersAt, rowsOf } from '../evaluation/judging/level-set-query.js';
import type { LevelSet } from '../rules/limit-index.js';
import type { Figure } from '../rules/place-judge.js';

/** Finds the figure of a place by its family and members. It gives nothing where there are no facts. */
export type FigureLookup = (family: number, members: readonly string[]) => Figure | undefined;

/** Reading every place costs as much as several single ones, so it is done only once checks outnumber loads. */
const CHECKS_BEFORE_KEEPING = 3;

interface Kept {
  readonly stateKey: string;
  checks: number;
  /** Of every place. It is absent until they have been read. */
  lookup?: FigureLookup;
}

/** The live figures of governed places, kept until the facts or the limits change, so that a check scans no facts. */
@Injectable()
export class ExposuresService {
  /** A level set belongs to one revision and date of a structure, and takes its figures with it when it is dropped. */
  private readonly kept = new WeakMap<LevelSet, Kept>();

  /** `whole` asks for all the places of the set, and `narrow` for at least those that will be looked up. */
  async before(
    set: LevelSet,
    snapshot: FactSnapshot,
    whole: CellQuery,
    narrow: CellQuery,
  ): Promise<FigureLookup> {
    const known = this.kept.get(set);
    const kept = known?.stateKey === snapshot.stateKey ? known : { stateKey: snapshot.stateKey, checks: 0 };
    this.kept.set(set, kept);
    if (kept.lookup) return kept.lookup;
    const lookup = await lookupOf(await snapshot.cells(narrow));
    if (++kept.checks === CHECKS_BEFORE_KEEPING) void keep(kept, snapshot, whole);
    return lookup;
  }
}

/** No check waits for this. If it fails, each goes on reading its own places, and meets the fault there if it is real. */
async function keep(kept: Kept, snapshot: FactSnapshot, whole: CellQuery): Promise<void> {
  kept.lookup = await snapshot.cells(whole).then(lookupOf, () => undefined);
}

export async function lookupOf(cells: Cells): Promise<FigureLookup> {
  const keyOf = (family: number, members: readonly string[]): string => [family, ...members].join('\0');
  const rows = new Map<string, number>();
  await forEachYielding(rowsOf(cells), (row) =>
    rows.set(keyOf(familyAt(cells, row), membersAt(cells, row)), row),
  );
  return (family, members) => {
    const row = rows.get(keyOf(family, members));
    return row === undefined ? undefined : figureAt(cells, row);
  };
}
