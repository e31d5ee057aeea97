import { Injectable } from '@nestjs/common';
import { CursorPart, type Page, pageOf, readCursor } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { compare, exact } from '../../rules/exact.js';
import { membersOf } from '../../rules/place.js';
import { addCount, addCounts, type Counts, noCounts } from './counts.js';
import type { ResultFilter, SummaryQuery } from './result-query.dto.js';
import type { SummaryRow } from './result.dto.js';
import { type Part, ResultsRepository, type Tally } from './results.repository.js';

type SummaryKeys = Omit<SummaryRow, 'counts' | 'peakUtilization'>;

/** Counts the results that a caller may see, by any of their attributes: the Limits cube. */
@Injectable()
export class ResultSummariesService {
  constructor(private readonly results: ResultsRepository) {}

  async of(parts: readonly Part[], query: SummaryQuery, caller: Caller): Promise<Page<SummaryRow>> {
    const [after = ''] = readCursor(query.cursor, CursorPart.text);
    const rows = new Map<string, SummaryRow>();
    for await (const batch of this.tallies(parts, query, needsMembers(query), caller)) {
      for (const tally of batch) {
        const keys = keysOf(tally, query);
        const key = JSON.stringify(keys);
        const row = rows.get(key) ?? { ...keys, counts: noCounts(), peakUtilization: null };
        rows.set(key, row);
        add(row, tally);
      }
    }
    const sorted = [...rows.keys()].filter((key) => key > after).sort();
    const { items, next } = pageOf(sorted, query.pageSize, (key) => [key]);
    return { items: items.map((key) => rows.get(key) as SummaryRow), next };
  }

  /** The counts of the results that the caller may see. */
  async counts(parts: readonly Part[], caller: Caller): Promise<Counts> {
    const counts = noCounts();
    const partial = parts.filter(({ isWhole }) => !isWhole);
    for await (const batch of this.tallies(partial, {}, false, caller))
      for (const tally of batch) countTally(counts, tally);
    return addCounts([counts, ...parts.filter(({ isWhole }) => isWhole).map((part) => part.counts)]);
  }

  /** The database counts, unless each location has to be read for its members. */
  private async *tallies(
    parts: readonly Part[],
    filter: ResultFilter,
    byLocation: boolean,
    caller: Caller,
  ): AsyncGenerator<readonly Tally[]> {
    if (byLocation) {
      yield* this.results.scan(parts, filter, caller);
    } else {
      yield await this.results.tally(parts, filter, caller);
    }
  }
}

function needsMembers({ by = [], membersOf: levels }: SummaryQuery): boolean {
  return levels !== undefined || by.includes('level');
}

function keysOf({ part, location, status }: Tally, query: SummaryQuery): SummaryKeys {
  const { by = [], membersOf: levels } = query;
  const members = new Map(location && needsMembers(query) ? Object.entries(membersOf(location)) : []);
  const keys: SummaryKeys = {};
  if (by.includes('group')) keys.group = part.group;
  if (by.includes('structure'))
    Object.assign(keys, { structureId: part.structureId, structureName: part.structureName });
  if (by.includes('measure')) keys.measure = part.measure;
  if (by.includes('level')) keys.level = [...members.keys()].join('|');
  if (levels) keys.members = Object.fromEntries(levels.map((level) => [level, members.get(level) ?? null]));
  if (by.includes('status')) keys.status = status;
  return keys;
}

function countTally(counts: Counts, { part, status, count = 1 }: Tally): void {
  if (part.counts.INCOMPLETE !== undefined) counts.INCOMPLETE ??= 0;
  addCount(counts, status, count);
}

function add(row: SummaryRow, tally: Tally): void {
  const { utilization } = tally;
  countTally(row.counts, tally);
  if (utilization === null) return;
  if (row.peakUtilization === null || compare(exact(utilization), exact(row.peakUtilization)) > 0) {
    row.peakUtilization = utilization;
  }
}
