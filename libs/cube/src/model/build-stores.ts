import { suggestNearest } from 'countersign/platform/internal';
import type { StoreDescription } from '../settings/server-settings.js';
import { withFeeds } from './build-feeds.js';
import { type FieldType, parseFieldType, printFieldType } from './field-type.js';
import type { ModelFaults } from './model-faults.js';
import type { Field, Reference, Store } from './model.js';

/** Builds a server's stores, each after those that it refers to. */
export function buildStores(
  server: string,
  descriptions: Readonly<Record<string, StoreDescription>>,
  faults: ModelFaults,
): Map<string, Store> {
  const described = new Map(Object.entries(descriptions));
  const stores = new Map<string, Store>();

  const build = (name: string, description: StoreDescription, trail: readonly string[]): Store => {
    const built = stores.get(name);
    if (built) return built;
    const own = ownPart(server, name, description, faults.at(name));
    const references = Object.entries(description.references).flatMap(([targetName, on]) => {
      const place = faults.at(name, 'references', targetName);
      const target = described.get(targetName);
      const path = [...trail, name];
      if (!target)
        place.add(`There is no store "${targetName}".${suggestNearest(targetName, described.keys())}`);
      else if (path.includes(targetName))
        place.add(`References go round in a circle: ${[...path, targetName].join(', ')}.`);
      else return [buildReference(own, build(targetName, target, path), on, place)];
      return [];
    });
    const joined = { ...own, references, reachable: [...own.reachable, ...referencedFields(references)] };
    const store = withFeeds(joined, description.feeds, faults.at(name, 'feeds'));
    refuseTwins(Object.keys(description.feeds), 'feeds', faults.at(name, 'feeds'));
    refuseTwins(
      store.reachable.map(({ column }) => column),
      'fields',
      faults.at(name),
    );
    stores.set(name, store);
    return store;
  };

  refuseTwins([...described.keys()], 'stores', faults);
  return new Map([...described].map(([name, description]) => [name, build(name, description, [])]));
}

/** The fields `Level 1` to `Level N` that a tree offers. */
export function treeFields(store: Pick<Store, 'name' | 'parentChild'>): Field[] {
  return Array.from({ length: store.parentChild?.depth ?? 0 }, (_, index) =>
    ownField(store.name, `Level ${index + 1}`, { kind: 'string' }),
  );
}

/** Every store that references lead to, nearest first, each with the first reference that reaches it. */
export function reachedStores(references: readonly Reference[]): { via?: Store; reference: Reference }[] {
  const reached: { via?: Store; reference: Reference }[] = references.map((reference) => ({ reference }));
  for (const {
    reference: { target },
  } of reached) {
    const isNew = (next: Reference): boolean =>
      !reached.some((each) => each.reference.target === next.target);
    reached.push(...target.references.filter(isNew).map((reference) => ({ via: target, reference })));
  }
  return reached;
}

function referencedFields(references: readonly Reference[]): Field[] {
  return reachedStores(references).flatMap(({ reference: { target } }) =>
    [...target.fields, ...treeFields(target)].map((field) => ({
      ...field,
      column: `${target.name}.${field.name}`,
    })),
  );
}

function ownField(store: string, name: string, type: FieldType): Field {
  return { name, store, type, column: name };
}

function ownPart(server: string, name: string, description: StoreDescription, faults: ModelFaults): Store {
  const { asOfField, parentChild } = description;
  const fields = buildFields(name, description, faults);
  const key = [...new Set(description.key)].filter((field) => field !== asOfField);
  if (description.key.length > 0 && key.length === 0)
    faults.at('key').add('A key needs a field besides the as-of field.');
  const store = { server, name, fields, key, asOfField, parentChild, references: [], reachable: fields };
  for (const field of key) {
    const kind = fieldOf(store, field, faults.at('key'))?.type.kind;
    if (kind === 'vector' || kind === 'double') faults.at('key').add(`A ${kind} cannot be part of a key.`);
  }
  if (!parentChild) return store;
  checkTree(store, parentChild, faults.at('parent-child'));
  return { ...store, key: [parentChild.child], reachable: [...fields, ...treeFields(store)] };
}

function buildFields(store: string, { fields, asOfField }: StoreDescription, faults: ModelFaults): Field[] {
  const built = Object.entries(fields).map(([name, written]) => {
    const place = faults.at('fields', name);
    if (name.startsWith('_')) place.add("A field's name cannot start with an underscore.");
    const type = parseFieldType(written);
    if (!type) {
      place.add(
        `"${written}" is not a type. Use string, integer, boolean, date, decimal, double, vector, ` +
          'or "decimal(p,s)" in quotes with p up to 38.',
      );
    }
    return ownField(store, name, type ?? { kind: 'string' });
  });
  if (built.length === 0) faults.at('fields').add('A store needs at least one field.');
  if (asOfField === undefined) return built;
  const listed = built.find(({ name }) => name === asOfField);
  if (listed && listed.type.kind !== 'date') faults.at('as-of-field').add(`"${asOfField}" must be a date.`);
  return listed ? built : [ownField(store, asOfField, { kind: 'date' }), ...built];
}

function checkTree(store: Store, tree: NonNullable<Store['parentChild']>, faults: ModelFaults): void {
  const [child, parent] = [tree.child, tree.parent].map((name) => fieldOf(store, name, faults));
  if (child && parent && (child === parent || !isComparable(child.type, parent.type)))
    faults.add('The child and the parent must be two fields of one type.');
  if (store.key.some((field) => field !== tree.child))
    faults.add(`A tree is keyed by its child field, "${tree.child}", alone.`);
}

function buildReference(
  source: Store,
  target: Store,
  written: Readonly<Record<string, string>>,
  faults: ModelFaults,
): Reference {
  const on = Object.entries(written)
    .map(([from, to]) => ({ from, to }))
    .filter(({ from, to }) => from !== source.asOfField || to !== target.asOfField);
  for (const { from, to } of on) {
    const [own, other] = [fieldOf(source, from, faults), fieldOf(target, to, faults)];
    if (own && other && !isComparable(own.type, other.type)) {
      faults.add(
        `"${from}" is ${printFieldType(own.type)} and "${to}" is ${printFieldType(other.type)}. Give them one type.`,
      );
    }
  }
  // Anything less than the whole key could find two rows, and count a fact twice.
  if (target.key.length === 0) faults.add(`The store "${target.name}" needs a key to be referred to.`);
  else if (on.length !== target.key.length || !target.key.every((key) => on.some(({ to }) => to === key)))
    faults.add(`A reference must name the key of "${target.name}", which is ${target.key.join(', ')}.`);
  if (target.asOfField !== undefined && source.asOfField === undefined)
    faults.add(`"${target.name}" is dated, so "${source.name}" needs an as-of-field to refer to it.`);
  return { target, on };
}

function isComparable(one: FieldType, other: FieldType): boolean {
  return one.kind === other.kind && one.kind !== 'vector';
}

function fieldOf(store: Store, name: string, faults: ModelFaults): Field | undefined {
  const names = store.fields.map((field) => field.name);
  return (
    store.fields[names.indexOf(name)] ??
    faults.add(`The store "${store.name}" has no field "${name}".${suggestNearest(name, names)}`)
  );
}

/** Engines and file systems may ignore case, so names must differ by more than that. */
export function refuseTwins(names: readonly string[], noun: string, faults: ModelFaults): void {
  const seen = new Map<string, string>();
  for (const name of names) {
    const twin = seen.get(name.toLowerCase());
    if (twin !== undefined) faults.add(`The ${noun} "${twin}" and "${name}" must differ by more than case.`);
    seen.set(name.toLowerCase(), name);
  }
}
