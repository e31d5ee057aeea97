import { groupBy, suggestNearest } from 'countersign/platform/internal';
import { joinLevelName } from '../scopes/index.js';
import type { CubeDescription, LevelDescription } from '../settings/server-settings.js';
import type { ExtraLevel } from './extra-levels.js';
import { canonicalMember } from './member-text.js';
import type { ModelFaults } from './model-faults.js';
import {
  AS_OF_LEVEL,
  type Dimension,
  FEED_LEVEL,
  feedField,
  type Field,
  findField,
  type Level,
  type Store,
} from './model.js';

type UnnamedLevel = Omit<Level, 'name'> & { readonly slicing: boolean };

/** The dimensions as written, then the as-of date's and the feed's, then those of the extra levels. */
export function buildDimensions(
  store: Store,
  written: CubeDescription['dimensions'],
  extraLevels: readonly ExtraLevel[],
  faults: ModelFaults,
): Dimension[] {
  const declared = Object.entries(written).flatMap(([dimension, hierarchies]) =>
    Object.entries(hierarchies).flatMap(([hierarchy, { slicing, levels }]) => {
      const place = faults.at(dimension, hierarchy);
      if (levels.length === 0) place.add('A hierarchy needs at least one level.');
      return levels.flatMap(
        (level) => buildLevel(store, { dimension, hierarchy, slicing }, level, place) ?? [],
      );
    }),
  );
  const all = [
    ...withAsOfLevel(store, declared, faults),
    ...feedLevel(store, declared, faults),
    ...extraLevels.map((each) => extraLevel(store, each)),
  ];
  return [...groupBy(all, (level) => level.dimension)].map(([dimension, levels]) => ({
    name: dimension,
    type: levels.every(({ type }) => type === 'TIME') ? 'TIME' : 'REGULAR',
    hierarchies: [...groupBy(levels, (level) => level.hierarchy)].map(([name, members]) => ({
      name,
      dimension,
      slicing: members.some(({ slicing }) => slicing),
      levels: members.map(({ slicing, ...level }) => ({ ...level, name: shortestName(level, all, faults) })),
    })),
  }));
}

/** The field of that name that a store reaches. */
export function reachField(store: Store, name: string, faults: ModelFaults): Field | undefined {
  const names = store.reachable.map((field) => field.name);
  return (
    findField(store, name) ??
    faults.add(`The store "${store.name}" reaches no field "${name}".${suggestNearest(name, names)}`)
  );
}

function buildLevel(
  store: Store,
  place: Pick<UnnamedLevel, 'dimension' | 'hierarchy' | 'slicing'>,
  written: LevelDescription,
  faults: ModelFaults,
): UnnamedLevel | undefined {
  const field = reachField(store, written.field ?? written.name, faults);
  if (!field) return undefined;
  if (field.type.kind === 'vector') return faults.add(`The vector "${field.name}" cannot be a level.`);
  const properties = Object.entries(written.properties).flatMap(([name, source]) => {
    const property = reachField(store, source, faults);
    return property ? [[name, property] as const] : [];
  });
  const firstObjects = written.firstObjects.flatMap(
    (member) =>
      canonicalMember(field.type, member) ??
      faults.add(`The first object "${member}" is not of the type ${field.type.kind}.`) ??
      [],
  );
  const { name: caption, type = 'REGULAR', formatter, comparator } = written;
  return {
    ...place,
    caption,
    field,
    type,
    formatter,
    comparator,
    firstObjects,
    properties: new Map(properties),
  };
}

function withAsOfLevel(store: Store, declared: UnnamedLevel[], faults: ModelFaults): UnnamedLevel[] {
  const field = store.fields.find(({ name }) => name === store.asOfField);
  if (!field) return declared;
  const own = declared.find(({ caption }) => caption === AS_OF_LEVEL);
  if (!own)
    return [...declared, { ...plainLevel(AS_OF_LEVEL, AS_OF_LEVEL, field), type: 'TIME', slicing: true }];
  if (own.field.column !== field.column)
    faults.add(`The level ${AS_OF_LEVEL} must be on the as-of field, "${field.name}".`);
  return declared.map((level) => (level === own ? { ...own, type: 'TIME', slicing: true } : level));
}

/** A cube may declare the level itself, to give it an order or a place in a hierarchy. */
function feedLevel(store: Store, declared: readonly UnnamedLevel[], faults: ModelFaults): UnnamedLevel[] {
  const field = feedField(store);
  if (!field) return [];
  const own = declared.filter(({ caption }) => caption === FEED_LEVEL);
  if (own.some((level) => level.field !== field))
    faults.add(
      `The level ${FEED_LEVEL} shows the feeds of "${store.name}". Give your own level another name.`,
    );
  return own.length > 0 ? [] : [plainLevel(FEED_LEVEL, FEED_LEVEL, field)];
}

function extraLevel(store: Store, { name, dimension, column, liveMember }: ExtraLevel): UnnamedLevel {
  const field: Field = { name, store: store.name, type: { kind: 'string' }, column };
  return { ...plainLevel(dimension, name, field), liveMember };
}

function plainLevel(dimension: string, name: string, field: Field): UnnamedLevel {
  const defaults = { type: 'REGULAR' as const, slicing: false, firstObjects: [], properties: new Map() };
  return { ...defaults, dimension, hierarchy: name, caption: name, field };
}

function shortestName(level: Omit<Level, 'name'>, all: readonly UnnamedLevel[], faults: ModelFaults): string {
  const parts = [level.caption, level.hierarchy, level.dimension];
  // An extra level gives way to a declared one of its name, so that adding a library breaks no scope.
  const rivals = all.filter((other) => level.liveMember !== undefined || other.liveMember === undefined);
  const sameCaption = rivals.filter(({ caption }) => caption === level.caption);
  const sameHierarchy = sameCaption.filter(({ hierarchy }) => hierarchy === level.hierarchy);
  if (sameHierarchy.filter(({ dimension }) => dimension === level.dimension).length > 1)
    faults.at(level.dimension, level.hierarchy).add(`The level "${level.caption}" is there twice.`);
  if (sameCaption.length === 1) return joinLevelName(parts.slice(0, 1));
  return joinLevelName(sameHierarchy.length === 1 ? parts.slice(0, 2) : parts);
}
