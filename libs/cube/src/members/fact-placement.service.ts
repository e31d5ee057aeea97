import { Injectable } from '@nestjs/common';
import type { BusinessDate } from 'countersign/platform/internal';
import { FactBatchesService } from '../batches/fact-batches.service.js';
import type { TextRow } from '../engine/fact-engine.js';
import { FactEngines } from '../engine/fact-engines.js';
import { collectRows } from '../engine/text-rows.js';
import type { FactState } from '../facts/fact-state.js';
import { type FactValues, readDatedFacts } from '../facts/fact-values.js';
import { liveFacts } from '../facts/live-facts.js';
import type { Relation } from '../engine/relation.js';
import { reachedStores, treeFields } from '../model/build-stores.js';
import { type Field, NO_MEMBER, type Store } from '../model/model.js';
import { withinDeadline } from '../engine/query-deadline.js';
import { CubeSettings } from '../settings/cube-settings.js';

/** Why a fact has no member in a field, or one that its reference does not know. */
interface PlacementFault {
  readonly field: Field;
  /** Null if the field is empty. Otherwise it is the fact's own value. */
  readonly value: string | null;
  /** The store in which the value leads to no row. */
  readonly missingIn?: string;
  /** The value is a node of that tree which has others under it, so it only repeats its own name at this level. */
  readonly isParent?: boolean;
}

export interface Placement {
  readonly member: string;
  /** A row of a reference store has the member, so it is no misspelling. */
  readonly isListed?: boolean;
  readonly fault?: PlacementFault;
}

/** New facts, with the state and the date in which their references are followed. */
export interface NewFacts {
  readonly store: Store;
  readonly facts: readonly FactValues[];
  readonly state: FactState;
  readonly date: BusinessDate;
}

/** One reference on the way to a field. */
interface Hop {
  readonly from: readonly Field[];
  /** A key field of the store that it leads to, which is empty only if no row was found. */
  readonly key: Field;
}

type ValueOf = (field: Field) => string | null;

const POSITION: Omit<Field, 'store'> = { name: '_position', column: '_position', type: { kind: 'integer' } };

/** Follows the references of facts that are not stored. It asks the engine only if a reference is needed. */
@Injectable()
export class FactPlacementService {
  constructor(
    private readonly engines: FactEngines,
    private readonly batches: FactBatchesService,
    private readonly settings: CubeSettings,
  ) {}

  /** For each of the reachable fields, each fact's member there. No restrictions apply. */
  async of(given: NewFacts, fields: readonly Field[]): Promise<Map<Field, Placement[]>> {
    const { store } = given;
    const ways = new Map(fields.map((field) => [field, wayTo(store, field)]));
    const read = [...ways].flatMap(([field, hops]) => [
      field,
      ...levelAbove(store, field),
      ...hops.flatMap(({ from, key }) => [...from, key]),
    ]);
    const referenced = [
      ...new Set(read.filter((field) => field.store !== store.name || isTreeLevel(store, field))),
    ];
    const own = readDatedFacts(store, given.facts, given.date);
    const found = referenced.length > 0 ? await this.follow(given, own, referenced) : [];
    const valuesOf =
      (index: number): ValueOf =>
      (field) =>
        (referenced.includes(field)
          ? found[index]?.[referenced.indexOf(field)]
          : own[index]?.[store.fields.findIndex(({ name }) => name === field.name)]) ?? null;
    const placements = new Map<Field, Placement[]>();
    for (const [field, hops] of ways) {
      const [above] = levelAbove(store, field);
      const repeated = own.map((_row, index) => {
        const member = valuesOf(index)(field);
        return above && member === valuesOf(index)(above) ? member : null;
      });
      const parents = await this.idleParents(
        given,
        hops,
        repeated.filter((node) => node !== null),
      );
      placements.set(
        field,
        repeated.map((node, index) =>
          node !== null && parents.has(node)
            ? atParent(node, field, hops, valuesOf(index))
            : place(field, hops, valuesOf(index)),
        ),
      );
    }
    return placements;
  }

  /** Those of a tree's nodes that have children and no facts of their own, such as a desk that was typed as a book. */
  private async idleParents(
    { store, state, date }: NewFacts,
    hops: readonly Hop[],
    nodes: readonly string[],
  ): Promise<Set<string | null>> {
    const key = hops.at(-1)?.key;
    const tree = reachedStores(store.references).find(({ reference }) => reference.target.name === key?.store)
      ?.reference.target;
    if (nodes.length === 0 || !key || !tree?.parentChild) return new Set();
    const { dialect } = this.engines.of(store.server);
    const listed = [...new Set(nodes)].map((node) => dialect.literal(node)).join(', ');
    const namedIn = async (holder: Store, column: string): Promise<(string | null)[]> => {
      const { sql, batches } = liveFacts(dialect, state, holder, [column], [date]);
      const node = dialect.text(dialect.name(column), key.type);
      const select = `SELECT DISTINCT ${node} FROM (${sql}) AS named WHERE ${node} IN (${listed})`;
      return (await this.rows(store, { sql: select, batches })).map(([value = null]) => value);
    };
    const parents = new Set(await namedIn(tree, tree.parentChild.parent));
    if (parents.size > 0) for (const node of await namedIn(store, key.column)) parents.delete(node);
    return parents;
  }

  private async follow(
    { store, state, date }: NewFacts,
    rows: readonly TextRow[],
    wanted: readonly Field[],
  ): Promise<TextRow[]> {
    const { dialect } = this.engines.of(store.server);
    const position = { ...POSITION, store: store.name };
    const isSent = store.fields.map(({ type }) => type.kind !== 'vector');
    const sent = [...store.fields.filter((_field, at) => isSent[at]), position];
    const numbered = rows.map((row, index) => [...row.filter((_value, at) => isSent[at]), String(index)]);
    const { sql, batches } = liveFacts(
      dialect,
      state,
      { ...store, fields: sent, reachable: [...store.reachable, position] },
      [...wanted, position].map(({ column }) => column),
      [date],
      { rows: { sql: dialect.rows(sent, numbered), batches: [] } },
    );
    const texts = wanted.map(
      ({ column, type }, at) => `${dialect.text(dialect.name(column), type)} AS _text${at}`,
    );
    const relation = {
      sql: `SELECT ${texts.join(', ')} FROM (${sql}) AS placed ORDER BY _position`,
      batches,
    };
    return this.rows(store, relation);
  }

  private rows(store: Store, relation: Relation): Promise<TextRow[]> {
    return withinDeadline(this.settings.queryTimeout, undefined, (signal) =>
      collectRows(this.batches.read(store.server, relation, { signal })),
    );
  }
}

function place(field: Field, hops: readonly Hop[], valueOf: ValueOf): Placement {
  const member = valueOf(field) ?? NO_MEMBER;
  for (const { from, key } of hops) {
    const empty = from.find((each) => valueOf(each) === null);
    if (empty) return { member, fault: { field: empty, value: null } };
    if (valueOf(key) !== null) continue;
    // The fault is told by the fact's own field, since the rows on the way may be hidden from the caller.
    const own = hops[0]?.from[0] ?? field;
    return { member, fault: { field: own, value: valueOf(own), missingIn: key.store } };
  }
  return member === NO_MEMBER
    ? { member, fault: { field, value: null } }
    : { member, isListed: hops.length > 0 };
}

function atParent(member: string, field: Field, hops: readonly Hop[], valueOf: ValueOf): Placement {
  const own = hops[0]?.from[0] ?? field;
  return { member, fault: { field: own, value: valueOf(own), missingIn: field.store, isParent: true } };
}

/** For a level of a tree that the store refers to, the level above it, if there is one. */
function levelAbove(store: Store, field: Field): Field[] {
  const tree = reachedStores(store.references).find(({ reference }) => reference.target.name === field.store)
    ?.reference.target;
  const names = tree ? treeFields(tree).map(({ name }) => name) : [];
  const above = names[names.indexOf(field.name) - 1];
  return store.reachable.filter((each) => each.store === field.store && each.name === above);
}

/** The references that lead to a field. A field of the store itself has the one, if any, that lists its members. */
function wayTo(store: Store, field: Field): Hop[] {
  const reached = reachedStores(store.references);
  const fieldOf = (owner: Store, name: string): Field =>
    store.reachable.find((each) => each.store === owner.name && each.name === name) as Field;
  const hops: Hop[] = [];
  let step = reached.find(({ via, reference: { target, on } }) =>
    field.store === store.name
      ? !via && on.length === 1 && on[0]?.from === field.name
      : target.name === field.store,
  );
  while (step) {
    const { via, reference } = step;
    hops.unshift({
      from: reference.on.map(({ from }) => fieldOf(via ?? store, from)),
      key: fieldOf(reference.target, reference.on[0]?.to ?? ''),
    });
    step = reached.find((each) => each.reference.target === via);
  }
  return hops;
}

function isTreeLevel(store: Store, field: Field): boolean {
  return !store.fields.some(({ name }) => name === field.name);
}
