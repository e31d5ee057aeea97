import { Injectable } from '@nestjs/common';
import { CursorPart, type Page, pageOf, readCursor } from 'countersign/platform';
import type { Caller } from 'countersign/security';
import { compare, exact } from '../judging/exact.js';
import { membersOf } from '../judging/place.js';
import { noCounts } from './counts.js';
import type { SummaryRow } from './result-answers.js';
import type { SummaryQuery } from './result-queries.js';
import { type Part, ResultReader, type StoredResult } from './result-reader.js';

type SummaryKeys = Omit<SummaryRow, 'counts' | 'peakUtilization'>;

/** Counts the results that a caller may see, by any of their attributes: the Limits cube. */
@Injectable()
export class ResultSummaries {
  constructor(private readonly results: ResultReader) {}

  async of(parts: readonly Part[], query: SummaryQuery, caller: Caller): Promise<Page<SummaryRow>> {
    const [after = ''] = readCursor(query.cursor, CursorPart.text);
    const rows = new Map<string, SummaryRow>();
    for await (const batch of this.results.scan(parts, query, caller)) {
      for (const result of batch) {
        const keys = keysOf(result, query);
        const key = JSON.stringify(keys);
        const row = rows.get(key) ?? { ...keys, counts: noCounts(), peakUtilization: null };
        rows.set(key, row);
        count(row, result);
      }
    }
    const sorted = [...rows.keys()].filter((key) => key > after).sort();
    const { items, next } = pageOf(sorted, query.pageSize, (key) => [key]);
    return { items: items.map((key) => rows.get(key) as SummaryRow), next };
  }
}

function keysOf({ part, location, status }: StoredResult, query: SummaryQuery): SummaryKeys {
  const { by = [], membersOf: levels } = query;
  const members = new Map(levels || by.includes('level') ? Object.entries(membersOf(location)) : []);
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

function count(row: SummaryRow, { status, utilization }: StoredResult): void {
  row.counts[status]++;
  if (utilization === null) return;
  if (row.peakUtilization === null || compare(exact(utilization), exact(row.peakUtilization)) > 0) {
    row.peakUtilization = utilization;
  }
}
