import { Injectable } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import {
  type BusinessDate,
  Clock,
  DateField,
  type Page,
  pageOf,
  PageQuery,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { coveredBy, ScopeVisibility } from '../access/scope-visibility.js';
import { DATE_CURSOR } from '../tasks/task-records.js';

/** Counts of the tasks of one date that the caller may see. */
export class SignOffDay {
  @DateField()
  readonly asOfDate!: BusinessDate;

  @ApiProperty()
  readonly tasks!: number;

  @ApiProperty()
  readonly approved!: number;

  @ApiProperty()
  readonly late!: number;

  @ApiProperty()
  readonly drifted!: number;

  @ApiProperty({
    type: Object,
    additionalProperties: { type: 'number' },
    description: 'How many tasks have each status.',
  })
  readonly statuses!: Readonly<Record<string, number>>;
}

export class SignOffDayQuery extends PageQuery {
  @DateField({ optional: true })
  asOfDate?: BusinessDate;
}

/** How far each date's sign-off has come. */
@Injectable()
export class SignOffDays {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly visibility: ScopeVisibility,
    private readonly clock: Clock,
  ) {}

  async list({ asOfDate, cursor, pageSize }: SignOffDayQuery, caller: Caller): Promise<Page<SignOffDay>> {
    const [before] = readCursor(cursor, DATE_CURSOR);
    const days = await this.unit.query<SignOffDay>(
      `SELECT as_of_date AS "asOfDate", sum(tasks)::int AS tasks, sum(approved)::int AS approved, sum(late)::int AS late,
         sum(drifted)::int AS drifted, json_object_agg(status, tasks ORDER BY status) AS statuses
       FROM (
         SELECT as_of_date, status, count(*) AS tasks, count(*) FILTER (WHERE approved) AS approved,
           count(*) FILTER (WHERE due_at < $4 AND NOT approved) AS late, count(drift_fingerprint) AS drifted
         FROM sign_off_task
         WHERE ${coveredBy('$1')} AND NOT cancelled
           AND ($2::date IS NULL OR as_of_date = $2) AND ($3::date IS NULL OR as_of_date < $3)
         GROUP BY as_of_date, status) AS counted
       GROUP BY as_of_date ORDER BY as_of_date DESC LIMIT $5`,
      [
        await this.visibility.coverings(caller, 'sign_off_task'),
        asOfDate,
        before,
        this.clock.now(),
        pageSize + 1,
      ],
    );
    return pageOf(days, pageSize, (day) => [day.asOfDate]);
  }
}
