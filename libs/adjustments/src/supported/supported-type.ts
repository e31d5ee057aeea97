import {
  type Catalogue,
  type Cube,
  type Field,
  findField,
  findLevel,
  identityOf,
  type Level,
} from 'countersign/cube/internal';
import { StartupError, suggestNearest } from 'countersign/platform/internal';
import type { SupportedTypeSettings } from '../adjustment-settings.js';

/** A configured type of adjustment, with its names resolved. */
export interface SupportedType {
  readonly type: string;
  readonly name: string;
  readonly kind: string;
  readonly cube: Cube;
  /** The field that it moves, or those whose totals a roll-over reports. */
  readonly fields: readonly [Field, ...Field[]];
  readonly filters: readonly { readonly level: Level; readonly optional: boolean }[];
}

/** Resolves every configured type, or throws a `StartupError` that lists all their faults. */
export function resolveTypes(
  catalogue: Catalogue,
  supported: Readonly<Record<string, SupportedTypeSettings>>,
): SupportedType[] {
  const faults: string[] = [];
  const types = Object.entries(supported).flatMap(([type, settings]) => {
    const refuse = (fault: string): [] => {
      faults.push(`adjustments.supported.${type}: ${fault}`);
      return [];
    };
    return resolveType(catalogue, type, settings, refuse);
  });
  if (faults.length > 0) throw new StartupError(faults);
  return types;
}

type Refuse = (fault: string) => [];

function resolveType(
  catalogue: Catalogue,
  type: string,
  settings: SupportedTypeSettings,
  refuse: Refuse,
): SupportedType[] {
  const cube = catalogue.findCube(settings.server, settings.cube);
  if (!cube) return refuse(`There is no cube "${settings.cube}" on a server "${settings.server}".`);
  if (!canBeFrozen(cube)) return refuse(`The store ${cube.store.name} needs a key and an as-of-field.`);
  const names = [...new Set([...(settings.field === undefined ? [] : [settings.field]), ...settings.fields])];
  if (names.length === 0) return refuse('It needs a field, or fields for a roll-over.');
  const [field, ...others] = names.flatMap((name) => resolveField(cube, name, refuse));
  const filters = settings.filters.flatMap(({ level: name, optional }) => {
    const level = findLevel(cube, name);
    if (level && level.liveMember === undefined) return [{ level, optional }];
    const known = cube.levels.map((each) => each.name);
    return refuse(`The filter "${name}" is not one level of ${cube.name}.${suggestNearest(name, known)}`);
  });
  if (!field) return [];
  return [
    { type, name: settings.name ?? type, kind: settings.kind, cube, fields: [field, ...others], filters },
  ];
}

export function canBeFrozen({ store }: Cube): boolean {
  return store.key.length > 0 && store.asOfField !== undefined;
}

export function isExactAmount({ type }: Field): boolean {
  return type.kind === 'decimal' || type.kind === 'integer' || type.kind === 'vector';
}

function resolveField({ store }: Cube, name: string, refuse: Refuse): Field[] {
  const field = findField(store, name);
  const own = store.fields.map((each) => each.name);
  if (field?.store !== store.name) {
    return refuse(`The store ${store.name} has no field "${name}".${suggestNearest(name, own)}`);
  }
  return isExactAmount(field) ? [field] : refuse(`${name} is a ${field.type.kind}, and not an exact amount.`);
}

/** Why a field cannot be moved by itself, if it cannot: rows that carry a difference would put it in the wrong place. */
export function whyFieldCannotMove(
  catalogue: Catalogue,
  { cube: { store } }: SupportedType,
  field: Field,
): string | undefined {
  const links = store.references.flatMap(({ on }) => on.map(({ from }) => from));
  if ([...identityOf(store), ...links].includes(field.name)) return 'is part of a key or a reference';
  for (const cube of catalogue.cubes.filter((each) => each.store === store)) {
    const describes = (level: Level): boolean =>
      [level.field, ...level.properties.values()].some(({ column }) => column === field.column);
    const level = cube.levels.find(describes);
    if (level) return `gives the members or a property of the level ${level.name}`;
    for (const measure of cube.measures.values()) {
      if ('times' in measure && measure.times?.column === field.column)
        return `is the rate of ${measure.name}`;
    }
  }
  return undefined;
}
