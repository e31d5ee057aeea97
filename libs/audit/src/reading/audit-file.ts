import type { StreamableFile } from '@nestjs/common';
import { type CsvCell, csvDownload } from 'countersign/files/internal';
import { entryId } from '../chain/digests.js';
import type { EntryRow } from './audit-entries.repository.js';

const FIELDS = [
  'at',
  'user',
  'action',
  'objectType',
  'objectId',
  'changes',
  'comment',
  'requestId',
  'digest',
  'onBehalfOf',
] as const;

/** The entries as CSV, one to a row, with their changes as JSON. */
export function auditFile(entries: AsyncIterable<readonly EntryRow[]>): StreamableFile {
  async function* rows(): AsyncIterable<CsvCell[]> {
    for await (const some of entries) {
      for (const entry of some) yield [entryId(entry), ...FIELDS.map((field) => entry[field])];
    }
  }
  return csvDownload('audit.csv', ['id', ...FIELDS], rows());
}
