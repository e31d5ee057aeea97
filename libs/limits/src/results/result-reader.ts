import { Injectable } from '@nestjs/common';
import {
  type BusinessDate,
  CursorPart,
  type Page,
  pageOf,
  readCursor,
  UnitOfWork,
} from 'countersign/platform';
import type { Caller } from 'countersign/security';
import type { PlaceResult } from '../judging/place-judge.js';
import { membersOf } from '../judging/place.js';
import { DataAccess } from '../permissions/data-access.js';
import { type Bind, binderOf } from '../permissions/role-permission.js';
import type { Counts } from './counts.js';
import { firstOf, PlaceAccess } from './place-access.js';
import type { ResultAnswer } from './result-answers.js';
import { RESULT_COLUMNS, RESULTS_OF_BLOCK } from './result-blocks.js';
import type { ResultQuery } from './result-queries.js';

const BATCH_SIZE = 5000;

/** One structure's share of an evaluation. */
export interface Part {
  readonly id: string;
  readonly evaluationId: string;
  readonly structureId: string;
  readonly structureName: string;
  readonly group: string | null;
  readonly measure: string;
  readonly server: string;
  readonly cube: string;
  readonly counts: Counts;
  readonly warnings: readonly string[];
  /** None of its results is hidden from the caller for whom it was read. */
  readonly isWhole: boolean;
}

export type ResultFilter = Pick<ResultQuery, 'status' | 'structureId' | 'group' | 'limitId' | 'search'>;

export interface StoredResult extends PlaceResult {
  readonly part: Part;
  /** From 1, within its part. */
  readonly position: number;
}

export interface DatedResult extends PlaceResult {
  readonly asOfDate: BusinessDate;
  readonly evaluationId: string;
}

/** Reads stored results. Permissions are applied in SQL, and cube restrictions to each batch that it gives. */
@Injectable()
export class ResultReader {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: DataAccess,
    private readonly places: PlaceAccess,
  ) {}

  /** The cursor names a structure, so paging through the latest results survives a newer evaluation. */
  async page(parts: readonly Part[], query: ResultQuery, caller: Caller): Promise<Page<ResultAnswer>> {
    const [structureId, position = '0'] = readCursor(query.cursor, CursorPart.text, /^\d{1,9}$/);
    const start = structureId === undefined ? 0 : parts.findIndex((part) => part.structureId === structureId);
    const rest = start < 0 ? [] : parts.slice(start);
    const count = query.pageSize + 1;
    const results = await firstOf(this.scan(rest, query, caller, { after: Number(position), count }), count);
    const { items, next } = pageOf(results, query.pageSize, (last) => [
      last.part.structureId,
      String(last.position),
    ]);
    return { items: items.map(({ part, position, ...result }) => answerOf(part.structureId, result)), next };
  }

  /** Every visible result of the parts, in order and in batches. `after` is a position in the first part. */
  async *scan(
    parts: readonly Part[],
    filter: ResultFilter,
    caller: Caller,
    { after = 0, count = BATCH_SIZE } = {},
  ): AsyncGenerator<StoredResult[]> {
    for (const part of parts.filter((each) => mayMatch(each, filter))) {
      const size = part.isWhole ? count : Math.max(count, BATCH_SIZE);
      for (let position: number | undefined = part === parts[0] ? after : 0; position !== undefined;) {
        const rows: Omit<StoredResult, 'part'>[] = await this.batch(part, position, size, filter, caller);
        yield rows
          .filter((row) => this.places.isInside(caller, part, row.location))
          .map((row) => ({ ...row, part }));
        position = rows[size - 1]?.position;
      }
    }
  }

  /** A place's result in the last evaluation of each of the latest dates up to one, oldest first. */
  history(
    place: { structureId: string; location: string; until: BusinessDate; dates: number },
    caller: Caller,
  ): Promise<DatedResult[]> {
    const parameters: unknown[] = [place.structureId, place.location, place.until, place.dates];
    return this.unit.query(
      `SELECT part.as_of_date AS "asOfDate", part.evaluation_id AS "evaluationId", ${RESULT_COLUMNS}
       FROM (SELECT DISTINCT ON (as_of_date) id, as_of_date, evaluation_id FROM limit_evaluation_part
             WHERE structure_id = $1 AND as_of_date <= $3 ORDER BY as_of_date DESC, id DESC LIMIT $4) part
       JOIN limit_result_block block ON block.part_id = part.id AND $2 = ANY(block.locations), ${RESULTS_OF_BLOCK}
       WHERE result.location = $2 AND ${this.access.limitIdCondition(caller, 'result.limit_id', binderOf(parameters))}
       ORDER BY part.as_of_date`,
      parameters,
    );
  }

  private batch(
    part: Part,
    after: number,
    size: number,
    filter: ResultFilter,
    caller: Caller,
  ): Promise<Omit<StoredResult, 'part'>[]> {
    const parameters: unknown[] = [part.id, after, size];
    const bind = binderOf(parameters);
    const position = '(block.last_position - block.size + result.ordinal)::integer';
    const visible = part.isWhole ? 'TRUE' : this.access.limitIdCondition(caller, 'result.limit_id', bind);
    return this.unit.query(
      `SELECT ${RESULT_COLUMNS}, ${position} AS position FROM limit_result_block block, ${RESULTS_OF_BLOCK}
       WHERE block.part_id = $1 AND block.last_position > $2 AND ${position} > $2
         AND ${[visible, ...filterConditions(filter, bind)].join(' AND ')}
       ORDER BY block.last_position, result.ordinal LIMIT $3`,
      parameters,
    );
  }
}

export function answerOf(structureId: string, result: PlaceResult): ResultAnswer {
  const { limitId, location, value, limitValue, headroom, utilization, status, error } = result;
  return {
    limitId,
    structureId,
    location,
    members: membersOf(location),
    value,
    limitValue,
    headroom,
    utilization,
    status,
    error,
  };
}

function mayMatch(part: Part, { structureId, group, status }: ResultFilter): boolean {
  return (
    (structureId?.includes(part.structureId) ?? true) &&
    (group === undefined || group === part.group) &&
    (status?.some((each) => part.counts[each] > 0) ?? true)
  );
}

/** A test on the block comes with each test on a result, so that most blocks are never unpacked. */
function filterConditions({ status, limitId, search }: ResultFilter, bind: Bind): string[] {
  return [
    ...(status ? [`block.statuses && ${bind(status)} AND result.status = ANY(${bind(status)})`] : []),
    ...(limitId ? [`${bind(limitId)} = ANY(block.limit_ids) AND result.limit_id = ${bind(limitId)}`] : []),
    ...(search ? [`strpos(lower(result.location COLLATE "default"), lower(${bind(search)})) > 0`] : []),
  ];
}
