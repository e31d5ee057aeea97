/** A part of the public API, by name: either its traits, or its parts with its own traits under `TRAITS`. */
export interface Outline {
  [name: string]: Outline | string;
}

const TRAITS = '.';
/** The trait of an input that its caller must give. Every other trait is a promise, and may not go. */
export const REQUIRED = 'required';

export function part(traits: unknown[], parts: Outline = {}): Outline | string {
  const text = [...new Set(traits.filter(Boolean))].join(', ');
  if (Object.keys(parts).length === 0) return text;
  return text ? { [TRAITS]: text, ...parts } : parts;
}

function opened(node: Outline | string) {
  const { [TRAITS]: text = '', ...parts } = typeof node === 'string' ? { [TRAITS]: node } : node;
  return { traits: (text as string).split(', ').filter(Boolean), parts: parts as Outline };
}

/** What would break a program that was written against `recorded`. Anything may be required within a new part. */
export function breaches(
  recorded: Outline | string,
  present: Outline | string,
  path: string[] = [],
): string[] {
  const [before, now] = [opened(recorded), opened(present)];
  const at = (...names: string[]) => [...path, ...names].join(' > ');
  const found = before.traits
    .filter((trait) => trait !== REQUIRED && !now.traits.includes(trait))
    .map((trait) => `${at()} is no longer ${trait}`);
  if (now.traits.includes(REQUIRED) && !before.traits.includes(REQUIRED))
    found.push(`${at()} is now required`);
  for (const [name, node] of Object.entries(before.parts)) {
    if (Object.hasOwn(now.parts, name)) found.push(...breaches(node, now.parts[name], [...path, name]));
    else found.push(`${at(name)} is gone`);
  }
  for (const [name, node] of Object.entries(now.parts)) {
    if (!Object.hasOwn(before.parts, name) && opened(node).traits.includes(REQUIRED))
      found.push(`${at(name)} is new and required`);
  }
  return found;
}

interface Reading {
  /** The trait of a field that the schema lists as required. */
  readonly needed: string;
  /** Types that promise nothing. */
  readonly unsaid?: readonly string[];
  /** The schema that a `$ref` names. */
  readonly resolve: (reference: string) => object;
}

/** Outlines a JSON schema. `[]` stands for the items of a list, and `*` for any key of a map. */
export function schemaOutline(schema, reading: Reading, traits: unknown[] = [], within: string[] = []) {
  const [own, parts, references] = [[...traits], {} as Outline, [...within]];
  const add = (name: string, inner, more: unknown[] = []) => {
    if (typeof inner === 'object') parts[name] = schemaOutline(inner, reading, more, references);
  };
  const read = (each) => {
    if (each.$ref && !references.includes(each.$ref)) {
      references.push(each.$ref);
      read(reading.resolve(each.$ref));
    }
    const values = each.enum ?? (each.const === undefined ? [] : [each.const]);
    const types = [each.type].flat().filter((type) => !reading.unsaid?.includes(type));
    own.push(...types, ...values.map((value) => `=${value}`));
    for (const [name, field] of Object.entries(each.properties ?? {}))
      add(name, field, [each.required?.includes(name) && reading.needed]);
    add('[]', each.items);
    add('*', each.additionalProperties);
    for (const other of [each.allOf, each.anyOf, each.oneOf].flatMap((others) => others ?? [])) read(other);
  };
  read(schema);
  return part(own, parts);
}
