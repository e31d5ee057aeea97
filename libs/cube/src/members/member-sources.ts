import type { BusinessDate } from 'countersign/platform/internal';
import type { FactState } from '../facts/fact-state.js';
import { reachedStores } from '../model/build-stores.js';
import type { Cube, Field, Store } from '../model/model.js';

/** A store whose rows hold members of a level. */
export interface MemberSource {
  /** The cube as it would be on that store, with only the levels that the store's rows decide. */
  readonly cube: Cube;
  /** The field that holds the members there. */
  readonly field: Field;
  /** All, if absent. */
  readonly dates?: readonly BusinessDate[];
}

/** Narrows where members are looked for. */
export interface MemberSearchArea {
  readonly asOfDate?: BusinessDate;
  /** Facts do not count, since one that was loaded may be misspelt too. */
  readonly onlyReferences?: boolean;
}

/** Where a field's members are, the cheapest to read first: reference stores, the latest facts, and then all facts. */
export function memberSources(
  cube: Cube,
  field: Field,
  state: FactState,
  { asOfDate, onlyReferences }: MemberSearchArea,
): MemberSource[] {
  const twins = joinedFields(cube.store, field);
  const dates = asOfDate === undefined ? undefined : [asOfDate];
  const references = reachedStores(cube.store.references).flatMap(({ reference: { target } }) => {
    const own = target.reachable.find((each) => each.store === target.name && isAmong(twins, each));
    return own ? [{ cube: cubeOn(cube, target), field: own, dates }] : [];
  });
  if (onlyReferences) return references;
  const loaded = dates ?? state.dates(cube.store.name);
  const latest = loaded.length > 1 ? [{ cube, field, dates: loaded.slice(-1) }] : [];
  return [...references, ...latest, { cube, field, dates }];
}

type FieldName = Pick<Field, 'store' | 'name'>;

function cubeOn(cube: Cube, store: Store): Cube {
  const levels = cube.levels.flatMap((level) => {
    const twins = joinedFields(cube.store, level.field);
    const field = store.reachable.find((each) => isAmong(twins, each));
    return field ? [{ ...level, field }] : [];
  });
  return { ...cube, store, levels };
}

/** The field, and each key field that references match it with, as `Trades.BookId` is matched with `Books.Id`. */
function joinedFields(store: Store, field: Field): FieldName[] {
  const twins: FieldName[] = [field];
  for (const { via = store, reference } of reachedStores(store.references)) {
    for (const { from, to } of reference.on) {
      if (isAmong(twins, { store: via.name, name: from }))
        twins.push({ store: reference.target.name, name: to });
    }
  }
  return twins;
}

function isAmong(fields: readonly FieldName[], { store, name }: FieldName): boolean {
  return fields.some((each) => each.store === store && each.name === name);
}
