import { Injectable } from '@nestjs/common';
import { InvalidProblem, isBusinessDate, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { ENTRY_FIELDS } from '../chain/chain.repository.js';
import type { StoredEntry } from '../chain/digests.js';
import { AuditVisibility, type BindValue } from './audit-visibility.js';
import type { AuditFilter } from './audit.dto.js';

const MOMENT = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[+-]\d\d:\d\d))?$/;

export type EntryRow = StoredEntry & { readonly digest: string };

@Injectable()
export class AuditEntriesRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly visibility: AuditVisibility,
  ) {}

  /** Gives a function that reads the next entries which pass the filter and which the caller may see. */
  async prepare(
    caller: Caller,
    filter: AuditFilter,
  ): Promise<(count: number, after: readonly (string | undefined)[]) => Promise<EntryRow[]>> {
    // The first three values are the count and the key to start after.
    const values: unknown[] = [];
    const bind: BindValue = (value) => `$${values.push(value) + 3}`;
    const conditions = [...filterConditions(filter, bind), await this.visibility.conditionFor(caller, bind)];
    const [direction, beyond] = filter.order === 'desc' ? ['DESC', '<'] : ['ASC', '>'];
    const sql = `
      SELECT ${ENTRY_FIELDS} FROM audit_entry
      WHERE ($2::bigint IS NULL OR (batch, ordinal) ${beyond} ($2, $3::int)) AND ${conditions.join(' AND ')}
      ORDER BY batch ${direction}, ordinal ${direction} LIMIT $1`;
    return (count, [batch, ordinal]) => this.unit.query<EntryRow>(sql, [count, batch, ordinal, ...values]);
  }

  async hidesAnyFrom(caller: Caller): Promise<boolean> {
    const values: unknown[] = [];
    const visible = await this.visibility.conditionFor(caller, (value) => `$${values.push(value)}`);
    const hidden = await this.unit.query(
      `SELECT FROM audit_entry WHERE ${visible} IS NOT TRUE LIMIT 1`,
      values,
    );
    return hidden.length > 0;
  }
}

function filterConditions(filter: AuditFilter, bind: BindValue): string[] {
  const { objectType, objectId, action, user, requestId, from, to } = filter;
  return [
    objectType && `object_type COLLATE "C" = ANY(${bind(objectType)}::text[])`,
    objectId &&
      `left(object_id, 200) COLLATE "C" = left(${bind(objectId)}, 200) AND object_id = ${bind(objectId)}`,
    action && `action = ANY(${bind(action)}::text[])`,
    user && `user_name = ANY(${bind(user)}::text[])`,
    requestId && `request_id = ${bind(requestId)}`,
    from && `at >= ${bind(readMoment('from', from, 'T00:00:00Z'))}`,
    to && `at <= ${bind(readMoment('to', to, 'T23:59:59.999Z'))}`,
  ].filter((condition) => condition !== undefined);
}

function readMoment(fieldName: string, text: string, timeOfBareDate: string): Date {
  const [, date, time = timeOfBareDate] = MOMENT.exec(text) ?? [];
  const moment = new Date(`${date}${time}`);
  if (isBusinessDate(date) && !Number.isNaN(moment.getTime())) return moment;
  throw new InvalidProblem({
    fieldName,
    reason: `${fieldName} is neither a date nor a time with its zone.`,
    action: 'Write it as 2026-03-02 or 2026-03-02T17:30:00Z.',
  });
}
