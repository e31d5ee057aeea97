/** The first and the last day on which a `limit_version v` is in force. An index has the same expressions. */
export const FIRST_DAY = 'greatest(v.start_date, v.effective_date)';
export const LAST_DAY = 'least(v.end_date, v.valid_until)';

/** It is neither an end, nor replaced. */
export const GIVES_TERMS = `v.valid_until IS NOT NULL AND v.kind IN ('CREATE', 'EDIT')`;

/** Its days may differ from those between its start and end dates in more than a later beginning. */
export const IS_DATED_OR_FOLLOWED = `(v.valid_until < DATE '9999-12-31' OR v.is_dated)`;

export function inForceOn(date: string): string {
  return `${GIVES_TERMS} AND ${LAST_DAY} >= ${date}::date AND ${FIRST_DAY} <= ${date}::date`;
}

/** The fields of `LimitValues`, from a row of limits or of versions. */
export function valueColumns(row: string): string {
  return `${row}.name, ${row}.scope, ${row}.limit_value AS "limitValue", ${row}.limit_type AS "limitType",
    ${row}.start_date AS "startDate", ${row}.end_date AS "endDate", ${row}.source_limit_id AS "sourceLimitId",
    ${row}.precedence`;
}
