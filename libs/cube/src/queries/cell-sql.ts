import type { SqlDialect } from '../engine/sql-dialect.js';
import { memberText } from '../facts/scope-condition.js';
import { type Aggregate, aggregateName } from '../measures/aggregates.js';
import type { Cube, Field } from '../model/model.js';
import type { Scope } from '../scopes/index.js';
import { joinTotals, TOTAL_COLUMN, totalMembers } from './totals-sql.js';

export interface CellStatement {
  readonly cube: Cube;
  /** A `SELECT` of the facts that count. */
  readonly facts: string;
  readonly groups: readonly Field[];
  readonly aggregates: readonly Aggregate[];
  readonly outputs: readonly string[];
  readonly totals?: readonly Scope[];
  readonly maxRows: number;
}

/** The statement whose columns are each group's member, the index of the total if there are totals, and the outputs. */
export function cellSql(dialect: SqlDialect, statement: CellStatement): string {
  const { groups, totals, outputs, maxRows } = statement;
  const members = groups.map((field, index) => memberText(dialect, field, groupName(index)));
  const columns = [...members, ...(totals ? [TOTAL_COLUMN] : []), ...outputs];
  const grouped = totals ? groupInTwoSteps(dialect, statement, totals) : groupAtOnce(dialect, statement);
  return `SELECT ${columns.join(', ')} FROM (${grouped}) AS cells LIMIT ${maxRows + 1}`;
}

function groupAtOnce(dialect: SqlDialect, { facts, groups, aggregates }: CellStatement): string {
  const values = aggregates.map((aggregate, index) => `${call(aggregate)} AS ${aggregateName(index)}`);
  return groupBy(groupKeys(dialect, groups), values, `(${facts}) AS facts`);
}

/** Facts are aggregated once, as finely as any total needs. Only those few rows are then repeated for each total. */
function groupInTwoSteps(dialect: SqlDialect, statement: CellStatement, totals: readonly Scope[]): string {
  const { cube, facts, groups, aggregates } = statement;
  const keys = new Map([...groupKeys(dialect, groups), ...totalMembers(dialect, cube, totals)]);
  const firstValues: string[] = [];
  const values = aggregates.map((aggregate, index) => {
    const name = aggregateName(index);
    if (aggregate.operation === 'distinct-count') keys.set(name, aggregate.value);
    else firstValues.push(`${call(aggregate)} AS ${name}`);
    const operation = aggregate.operation === 'count' ? 'sum' : aggregate.operation;
    return `${call({ operation, value: name })} AS ${name}`;
  });
  const finalKeys = [...groups.map((_, index) => groupName(index)), TOTAL_COLUMN];
  const joined = `(${joinTotals(dialect, 'fine', totals)}) AS counted`;
  return `WITH fine AS (${groupBy(keys, firstValues, `(${facts}) AS facts`)})
    ${groupBy(new Map(finalKeys.map((name) => [name, name])), values, joined)}`;
}

function groupKeys(dialect: SqlDialect, groups: readonly Field[]): Map<string, string> {
  // Only text can hold the word for an empty member, and must be grouped with it. Other types are grouped as they are.
  const keyOf = (field: Field): string =>
    field.type.kind === 'string' ? memberText(dialect, field) : dialect.name(field.column);
  return new Map(groups.map((field, index) => [groupName(index), keyOf(field)]));
}

function groupBy(keys: ReadonlyMap<string, string>, values: readonly string[], source: string): string {
  const columns = [...[...keys].map(([name, key]) => `${key} AS ${name}`), ...values];
  // With no keys, SQL would give one row for no facts.
  const grouping = keys.size > 0 ? `GROUP BY ${[...keys.keys()].join(', ')}` : 'HAVING count(*) > 0';
  return `SELECT ${columns.join(', ')} FROM ${source} ${grouping}`;
}

function call({ operation, value }: Aggregate): string {
  return operation === 'distinct-count' ? `count(DISTINCT ${value})` : `${operation}(${value})`;
}

function groupName(index: number): string {
  return `_g${index}`;
}
