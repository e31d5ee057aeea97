import { Injectable } from '@nestjs/common';
import type { FactFault } from 'countersign/files/internal';
import { type BusinessDate, groupBy } from 'countersign/platform/internal';
import { type FactPart, type FactState, partsByDelivery } from '../facts/fact-state.js';
import { deliveryWarnings } from './delivery-warnings.js';
import { heldKeys } from './held-keys.js';
import { datesOf, partsOf, type StagedLoad } from './staged-load.js';
import { UnownedRowsService } from './unowned-rows.service.js';

/** What a load does to the parts of its dates. */
export interface LoadPlan {
  readonly removed: readonly FactPart[];
  readonly added: readonly FactPart[];
  /** The parts of those dates before the load and after it, oldest first. */
  readonly before: readonly FactPart[];
  readonly after: readonly FactPart[];
  /** The dates that lose every row of no declared feed. */
  readonly clearedDates: readonly BusinessDate[];
  readonly warnings: readonly string[];
}

type Change = Pick<LoadPlan, 'removed' | 'added' | 'warnings'>;

/** Works out how a staged load fits the facts that are there. */
@Injectable()
export class LoadPlansService {
  constructor(private readonly unownedRows: UnownedRowsService) {}

  /** The state must have been read under the store's lock. */
  async plan(
    staged: StagedLoad,
    state: FactState,
    position: number,
  ): Promise<LoadPlan | { faults: FactFault[] }> {
    const { store, mode } = staged;
    const before = state.partsOf(store.name, datesOf(staged));
    const owners = groupBy(before, (part) => ownerOf(staged, part));
    const [own = [], rivals = [], unowned = []] = OWNERS.map((owner) => owners.get(owner));

    const readable = await readableAmong(staged, rivals);
    const held = await heldKeys(staged, own, readable.parts);
    if (held.length > 0) return { faults: held };

    const loaded = partsOf(staged, position);
    const takeover = await this.unownedRows.takeOver(staged, state, unowned);
    const change: Change =
      mode === 'delete'
        ? await deletion(staged, own, unowned, loaded)
        : {
            removed: mode === 'replace' ? own : [],
            added: loaded,
            warnings: await deliveryWarnings(staged, state, loaded),
          };

    const removed = new Set([...change.removed, ...takeover.removed]);
    const added = [...change.added, ...takeover.added];
    const kept = before.filter((part) => !removed.has(part));
    const after = [...kept, ...added];
    const faults =
      mode === 'delete'
        ? []
        : await clashes(
            staged,
            kept,
            after.filter((part) => !readable.lost.has(part)),
          );
    if (faults.length > 0) return { faults };

    const replacesFormerFeeds = !store.feeds && mode === 'replace' && before.some(({ feed }) => feed);
    return {
      removed: [...removed],
      added,
      before,
      after,
      clearedDates: replacesFormerFeeds ? datesOf(staged) : takeover.clearedDates,
      warnings: [...readable.warnings, ...change.warnings, ...takeover.warnings],
    };
  }
}

const OWNERS = ['this feed', 'another feed', 'no feed'] as const;

/** In a store that has lost all its feeds, a `replace` load replaces what they delivered too. */
function ownerOf({ store, feed, mode }: StagedLoad, part: FactPart): (typeof OWNERS)[number] {
  if ((part.feed ?? undefined) === feed || (!store.feeds && mode === 'replace')) return 'this feed';
  return store.feeds?.has(part.feed ?? '') ? 'another feed' : 'no feed';
}

/** After an engine has lost its facts, the feeds come back one by one. Each is checked against those that are back. */
async function readableAmong(
  { inspection }: StagedLoad,
  rivals: readonly FactPart[],
): Promise<{ parts: readonly FactPart[]; lost: Set<FactPart>; warnings: string[] }> {
  const lost = new Set<FactPart>();
  if (!(await inspection.canRead(rivals)))
    for (const parts of partsByDelivery(rivals))
      if (!(await inspection.canRead(parts))) for (const part of parts) lost.add(part);
  const warnings = [...new Set([...lost].map(({ feed }) => feed))].map(
    (feed) =>
      `The keys were not checked against the feed ${feed}, because the engine lacks its rows. Load it again.`,
  );
  return { parts: rivals.filter((part) => !lost.has(part)), lost, warnings };
}

async function deletion(
  { inspection }: StagedLoad,
  own: readonly FactPart[],
  unowned: readonly FactPart[],
  loaded: readonly FactPart[],
): Promise<Change> {
  const unknown = await inspection.unknownKeys([...own, ...unowned]);
  const dates = new Set(own.map(({ date }) => date));
  const effective = loaded.filter(({ date }) => dates.has(date));
  // A date with nothing left is no longer one that has facts. This also keeps deletions out of any first part.
  const emptied = new Set(await inspection.emptied([...own, ...effective]));
  return {
    removed: own.filter(({ date }) => emptied.has(date)),
    added: effective.filter(({ date }) => !emptied.has(date)),
    warnings: unknown > 0 ? [`${unknown} of the keys matched no fact.`] : [],
  };
}

async function clashes(
  { summaries, inspection }: StagedLoad,
  kept: readonly FactPart[],
  after: readonly FactPart[],
): Promise<FactFault[]> {
  for (const { date, vectors } of summaries) {
    for (const { field, length, uneven } of vectors) {
      const held = kept.find((part) => part.date === date && part.vectorLengths[field.name])?.vectorLengths[
        field.name
      ];
      if (uneven || (held ?? length) !== length) return inspection.misfitVectors(field, date, held);
    }
  }
  return inspection.cycles(after);
}
