import {
  type Cube,
  type Field,
  type Level,
  NO_MEMBER,
  printScope,
  reachedStores,
  type Reference,
  resolveLevel,
  type Scope,
  scopeOfMembers,
  type Store,
  termAdmits,
  treeFields,
} from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import { locationFault } from '../executions/adjustment-input.js';
import { MemberLookups } from './member-lookups.js';

/** Whether whoever reads a refusal may know of a place. */
export type MayKnow = (place: Scope) => boolean;

/**
 * The fact that an adjustment makes where there is none. It has the members that its location names, and all that
 * those lead to. It is refused unless it then lies in the location.
 */
export class MadeUpFact {
  /** By column. */
  readonly values = new Map<string, string | null>();
  /** The levels of which the location names one member, with that member. */
  readonly named = new Map<Level, string>();
  /** The columns whose named member a reference store has. */
  readonly referenced = new Set<string>();

  constructor(
    private readonly cube: Cube,
    private readonly location: Scope,
    asOfDate: BusinessDate,
    private readonly lookups: MemberLookups,
    private readonly mayKnow: MayKnow,
  ) {
    this.values.set(cube.store.asOfField ?? '', asOfDate);
    for (const { level: name, members, negated } of location) {
      const [member] = members;
      if (negated || member === undefined || members.length > 1) continue;
      const level = resolveLevel(cube, name);
      this.values.set(level.field.column, member === NO_MEMBER ? null : member);
      if (member !== NO_MEMBER) this.named.set(level, member);
    }
  }

  async complete(): Promise<void> {
    const { store } = this.cube;
    const reached = reachedStores(store.references);
    for (const [level, member] of this.named)
      if (level.field.store === store.name) await this.climbFacts(level, member);
    for (const { via = store, reference } of reached.toReversed()) await this.climb(via, reference);
    for (const { via = store, reference } of reached) await this.follow(via, reference);
    for (const term of this.location) {
      const { column } = resolveLevel(this.cube, term.level).field;
      if (termAdmits(term, this.values.get(column) ?? NO_MEMBER)) continue;
      throw locationFault(
        `No fact matches the location, and ${printScope([term])} does not say where to put a new one.`,
        `Name one member of ${term.level}.`,
      );
    }
  }

  /** Refuses values that a scope does not admit. `cause` is the part of the location that led to them. */
  refuseOutside(scope: Scope, values: ReadonlyMap<string, string | null>, cause: Scope): void {
    for (const term of scope) {
      const value = values.get(resolveLevel(this.cube, term.level).field.column);
      if (value === undefined || termAdmits(term, value ?? NO_MEMBER)) continue;
      const home = scopeOfMembers({ [term.level]: value ?? NO_MEMBER });
      const where = this.mayKnow(home) ? printScope(home) : `another ${term.level}`;
      throw locationFault(
        `${printScope(cause) || 'The location'} belongs to ${where}, so it lies outside ${printScope([term])}.`,
        'Name a location inside the task, or adjust the task that covers this one.',
      );
    }
  }

  /** The terms of the location on some columns. */
  termsOn(columns: readonly string[]): Scope {
    return this.location.filter(({ level }) => columns.includes(resolveLevel(this.cube, level).field.column));
  }

  /** From the members that are named in a reference store to what they imply there, and back to the field that refers to it. */
  private async climb(via: Store, reference: Reference): Promise<void> {
    const { target } = reference;
    for (const [level, member] of this.named) {
      const { store, name, column } = level.field;
      if (store !== target.name) continue;
      const { rows, values } = await this.lookups.inReference(target, new Map([[name, member]]));
      if (rows > 0) this.referenced.add(column);
      const isWholeRow = rows === 1 && this.namesRow(level, via, reference);
      const above = [...fieldsAbove(this.cube, level), ...treeFieldsAbove(target, name)];
      const implied = [...values].filter(
        ([field]) => isWholeRow || above.some((each) => each.store === store && each.name === field),
      );
      this.learn(target, implied, [column]);
    }
    for (const { from, to } of reference.on) {
      const [own, key] = [this.columnOf(via, from), this.values.get(this.columnOf(target, to))];
      if (key !== undefined && !this.values.has(own)) this.values.set(own, key);
    }
  }

  /** One row can be all that a desk has today. It is meant only if the cube has no finer way to name it. */
  private namesRow(level: Level, via: Store, { target, on }: Reference): boolean {
    const { name } = level.field;
    const tree = treeFields(target).map((field) => field.name);
    if (tree.includes(name))
      return (
        this.termsOn(tree.slice(tree.indexOf(name) + 1).map((each) => this.columnOf(target, each))).length ===
        0
      );
    const keys = on.flatMap(({ from, to }) => [this.columnOf(via, from), this.columnOf(target, to)]);
    return !this.cube.levels.some(
      (other) =>
        keys.includes(other.field.column) ||
        (other.field.store === target.name && fieldsAbove(this.cube, other).includes(level.field)),
    );
  }

  private async follow(via: Store, { target, on }: Reference): Promise<void> {
    const key = on.flatMap(({ from, to }) => {
      const value = this.values.get(this.columnOf(via, from));
      return typeof value === 'string' ? [[to, value] as const] : [];
    });
    if (key.length < on.length) return;
    const { rows, values } = await this.lookups.inReference(target, new Map(key));
    const columns = on.flatMap(({ from, to }) => [this.columnOf(via, from), this.columnOf(target, to)]);
    if (rows > 0) for (const column of columns) this.referenced.add(column);
    this.learn(target, [...values], columns);
  }

  /** Where the facts carry a hierarchy themselves, they say which desk a book belongs to, if every book has only one. */
  private async climbFacts(level: Level, member: string): Promise<void> {
    const { store } = this.cube;
    const { column } = level.field;
    const above = fieldsAbove(this.cube, level).filter((field) => field.store === store.name);
    if (above.length === 0) return;
    const { values } = await this.lookups.inFacts(new Map([[column, member]]), above);
    for (const field of above) {
      const value = values.get(field.column);
      if (value === undefined || value === this.values.get(field.column)) continue;
      if (await this.lookups.decides(level.field, field)) this.learn(store, [[field.name, value]], [column]);
    }
  }

  private learn(
    store: Store,
    fields: readonly (readonly [string, string | null])[],
    causes: readonly string[],
  ): void {
    const values = new Map(fields.map(([name, value]) => [this.columnOf(store, name), value]));
    this.refuseOutside(this.location, values, this.termsOn(causes));
    for (const [column, value] of values) this.values.set(column, value);
  }

  private columnOf(owner: Store, name: string): string {
    return owner === this.cube.store ? name : `${owner.name}.${name}`;
  }
}

/** Those of the levels above one in its hierarchy. */
function fieldsAbove({ dimensions }: Cube, level: Level): Field[] {
  const { levels = [] } =
    dimensions.flatMap(({ hierarchies }) => hierarchies).find((each) => each.levels.includes(level)) ?? {};
  return levels.slice(0, levels.indexOf(level)).map(({ field }) => field);
}

function treeFieldsAbove(store: Store, name: string): Field[] {
  const fields = treeFields(store);
  return fields.slice(
    0,
    Math.max(
      0,
      fields.findIndex((field) => field.name === name),
    ),
  );
}
