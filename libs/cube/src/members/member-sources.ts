import { reachedStores } from '../model/build-stores.js';
import type { Cube, Field, Store } from '../model/model.js';

/** A store whose rows hold members of a level. */
export interface MemberSource {
  /** The cube as it would be on that store, with only the levels that the store's rows decide. */
  readonly cube: Cube;
  /** The field that holds the members there. */
  readonly field: Field;
}

/** The reference stores that list a field's members, and then the cube's own store, which is far larger. */
export function memberSources(cube: Cube, field: Field): MemberSource[] {
  const twins = joinedFields(cube.store, field);
  const references = reachedStores(cube.store.references).flatMap(({ reference: { target } }) => {
    const own = target.reachable.find((each) => each.store === target.name && isAmong(twins, each));
    return own ? [{ cube: cubeOn(cube, target), field: own }] : [];
  });
  return [...references, { cube, field }];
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
