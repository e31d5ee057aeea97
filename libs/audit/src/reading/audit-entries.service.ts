import { Injectable } from '@nestjs/common';
import { type Changes, CursorPart, type Page, pageOf, readCursor } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { entryId } from '../chain/digests.js';
import { AuditEntriesRepository, type EntryRow } from './audit-entries.repository.js';
import type { AuditFilter, RecordedEntry } from './audit.dto.js';

const ROWS_PER_READ = 5000;
const ORDINAL = /^\d{1,9}$/;

/** Reads the entries that a caller may see. */
@Injectable()
export class AuditEntriesService {
  constructor(private readonly entries: AuditEntriesRepository) {}

  async page(
    caller: Caller,
    filter: AuditFilter,
    pageSize: number,
    cursor?: string,
  ): Promise<Page<RecordedEntry>> {
    const read = await this.entries.prepare(caller, filter);
    const rows = await read(pageSize + 1, readCursor(cursor, CursorPart.number, ORDINAL));
    const { items, next } = pageOf(rows, pageSize, keyOf);
    return { items: items.map(present), next };
  }

  async seesAll(caller: Caller): Promise<boolean> {
    return !(await this.entries.hidesAnyFrom(caller));
  }

  /** Every entry, a few thousand at a time. No connection is held in between, so a slow download costs nothing. */
  async all(caller: Caller, filter: AuditFilter): Promise<AsyncIterable<readonly EntryRow[]>> {
    const read = await this.entries.prepare(caller, filter);
    return (async function* () {
      for (let after: string[] | undefined = []; after;) {
        const rows: EntryRow[] = await read(ROWS_PER_READ, after);
        yield rows;
        const last = rows[ROWS_PER_READ - 1];
        after = last && keyOf(last);
      }
    })();
  }
}

function keyOf(row: EntryRow): string[] {
  return [row.batch, String(row.ordinal)];
}

function present({ batch, ordinal, changes, ...fields }: EntryRow): RecordedEntry {
  return { id: entryId({ batch, ordinal }), ...fields, changes: JSON.parse(changes) as Changes };
}
