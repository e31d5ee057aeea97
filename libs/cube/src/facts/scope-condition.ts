import type { SqlDialect } from '../engine/sql-dialect.js';
import { type Cube, type Field, NO_MEMBER } from '../model/model.js';
import { resolveLevel } from '../model/resolve-names.js';
import { admitsEverything, type Scope, type ScopeTerm } from '../scopes/index.js';

/** The most members that a row is compared with one by one. */
const LONGEST_COMPARED_LIST = 16;

/** A resolved scope as a condition on the columns of `scopeColumns`. It is never NULL, so it can be negated. */
export function scopeCondition(dialect: SqlDialect, cube: Cube, scope: Scope): string {
  const conditions = filtersOf(scope).map((term) =>
    termCondition(dialect, resolveLevel(cube, term.level).field, term),
  );
  return conditions.length > 0 ? `(${conditions.join(' AND ')})` : 'TRUE';
}

/** That any of the scopes holds. It nests by halves, because engines bound the depth of an expression. */
export function unionCondition(dialect: SqlDialect, cube: Cube, scopes: readonly Scope[]): string {
  if (scopes.length <= 1) return scopes[0] ? scopeCondition(dialect, cube, scopes[0]) : 'FALSE';
  const halves = [scopes.slice(0, scopes.length >> 1), scopes.slice(scopes.length >> 1)];
  return `(${halves.map((half) => unionCondition(dialect, cube, half)).join(' OR ')})`;
}

export function scopeColumns(cube: Cube, scope: Scope): string[] {
  return filtersOf(scope).map(({ level }) => resolveLevel(cube, level).field.column);
}

export function filtersOf(scope: Scope): ScopeTerm[] {
  return scope.filter((term) => !admitsEverything(term));
}

/** A field's value as a member. */
export function memberText(dialect: SqlDialect, field: Field, value = dialect.name(field.column)): string {
  return `coalesce(${dialect.text(value, field.type)}, ${dialect.literal(NO_MEMBER)})`;
}

function termCondition(
  dialect: SqlDialect,
  { column, type }: Field,
  { members, negated }: ScopeTerm,
): string {
  const value = dialect.name(column);
  // A text field may hold the very word that stands for an empty one.
  const listed = members.filter((member) => type.kind === 'string' || member !== NO_MEMBER);
  // DuckDB hashes a list only where it can filter a scan by it. Under OR or NOT it tries each member on each row.
  const needsTable = listed.length > LONGEST_COMPARED_LIST && (negated || members.includes(NO_MEMBER));
  const list = needsTable
    ? dialect.rows(
        [{ name: '_listed', type }],
        listed.map((member) => [member]),
      )
    : listed.map((member) => dialect.literal(member, type)).join(', ');
  const isListed = listed.length > 0 ? `${value} IN (${list})` : 'FALSE';
  const admitted = members.includes(NO_MEMBER)
    ? `(${value} IS NULL OR ${isListed})`
    : `(${value} IS NOT NULL AND ${isListed})`;
  return negated ? `NOT ${admitted}` : admitted;
}
