import { Injectable } from '@nestjs/common';
import { type CopyValue, UnitOfWork } from 'countersign/platform/internal';
import { AuditHeadEntity } from './audit-head.entity.js';
import type { Seal } from './chain-walk.js';
import type { StoredEntry } from './digests.js';

/** Reads a `StoredEntry` and its digest from `audit_entry`. */
export const ENTRY_FIELDS = `
  audit_entry.batch, ordinal, to_char(at, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') AS at, object_type AS "objectType",
  object_id AS "objectId", action, user_name AS "user", changes::text, comment, request_id AS "requestId",
  on_behalf_of AS "onBehalfOf", encode(audit_entry.digest, 'hex') AS digest`;
const ENTRY_COLUMNS = `audit_entry (
  batch, ordinal, at, object_type, object_id, action, user_name, changes, comment, request_id, on_behalf_of, digest)`;
const SEAL_FIELD = `json_build_object('position', position::text, 'batch', audit_seal.batch::text,
  'entries', entries, 'digest', encode(audit_seal.digest, 'hex')) AS seal`;
const ROWS_PER_FETCH = 2000;

export type SealedEntry = StoredEntry & { readonly digest: string; readonly seal: Seal };

/** A seal with one of its entries. `batch` is null if all are gone. */
type SealedRow = Omit<SealedEntry, 'batch'> & { batch: string | null };

/** Every audited commit writes the chain, so these statements are plain SQL and `COPY`. */
@Injectable()
export class ChainRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async nextBatch(): Promise<string> {
    const [next] = await this.unit.execute<{ id: string }>(`SELECT nextval('audit_batch') AS id`);
    if (!next) throw new Error('The audit record gave no batch number.');
    return next.id;
  }

  insertEntries(rows: Iterable<CopyValue[]>): Promise<void> {
    return this.unit.copyRows(ENTRY_COLUMNS, rows);
  }

  /** `digestAfter` makes the seal's digest from that of the seal before it, if there is one. */
  async appendSeal(
    batch: string,
    entries: number,
    digestAfter: (previous?: string) => string,
  ): Promise<void> {
    // A seal follows the kept head even if the seals before it are gone, so that later entries never hide the gap.
    const [head] = await this.unit.query<{ position: string; digest: string | null }>(
      `SELECT position, encode(digest, 'hex') AS digest FROM (
           (SELECT position, digest FROM audit_seal ORDER BY position DESC LIMIT 1)
           UNION ALL SELECT position, digest FROM audit_head
         ) AS heads ORDER BY position DESC LIMIT 1`,
    );
    await this.unit.execute(
      `INSERT INTO audit_seal (position, batch, entries, digest) VALUES ($1::bigint + 1, $2, $3, decode($4, 'hex'))`,
      [head?.position ?? 0, batch, entries, digestAfter(head?.digest ?? undefined)],
    );
  }

  keptHead(): Promise<AuditHeadEntity | null> {
    return this.unit.reader(AuditHeadEntity).findOneBy({ onlyRow: true });
  }

  /** Opens a cursor on the sealed record as it stands now. Close it with `closeWalk`. */
  async openWalk(): Promise<void> {
    await this.unit.execute(
      `DECLARE audit_walk NO SCROLL CURSOR FOR
       SELECT ${ENTRY_FIELDS}, ${SEAL_FIELD}
       FROM audit_seal LEFT JOIN audit_entry ON audit_entry.batch = audit_seal.batch
       ORDER BY position, ordinal`,
    );
  }

  /** The cursor's next rows, or none at its end. */
  fetchWalk(): Promise<SealedRow[]> {
    return this.unit.execute(`FETCH ${ROWS_PER_FETCH} FROM audit_walk`);
  }

  async closeWalk(): Promise<void> {
    await this.unit.execute('CLOSE audit_walk');
  }

  /** The next entries in the order of the chain, or none at its end. It needs no transaction. */
  sealedAfter(last: SealedEntry | undefined): Promise<SealedEntry[]> {
    // Each side has its own limit, so that a transaction of a million entries is not sorted anew for each page.
    return this.unit.query(
      `SELECT ${ENTRY_FIELDS}, ${SEAL_FIELD}
       FROM (SELECT * FROM audit_seal WHERE position >= $1 ORDER BY position LIMIT $3) AS audit_seal,
         LATERAL (SELECT * FROM audit_entry
                  WHERE batch = audit_seal.batch AND ordinal > CASE position WHEN $1 THEN $2 ELSE 0 END
                  ORDER BY ordinal LIMIT $3) AS audit_entry
       ORDER BY position, ordinal LIMIT $3`,
      [last?.seal.position ?? 0, last?.ordinal ?? 0, ROWS_PER_FETCH],
    );
  }

  async firstUnsealed(): Promise<{ batch: string; ordinal: number } | undefined> {
    const [entry] = await this.unit.query<{ batch: string; ordinal: number }>(
      `SELECT batch, ordinal FROM audit_entry
       WHERE NOT EXISTS (SELECT FROM audit_seal WHERE audit_seal.batch = audit_entry.batch)
       ORDER BY batch, ordinal LIMIT 1`,
    );
    return entry;
  }
}
