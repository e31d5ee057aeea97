import type { Formula } from './formula.js';
import type { FieldType } from './field-type.js';

/** The member of a fact whose field is empty, or whose reference finds no row. */
export const NO_MEMBER = 'N/A';
/** The slicing level of every cube on a dated store. */
export const AS_OF_LEVEL = 'AsOfDate';
/** The level, and the field behind it, of every cube on a store that has feeds. */
export const FEED_LEVEL = 'Feed';

/** The measure that every cube has. */
export const COUNT_MEASURE = 'contributors.COUNT';

export interface Field {
  readonly name: string;
  /** The store that declares it. */
  readonly store: string;
  readonly type: FieldType;
  /** Its column in SQL: `name` for a store's own field, and `Store.name` for one reached through references. */
  readonly column: string;
}

export interface Reference {
  readonly target: Store;
  /** Each field of this store, with the key field of the target that it must equal. Dates are matched besides. */
  readonly on: readonly { readonly from: string; readonly to: string }[];
}

/** A system that delivers its own part of a store's facts for each date. */
export interface Feed {
  readonly name: string;
  /** A time of day as `HH:mm`, some business days after the facts' date. Without it the feed is never late. */
  readonly due?: { readonly time: string; readonly timeZone: string; readonly daysAfter: number };
  /** As written. The feed bears only on places that overlap it. */
  readonly scope?: string;
  /** The name of the calendar that gives its business days. */
  readonly calendar?: string;
}

export interface Store {
  readonly server: string;
  readonly name: string;
  /** What a load brings, the as-of field included. */
  readonly fields: readonly Field[];
  /** Without the as-of field. Empty if rows are only appended or replaced. */
  readonly key: readonly string[];
  readonly asOfField?: string;
  readonly references: readonly Reference[];
  readonly parentChild?: { readonly child: string; readonly parent: string; readonly depth: number };
  /** By name. It is absent if the store declares none. */
  readonly feeds?: ReadonlyMap<string, Feed>;
  /** Its own fields, a tree's `Level 1` to `Level N`, the fields that references lead to, nearest first, and `Feed`. */
  readonly reachable: readonly Field[];
}

export interface Level {
  /** The shortest of `Level`, `Level@Hierarchy` and `Level@Hierarchy@Dimension` that is unique in the cube. */
  readonly name: string;
  /** The level's own name, with no hierarchy and no escapes. */
  readonly caption: string;
  readonly hierarchy: string;
  readonly dimension: string;
  readonly field: Field;
  readonly type: 'REGULAR' | 'TIME';
  readonly formatter?: string;
  readonly firstObjects: readonly string[];
  readonly comparator?: string;
  readonly properties: ReadonlyMap<string, Field>;
  /** Set on an extra level only: the member of every live fact. */
  readonly liveMember?: string;
}

export interface Hierarchy {
  readonly name: string;
  readonly dimension: string;
  /** A slicing hierarchy has no AllMember. */
  readonly slicing: boolean;
  readonly levels: readonly Level[];
}

export interface Dimension {
  readonly name: string;
  readonly type: 'REGULAR' | 'TIME';
  readonly hierarchies: readonly Hierarchy[];
}

export type Measure = { readonly name: string; readonly formatter?: string } & (
  | { readonly kind: 'count' }
  | { readonly kind: 'sum'; readonly field: Field; readonly times?: Field }
  | { readonly kind: 'min' | 'max' | 'average' | 'distinct-count'; readonly field: Field }
  | {
      readonly kind: 'value-at-risk' | 'expected-shortfall';
      readonly field: Field;
      readonly times?: Field;
      readonly confidence: string;
    }
  | {
      readonly kind: 'formula';
      readonly text: string;
      readonly formula: Formula;
      readonly of: readonly string[];
      /** Saved through the API, and not written in the configuration. */
      readonly saved?: boolean;
    }
  | { readonly kind: 'post-processor'; readonly key: string; readonly of: readonly string[] }
);

export interface Cube {
  readonly server: string;
  readonly name: string;
  readonly store: Store;
  readonly dimensions: readonly Dimension[];
  readonly levels: readonly Level[];
  /** Those of the configuration. `CubeMeasuresService` adds the saved ones. */
  readonly measures: ReadonlyMap<string, Measure>;
}

export interface ClickHouseAddress {
  /** Of the HTTP interface, with the user and password, and with no database. */
  readonly url: string;
  readonly database: string;
  readonly cluster?: string;
}

/** A named engine with its stores and cubes. */
export interface Server {
  readonly name: string;
  readonly engine: string;
  readonly clickHouse?: ClickHouseAddress;
  readonly stores: ReadonlyMap<string, Store>;
  readonly cubes: ReadonlyMap<string, Cube>;
  /** The scope that confines each role, as written. */
  readonly restrictions: Readonly<Record<string, string>>;
}

/** Whether a measure's value on two sets of facts is the sum of its values on each. */
export function isAdditive(measure: Measure): boolean {
  return measure.kind === 'sum' || measure.kind === 'count';
}

/** The first reachable field of that name, or the one named `Store.field`. */
export function findField(store: Store, name: string): Field | undefined {
  return (
    store.reachable.find((field) => field.name === name) ??
    store.reachable.find((field) => `${field.store}.${field.name}` === name)
  );
}

/** The fields that tell one row from another: the as-of field, if there is one, and the key. */
export function identityOf(store: Store): string[] {
  return store.asOfField === undefined ? [...store.key] : [store.asOfField, ...store.key];
}

/** The field that tells which feed delivered a fact. No load brings it: it follows from the fact's batch. */
export function feedField(store: Store): Field | undefined {
  return store.feeds && store.reachable.find(({ column }) => column === FEED_LEVEL);
}

/** Whether a cube reads a store, as its own or through references. */
export function readsStore(cube: Cube, store: Store): boolean {
  return cube.store.reachable.some((field) => field.store === store.name);
}
