import { Injectable } from '@nestjs/common';
import {
  type BusinessDate,
  CursorPart,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { batchesOf } from '../../common/batches.js';
import { type Bind, binderOf } from '../../common/bind.js';
import type { LimitValues } from '../inventory/limit.js';
import { valueColumns } from '../inventory/version-sql.js';
import { DataAccessRepository } from '../permissions/data-access.repository.js';
import type { VersionKind } from './timeline.js';

export const VERSION_STATES = ['EFFECTIVE', 'SCHEDULED', 'REPLACED'] as const;

/** One approved change, with the terms that it gives its limit. An end repeats the terms that the limit had. */
export interface LimitVersion extends LimitValues {
  /** From 1, in the order of approval. */
  readonly version: number;
  readonly kind: VersionKind;
  readonly effectiveDate: BusinessDate;
  /** The day before the next version takes effect. */
  readonly effectiveUntil: BusinessDate | null;
  readonly state: (typeof VERSION_STATES)[number];
  /** This and the next three are not known of terms that were approved before versions were kept. */
  readonly proposedBy: string | null;
  readonly proposedAt: string | null;
  readonly approvedBy: string | null;
  readonly approvedAt: string | null;
}

type Current = Pick<LimitVersion, 'version' | 'effectiveDate'> & { readonly id: string };

const instant = (column: string): string =>
  `to_char(${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
const COLUMNS = `l.version, l.kind, l.effective_date AS "effectiveDate",
  nullif(l.valid_until, DATE '9999-12-31') AS "effectiveUntil",
  CASE WHEN l.valid_until IS NULL THEN 'REPLACED' WHEN l.waits THEN 'SCHEDULED' ELSE 'EFFECTIVE' END AS state,
  ${valueColumns('l')}, l.proposed_by AS "proposedBy", ${instant('l.proposed_at')} AS "proposedAt",
  l.approved_by AS "approvedBy", ${instant('l.approved_at')} AS "approvedAt"`;

/** The versions of limits that a caller is known to see, without those whose scope is hidden from them. */
@Injectable()
export class VisibleVersionsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: DataAccessRepository,
  ) {}

  async list(id: string, { cursor, pageSize }: PageQuery, caller: Caller): Promise<Page<LimitVersion>> {
    const [after = '0'] = readCursor(cursor, CursorPart.number);
    const rows = await this.select<LimitVersion>(
      COLUMNS,
      caller,
      (bind) =>
        `l.id = ${bind(id)} AND l.version > ${bind(after)}::numeric ORDER BY l.version LIMIT ${bind(pageSize + 1)}`,
    );
    return pageOf(rows, pageSize, ({ version }) => [String(version)]);
  }

  /** By limit, the earliest version that waits for its date. */
  async nextScheduled(ids: readonly string[], caller: Caller): Promise<Map<string, LimitVersion>> {
    const found = new Map<string, LimitVersion>();
    for (const batch of batchesOf(ids)) {
      const rows = await this.select<LimitVersion & { id: string }>(
        `DISTINCT ON (l.id) l.id, ${COLUMNS}`,
        caller,
        (bind) => `l.waits AND l.id = ANY(${bind(batch)}) ORDER BY l.id, l.effective_date`,
      );
      for (const { id, ...version } of rows) found.set(id, version);
    }
    return found;
  }

  /** By limit, the version whose terms it shows: the one that `shownVersion` picks. */
  async shown(ids: readonly string[]): Promise<Map<string, Current>> {
    const found = new Map<string, Current>();
    for (const batch of batchesOf(ids)) {
      const rows = await this.unit.query<Current>(
        `SELECT DISTINCT ON (id) id, version, effective_date AS "effectiveDate" FROM limit_version
         WHERE id = ANY($1) AND kind IN ('CREATE', 'EDIT')
         ORDER BY id, valid_until IS NULL, waits, CASE WHEN waits THEN effective_date END,
           CASE WHEN valid_until IS NOT NULL THEN effective_date END DESC, version DESC`,
        [batch],
      );
      for (const row of rows) found.set(row.id, row);
    }
    return found;
  }

  private select<Row>(columns: string, caller: Caller, rest: (bind: Bind) => string): Promise<Row[]> {
    const parameters: unknown[] = [];
    const bind = binderOf(parameters);
    return this.unit.query<Row>(
      `SELECT ${columns} FROM limit_version l JOIN limit_structure s ON s.id = l.structure_id
       WHERE ${this.access.limitCondition(caller, bind)} AND ${rest(bind)}`,
      parameters,
    );
  }
}
