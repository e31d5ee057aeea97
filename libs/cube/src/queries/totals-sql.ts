import { groupBy } from 'countersign/platform/internal';
import type { EngineColumn } from '../engine/fact-engine.js';
import type { SqlDialect } from '../engine/sql-dialect.js';
import { filtersOf, memberText } from '../facts/scope-condition.js';
import type { Cube } from '../model/model.js';
import { resolveLevel } from '../model/resolve-names.js';
import { type Scope, sortScope } from '../scopes/index.js';

export const TOTAL_COLUMN = '_total';
const TOTAL: EngineColumn = { name: 'total', type: { kind: 'integer' } };
const MEMBER: EngineColumn = { name: 'member', type: { kind: 'string' } };

/** By column name, the SQL for the member of each level that some total filters on. */
export function totalMembers(dialect: SqlDialect, cube: Cube, totals: readonly Scope[]): Map<string, string> {
  return new Map(
    [...memberColumns(totals)].map(([level, name]) => [
      name,
      memberText(dialect, resolveLevel(cube, level).field),
    ]),
  );
}

/**
 * Each row of a table that has the columns of `totalMembers`, once for every total that admits it. Totals that filter
 * the same levels in the same way share one join, so the statement does not grow a clause for each.
 */
export function joinTotals(dialect: SqlDialect, table: string, totals: readonly Scope[]): string {
  const columns = memberColumns(totals);
  const numbered = totals.map((scope, index) => ({
    index: String(index),
    terms: sortScope(filtersOf(scope)),
  }));
  const shapes = groupBy(numbered, ({ terms }) =>
    JSON.stringify(terms.map(({ level, negated }) => [level, negated])),
  );
  const selects = [...shapes.values()].map((alike) => {
    const listings = (alike[0]?.terms ?? []).map(({ level, negated }, at) => {
      const rows = alike.flatMap(({ index, terms }) =>
        [...new Set(terms[at]?.members)].map((member) => [index, member]),
      );
      return { negated, member: `${table}.${columns.get(level)}`, rows: dialect.rows([TOTAL, MEMBER], rows) };
    });
    const joins = listings
      .filter(({ negated }) => !negated)
      .map(
        ({ rows, member }, at) =>
          `JOIN (${rows}) AS t${at} ON t${at}.member = ${member} AND t${at}.total = t0.total`,
      );
    if (joins.length === 0)
      joins.push(
        `CROSS JOIN (${dialect.rows(
          [TOTAL],
          alike.map(({ index }) => [index]),
        )}) AS t0`,
      );
    const exclusions = listings
      .filter(({ negated }) => negated)
      .map(({ rows, member }) => `(t0.total, ${member}) NOT IN (${rows})`);
    return `SELECT t0.total AS ${TOTAL_COLUMN}, ${table}.* FROM ${table} ${joins.join(' ')} WHERE ${exclusions.join(' AND ') || 'TRUE'}`;
  });
  return selects.join(' UNION ALL ') || `SELECT 0 AS ${TOTAL_COLUMN}, * FROM ${table} WHERE FALSE`;
}

function memberColumns(totals: readonly Scope[]): Map<string, string> {
  const levels = new Set(totals.flatMap((scope) => filtersOf(scope).map(({ level }) => level)));
  return new Map([...levels].map((level, index) => [level, `_t${index}`]));
}
