import { InvalidProblem, suggestNearest } from 'countersign/platform/internal';
import { amountColumn, type Relation } from '../engine/relation.js';
import { isNumeric } from '../model/field-type.js';
import { type Cube, type Field, findField, identityOf } from '../model/model.js';
import type { FactQuery } from './cube-query.js';
import type { FactSelection } from './fact-selection.js';

/** The facts themselves, one row each with its net amounts, under the names by which their fields were asked for. */
export async function factRows(
  selection: FactSelection,
  query: FactQuery,
  asText: boolean,
): Promise<Relation> {
  const { cube, source } = selection;
  const { dialect } = source;
  const columns = new Set<string>();
  const fieldOf = (name: string): Field => {
    const field = readableField(cube, name);
    columns.add(field.column);
    return field;
  };
  const names = query.fields ?? cube.store.fields.map(({ name }) => name);
  const selected = (name: string): string => {
    const { column, type } = fieldOf(name);
    return `${asText ? dialect.text(dialect.name(column), type) : dialect.name(column)} AS ${dialect.name(name)}`;
  };
  const values =
    query.texts?.(dialect, fieldOf).map((text, at) => `${text} AS _text${at}`) ?? names.map(selected);
  const condition = query.condition?.(dialect, fieldOf) ?? 'TRUE';
  const sorted = query.ordered ? (cube.store.key.length > 0 ? identityOf(cube.store) : names) : [];
  const keys = sorted.map((name) => `facts.${dialect.name(fieldOf(name).column)}`);
  const order = keys.length > 0 ? ` ORDER BY ${keys.join(', ')}` : '';
  const limit =
    query.limit === undefined ? '' : ` LIMIT ${BigInt(query.limit)} OFFSET ${BigInt(query.offset ?? 0)}`;
  const { sql, batches } = await selection.relation(columns, true);
  return {
    sql: `SELECT ${values.join(', ')} FROM (${sql}) AS facts WHERE ${condition}${order}${limit}`,
    batches,
  };
}

export function readableField(cube: Cube, name: string): Field {
  const extras = cube.levels.filter(({ liveMember }) => liveMember !== undefined).map(({ field }) => field);
  const field =
    findField(cube.store, name) ?? extras.find((extra) => extra.name === name || extra.column === name);
  if (field) return isAmount(cube, field) ? { ...field, column: amountColumn(field) } : field;
  const names = [...cube.store.reachable, ...extras].map((each) => each.name);
  throw new InvalidProblem({
    reason: `The cube ${cube.name} reaches no field "${name}".${suggestNearest(name, names)}`,
    action: `Use one of: ${[...new Set(names)].join(', ')}.`,
  });
}

/** A number that names or describes a fact, such as its id or its rate, is the same on each of its rows. */
function isAmount({ store, levels, measures }: Cube, { type, column }: Field): boolean {
  if (!isNumeric(type)) return type.kind === 'vector';
  return ![
    ...store.key,
    ...store.references.flatMap(({ on }) => on.map(({ from }) => from)),
    ...levels.map(({ field }) => field.column),
    ...[...measures.values()].map((measure) => ('times' in measure ? measure.times?.column : undefined)),
  ].includes(column);
}
