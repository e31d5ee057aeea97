import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { type ChainFault, ChainWalk, type Seal } from './chain-walk.js';
import { ORIGIN, entryId, type StoredEntry } from './digests.js';
import { ENTRY_FIELDS } from './entry-columns.js';

const ROWS_PER_FETCH = 2000;

export interface Verification {
  readonly intact: boolean;
  /** How many entries were found sound, in the transactions before any fault. */
  readonly entries: number;
  /** The digest of the whole record, to keep elsewhere. A record that is not intact has none. */
  readonly head: string | null;
  readonly fault: ChainFault | null;
}

type SealedRow = Omit<StoredEntry, 'batch'> & { batch: string | null; digest: string; seal: Seal };

/** Recomputes the whole chain from what the database holds now. */
@Injectable()
export class AuditVerifier {
  constructor(private readonly unit: UnitOfWork) {}

  /** Given the head of an earlier verification, it also finds a record that was written anew with its kept head. */
  verify(earlierHead?: string): Promise<Verification> {
    return this.unit.snapshot(async () => {
      const walk = new ChainWalk(earlierHead);
      await this.walkSeals(walk);
      const fault =
        walk.fault ??
        (await this.firstUnsealed()) ??
        (await this.lostEnd(walk)) ??
        (walk.metEarlierHead ? null : CUT_OFF);
      return { intact: !fault, entries: walk.entries, head: fault ? null : walk.head, fault };
    });
  }

  private async walkSeals(walk: ChainWalk): Promise<void> {
    await this.unit.query(
      `DECLARE audit_walk NO SCROLL CURSOR FOR
       SELECT ${ENTRY_FIELDS}, json_build_object('position', position::text, 'batch', audit_seal.batch::text,
                'entries', entries, 'digest', encode(audit_seal.digest, 'hex')) AS seal
       FROM audit_seal LEFT JOIN audit_entry ON audit_entry.batch = audit_seal.batch
       ORDER BY position, ordinal`,
    );
    while (!walk.fault) {
      const rows = await this.unit.query<SealedRow>(`FETCH ${ROWS_PER_FETCH} FROM audit_walk`);
      for (const row of rows)
        walk.step(row.seal, row.batch === null ? undefined : { ...row, batch: row.batch });
      if (rows.length < ROWS_PER_FETCH) break;
    }
    walk.finishBatch();
    await this.unit.query('CLOSE audit_walk');
  }

  private async lostEnd(walk: ChainWalk): Promise<ChainFault | undefined> {
    const [kept] = await this.unit.query<{ position: string; digest: string | null }>(
      `SELECT position, encode(digest, 'hex') AS digest FROM audit_head`,
    );
    if (kept && (kept.digest ?? ORIGIN) === walk.head) return undefined;
    const detail = kept
      ? `The record does not end with transaction ${kept.position}, the last that was sealed: it was cut off or emptied.`
      : 'The table audit_head has been emptied, so it is not known where the record should end.';
    return { kind: 'CUT_OFF', entryId: null, detail };
  }

  private async firstUnsealed(): Promise<ChainFault | undefined> {
    const [entry] = await this.unit.query<{ batch: string; ordinal: number }>(
      `SELECT batch, ordinal FROM audit_entry
       WHERE NOT EXISTS (SELECT FROM audit_seal WHERE audit_seal.batch = audit_entry.batch)
       ORDER BY batch, ordinal LIMIT 1`,
    );
    if (!entry) return undefined;
    return { kind: 'INSERTED', entryId: entryId(entry), detail: `Entry ${entryId(entry)} has no seal.` };
  }
}

const CUT_OFF: ChainFault = {
  kind: 'CUT_OFF',
  entryId: null,
  detail: 'The record never reaches the earlier head: its end was cut off, or it was written anew.',
};
