import {
  type Cube,
  type FactQuery,
  type FactSnapshot,
  type Field,
  type FieldType,
} from 'countersign/cube/internal';
import type { QueryContext } from 'countersign/mdx/internal';
import { InvalidProblem, suggestNearest } from 'countersign/platform/internal';
import { type Answer, cubeTarget, type PlannedQuery, type Reading, TEXT } from './planned-query.js';

export interface FactPlan {
  readonly cube: Cube;
  readonly context: QueryContext;
  /** Only the store's own fields may be read. */
  readonly ownFieldsOnly?: boolean;
  readonly defaultFields?: readonly string[];
  readonly firstResult?: number;
  /** Absent for no limit. */
  readonly maxResults?: number;
  /** Sorts even when all the facts are read. */
  readonly sorted?: boolean;
  /** Which facts count. */
  filter(snapshot: FactSnapshot, signal: AbortSignal): Promise<Omit<FactQuery, 'cube'>>;
  probe?(snapshot: FactSnapshot, signal: AbortSignal): Promise<unknown>;
}

/** A search for facts, or a drill-through: one row for each fact. */
export class FactRows implements PlannedQuery {
  readonly cube: Cube;
  readonly target: string;
  readonly context: QueryContext;
  readonly fields: readonly Field[];
  readonly defaultFields: readonly string[];

  constructor(private readonly plan: FactPlan) {
    const { cube, ownFieldsOnly, defaultFields } = plan;
    this.cube = cube;
    this.target = ownFieldsOnly ? `the store ${cube.store.name} of ${cube.server}` : cubeTarget(cube);
    this.context = plan.context;
    this.fields = readableFields(cube, ownFieldsOnly);
    this.defaultFields = defaultFields?.length ? defaultFields : cube.store.fields.map(({ name }) => name);
  }

  typeOf(reading: Reading): FieldType {
    const field = this.fieldOf(reading);
    return reading.kind === 'field' ? field.type : TEXT;
  }

  async probe(snapshot: FactSnapshot, _readings: readonly Reading[], signal: AbortSignal): Promise<void> {
    await this.plan.probe?.(snapshot, signal);
  }

  async count(snapshot: FactSnapshot, signal: AbortSignal): Promise<number> {
    return snapshot.countFacts({ ...(await this.plan.filter(snapshot, signal)), cube: this.cube, signal });
  }

  async open(snapshot: FactSnapshot, readings: readonly Reading[], signal: AbortSignal): Promise<Answer> {
    const { cube, firstResult = 0, maxResults = Infinity, sorted } = this.plan;
    const all = { ...(await this.plan.filter(snapshot, signal)), cube, signal };
    const count = await snapshot.countFacts(all);
    const remaining = Math.max(0, count - firstResult);
    const rows = Math.min(remaining, maxResults);
    const fields = readings.map((reading) => nameOf(this.fieldOf(reading)));
    // Facts have no order of their own, and without one the pages of a search would overlap.
    const page = sorted || rows < count ? { ordered: true, offset: firstResult, limit: rows } : {};
    const facts = { ...all, ...page, fields };
    return {
      rows,
      truncated: rows < remaining,
      unsignedFacts: await snapshot.unsignedFacts(all),
      facts,
      pages: () => snapshot.facts({ ...facts, texts: textsOf(fields) }),
    };
  }

  private fieldOf(reading: Reading): Field {
    if (reading.kind === 'field') return fieldNamed(this.fields, reading.name, this.target);
    if (reading.kind === 'measure') {
      throw new InvalidProblem({
        reason: `A query for facts gives no measure "${reading.name}".`,
        action: 'Use a fieldOutputColumn, or a GetAggregatesQuery.',
      });
    }
    const level = reading.kind === 'level' ? reading.level : reading.hierarchy.levels.at(-1);
    return fieldNamed(this.fields, level?.field.column ?? '', this.target);
  }
}

export function readableFields({ store, levels }: Cube, ownFieldsOnly = false): readonly Field[] {
  if (ownFieldsOnly) return store.fields;
  return [
    ...store.reachable,
    ...levels.flatMap(({ field, liveMember }) => (liveMember === undefined ? [] : field)),
  ];
}

/** A field as `field`, `Store.field`, or as Atoti's path through references, `Store/Store/field`. */
export function fieldNamed(fields: readonly Field[], name: string, target: string): Field {
  const qualified = name.split('/').slice(-2).join('.');
  const field =
    fields.find((each) => each.name === name || each.column === name) ??
    fields.find((each) => `${each.store}.${each.name}` === qualified);
  if (field) return field;
  const names = [...new Set(fields.map((each) => each.name))];
  throw new InvalidProblem({
    reason: `There is no field "${name}" in ${target}.${suggestNearest(name, names)}`,
    action: `Use one of: ${names.join(', ')}.`,
  });
}

/** The name by which the cube knows a field. That of an extra level is not its column. */
export function nameOf({ name, column }: Field): string {
  return column.startsWith('_') ? name : column;
}

/** Unlike `fields`, these may hold one field twice. */
function textsOf(fields: readonly string[]): FactQuery['texts'] {
  return (dialect, fieldOf) =>
    fields.map(fieldOf).map(({ column, type }) => dialect.text(dialect.name(column), type));
}
