import {
  type Cube,
  type Field,
  NO_MEMBER,
  printScope,
  reachedStores,
  resolveLevel,
  type Scope,
  type Store,
  termAdmits,
} from 'countersign/cube';
import type { BusinessDate } from 'countersign/platform';
import { locationFault } from '../supported/narrow-location.js';

/** The row of a reference store with the given key fields, by field name, as it stood at the freeze. */
export type FindReference = (
  store: Store,
  key: ReadonlyMap<string, string>,
) => Promise<Map<string, string | null> | undefined>;

/**
 * By column, the values of the fact that an adjustment makes where there is none: the members that its location names,
 * and those that their references lead to. It is refused unless it then lies in the location.
 */
export async function madeUpFact(
  cube: Cube,
  location: Scope,
  asOfDate: BusinessDate,
  find: FindReference,
): Promise<Map<string, string | null>> {
  const { store } = cube;
  const values = new Map<string, string | null>([[store.asOfField ?? '', asOfDate]]);
  const columnOf = (owner: Store, name: string): string => (owner === store ? name : `${owner.name}.${name}`);
  for (const { level, members, negated } of location) {
    const [member] = members;
    if (negated || member === undefined || members.length > 1) continue;
    values.set(resolveLevel(cube, level).field.column, member === NO_MEMBER ? null : member);
  }

  const reached = reachedStores(store.references);
  // A level may stand on the key of a reference, which the fact's own field must then equal.
  for (const { via = store, reference } of reached.toReversed()) {
    for (const { from, to } of reference.on) {
      const named = values.get(columnOf(reference.target, to));
      if (named !== undefined && !values.has(columnOf(via, from))) values.set(columnOf(via, from), named);
    }
  }
  for (const { via = store, reference } of reached) {
    const key = reference.on.flatMap(({ from, to }) => {
      const value = values.get(columnOf(via, from));
      return typeof value === 'string' ? [[to, value] as const] : [];
    });
    const row = key.length === reference.on.length ? await find(reference.target, new Map(key)) : undefined;
    for (const [name, value] of row ?? []) values.set(columnOf(reference.target, name), value);
  }

  for (const term of location) refuseOutside(resolveLevel(cube, term.level).field, term, values);
  return values;
}

function refuseOutside(field: Field, term: Scope[number], values: ReadonlyMap<string, string | null>): void {
  const member = values.get(field.column) ?? NO_MEMBER;
  if (termAdmits(term, member)) return;
  if (!values.has(field.column)) {
    throw locationFault(
      `No fact matches the location, and ${printScope([term])} does not say where to put a new one.`,
      `Name one member of ${term.level}.`,
    );
  }
  // The member that it had may lie outside the caller's restrictions.
  throw locationFault(
    `The location lies outside ${printScope([term])}: it had another ${term.level} when the task was frozen.`,
    'Name a location inside the task, or adjust the task that covers this one.',
  );
}
