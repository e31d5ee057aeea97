import { Injectable } from '@nestjs/common';
import {
  CursorPart,
  groupBy,
  type Page,
  pageOf,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { firstOf } from '../../common/batches.js';
import { type Bind, binderOf } from '../../common/bind.js';
import { Ordering } from '../../common/ordering.js';
import { DataAccessRepository } from '../../definitions/permissions/data-access.repository.js';
import { anyOf } from '../../definitions/permissions/sql-logic.js';
import type { ResultStatus } from '../../rules/judge-value.js';
import type { Counts } from './counts.js';
import type { ChangeCounts } from './input-changes.repository.js';
import {
  RESULT_COLUMNS,
  RESULT_PLACE,
  RESULT_POSITION,
  resultConditions,
  RESULTS_OF_BLOCK,
} from './result-blocks.js';
import { type ResultDetails, type ResultRow, withDetails } from './result-details.js';
import type { ResultFilter, ResultQuery } from './result-query.dto.js';
import { RESULT_SORTS, type ResultSort } from './result-sorts.js';
import { answerOf, type ResultAnswer } from './result.dto.js';

const BATCH_SIZE = 5000;

/** One structure's share of an evaluation. */
export interface Part {
  readonly id: string;
  readonly evaluationId: string;
  readonly evaluatedAt: Date;
  readonly structureId: string;
  readonly structureName: string;
  readonly group: string | null;
  readonly measure: string;
  readonly server: string;
  readonly cube: string;
  readonly scopeKeys: readonly string[];
  readonly counts: Counts;
  readonly warnings: readonly string[];
  readonly details: readonly ResultDetails[] | null;
  /** The changes that its evaluation had seen. */
  readonly changes: ChangeCounts;
  /** None of its results is hidden from the caller for whom it was read. */
  readonly isWhole: boolean;
}

export interface StoredResult extends ResultRow {
  readonly part: Part;
}

/** Results that a summary cannot tell apart: one result with its location, or many without. */
export interface Tally {
  readonly part: Part;
  readonly status: ResultStatus;
  readonly utilization: string | null;
  readonly location?: string;
  readonly count?: number;
}

interface NumberedResult extends StoredResult {
  /** From 1, within its part. */
  readonly position: number;
}

interface SortedResult extends StoredResult {
  readonly sortKey: string[];
}

/** Reads stored results. What the caller may not see is left out in SQL. */
@Injectable()
export class ResultsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: DataAccessRepository,
  ) {}

  /** A cursor names a structure and no evaluation, so paging through the latest results survives a newer one. */
  async page(parts: readonly Part[], query: ResultQuery, caller: Caller): Promise<Page<ResultAnswer>> {
    const { items, next }: Page<StoredResult> = query.sort
      ? await this.sortedPage(parts, query.sort, query, caller)
      : await this.storedPage(parts, query, caller);
    return {
      items: items.map((result) => answerOf(result.part, withDetails(result, result.part.details))),
      next,
    };
  }

  /** Every visible result of the parts, in order and in batches. `after` is a position in the first part. */
  async *scan(
    parts: readonly Part[],
    filter: ResultFilter,
    caller: Caller,
    { after = 0, count = BATCH_SIZE } = {},
  ): AsyncGenerator<NumberedResult[]> {
    for (const part of this.partsThatMayMatch(parts, filter, caller)) {
      for (let position: number | undefined = part === parts[0] ? after : 0; position !== undefined;) {
        const parameters: unknown[] = [position, count];
        const rows: Omit<NumberedResult, 'part'>[] = await this.unit.query(
          `SELECT ${RESULT_COLUMNS}, ${RESULT_POSITION} AS position FROM limit_result_block block, ${RESULTS_OF_BLOCK}
           WHERE block.last_position > $1 AND ${RESULT_POSITION} > $1
             AND ${this.condition([part], filter, caller, binderOf(parameters))}
           ORDER BY block.last_position, result.ordinal LIMIT $2`,
          parameters,
        );
        yield rows.map((row) => Object.assign(row, { part }));
        position = rows[count - 1]?.position;
      }
    }
  }

  /** Counts by part and status. */
  async tally(parts: readonly Part[], filter: ResultFilter, caller: Caller): Promise<Tally[]> {
    const byId = new Map(this.partsThatMayMatch(parts, filter, caller).map((part) => [part.id, part]));
    if (byId.size === 0) return [];
    const parameters: unknown[] = [];
    const rows = await this.unit.query<Omit<Tally, 'part'> & { partId: string }>(
      `SELECT block.part_id AS "partId", result.status, count(*)::integer, max(result.utilization) AS utilization
       FROM limit_result_block block, ${RESULTS_OF_BLOCK}
       WHERE ${this.condition([...byId.values()], filter, caller, binderOf(parameters))} GROUP BY 1, 2`,
      parameters,
    );
    return rows.map((row) => ({ ...row, part: byId.get(row.partId) as Part }));
  }

  /** On `block` and `result`: those of the parts that pass the filter and the caller's permissions. */
  private condition(parts: readonly Part[], filter: ResultFilter, caller: Caller, bind: Bind): string {
    const alike = groupBy(parts, ({ isWhole, server, cube, scopeKeys }) =>
      isWhole ? '' : JSON.stringify([server, cube, scopeKeys]),
    );
    const among = (some: readonly Part[]): string => {
      const ids = some.map(({ id }) => id);
      return ids.length === 1 ? `block.part_id = ${bind(ids[0])}` : `block.part_id = ANY(${bind(ids)})`;
    };
    const visible = [...alike.values()].map(
      (some) => `(${among(some)} AND ${this.visibleIn(some[0] as Part, caller, bind)})`,
    );
    const ofParts = alike.size > 1 ? [among(parts)] : [];
    return [...ofParts, anyOf(visible), ...resultConditions(filter, bind)].join(' AND ');
  }

  private visibleIn(part: Part, caller: Caller, bind: Bind): string {
    return part.isWhole
      ? 'TRUE'
      : this.access.rowCondition(caller, { ...RESULT_PLACE, structure: part }, bind);
  }

  private partsThatMayMatch(parts: readonly Part[], filter: ResultFilter, caller: Caller): Part[] {
    const { structureId, group, status } = filter;
    return parts.filter(
      (part) =>
        (structureId?.includes(part.structureId) ?? true) &&
        (group === undefined || group === part.group) &&
        (status?.some((each) => (part.counts[each] ?? 0) > 0) ?? true) &&
        this.visibleIn(part, caller, binderOf([])) !== 'FALSE',
    );
  }

  private async storedPage(
    parts: readonly Part[],
    query: ResultQuery,
    caller: Caller,
  ): Promise<Page<StoredResult>> {
    const [structureId, position = '0'] = readCursor(query.cursor, CursorPart.text, /^\d{1,9}$/);
    const start = structureId === undefined ? 0 : parts.findIndex((part) => part.structureId === structureId);
    const rest = start < 0 ? [] : parts.slice(start);
    const count = query.pageSize + 1;
    const results = await firstOf(this.scan(rest, query, caller, { after: Number(position), count }), count);
    return pageOf(results, query.pageSize, (last) => [last.part.structureId, String(last.position)]);
  }

  private async sortedPage(
    parts: readonly Part[],
    sort: ResultSort,
    query: ResultQuery,
    caller: Caller,
  ): Promise<Page<StoredResult>> {
    const { keys, direction } = RESULT_SORTS[sort];
    const ordering = new Ordering(
      [...keys, { text: 'result.structure_id' }, { serial: 'result.position' }],
      query.order ?? direction,
    );
    const byId = new Map(this.partsThatMayMatch(parts, query, caller).map((part) => [part.id, part]));
    const parameters: unknown[] = [query.pageSize + 1];
    const bind = binderOf(parameters);
    const rows = await this.unit.query<Omit<SortedResult, 'part'> & { partId: string }>(
      `SELECT ${RESULT_COLUMNS}, result.part_id AS "partId", ${ordering.column} FROM (
         SELECT * FROM (
           SELECT result.*, block.part_id, part.structure_id, ${RESULT_POSITION} AS position
           FROM limit_evaluation_part part JOIN limit_result_block block ON block.part_id = part.id, ${RESULTS_OF_BLOCK}
           WHERE ${this.condition([...byId.values()], query, caller, bind)}) result
         WHERE ${ordering.after(ordering.keyIn(query.cursor), bind)} ORDER BY ${ordering.orderBy} LIMIT $1) result
       ORDER BY ${ordering.orderBy}`,
      parameters,
    );
    const results = rows.map((row) => Object.assign(row, { part: byId.get(row.partId) as Part }));
    return pageOf(results, query.pageSize, ({ sortKey }) => sortKey);
  }
}
