import type { FactFault } from 'countersign/files/internal';
import { type BusinessDate, groupBy } from 'countersign/platform/internal';
import type { FactBatchesService } from '../batches/fact-batches.service.js';
import { BATCH_COLUMN, type BatchId, type TextRow } from '../engine/fact-engine.js';
import type { SqlDialect } from '../engine/sql-dialect.js';
import { collectRows } from '../engine/text-rows.js';
import type { FactPart, FactState } from '../facts/fact-state.js';
import { liveFacts } from '../facts/live-facts.js';
import type { Relation } from '../engine/relation.js';
import { keyIsNotIn, storeRows, tableOf } from '../facts/store-rows.js';
import { reachedStores } from '../model/build-stores.js';
import { placesOf } from '../model/field-type.js';
import { type Field, identityOf, NO_MEMBER, type Store } from '../model/model.js';

export const MAX_FAULTS = 100;

/** What a batch holds of one date. */
export interface DateSummary {
  readonly date: BusinessDate | null;
  readonly rows: number;
  /** By vector field, the length of the longest, and whether any is shorter. */
  readonly vectors: readonly { readonly field: Field; readonly length: number; readonly uneven: boolean }[];
}

/** Questions to the engine about a batch that has been written and is not yet committed. */
export class LoadInspection {
  readonly written: Relation;

  constructor(
    private readonly batches: FactBatchesService,
    readonly dialect: SqlDialect,
    readonly store: Store,
    batch: BatchId,
    private readonly signal?: AbortSignal,
  ) {
    this.written = {
      sql: `SELECT * FROM ${dialect.name(tableOf(store).name)} WHERE ${BATCH_COLUMN} = ${batch}`,
      batches: [batch],
    };
  }

  async summarise(): Promise<DateSummary[]> {
    const { dialect, store } = this;
    const vectors = store.fields.filter(({ type }) => type.kind === 'vector');
    const lengths = vectors
      .map(({ name }) => dialect.vectorLength(dialect.name(name)))
      .map((length) => `, min(${length}), max(${length})`);
    const date =
      store.asOfField === undefined
        ? dialect.literal(null)
        : dialect.text(dialect.name(store.asOfField), { kind: 'date' });
    const grouping =
      store.asOfField === undefined
        ? 'HAVING count(*) > 0'
        : `GROUP BY ${dialect.name(store.asOfField)} ORDER BY 1`;
    const rows = await this.ask(
      `SELECT ${date}, count(*)${lengths.join('')} FROM (${this.written.sql}) AS loaded ${grouping}`,
    );
    return rows.map(([day = null, count, ...bounds]) => ({
      date: day,
      rows: Number(count),
      vectors: vectors
        .map((field, at) => ({
          field,
          length: Number(bounds[2 * at + 1]),
          uneven: bounds[2 * at] !== bounds[2 * at + 1],
        }))
        .filter(({ length }) => length > 0),
    }));
  }

  /** The exact sum of each numeric field. */
  async sums(fields: readonly Field[]): Promise<string[]> {
    const { dialect } = this;
    if (fields.length === 0) return [];
    const sums = fields.map(({ name, type }) =>
      dialect.text(`sum(${dialect.exact(dialect.name(name), type, true)})`, {
        kind: 'decimal',
        precision: 38,
        scale: placesOf(type),
      }),
    );
    const [row = []] = await this.ask(`SELECT ${sums.join(', ')} FROM (${this.written.sql}) AS loaded`);
    return row.map((sum) => sum ?? '0');
  }

  async repeatedKeys(dateCount: number): Promise<FactFault[]> {
    const { dialect, store } = this;
    if (store.key.length === 0) return [];
    const fields = this.fieldsNamed(dateCount > 1 ? identityOf(store) : store.key);
    const repeated = await this.valuesOf(
      fields,
      `GROUP BY ${fields.map(({ name }) => dialect.name(name)).join(', ')} HAVING count(*) > 1`,
    );
    return repeated.map((values) => ({
      values,
      skip: 1,
      fieldName: store.key[0],
      reason: `The key ${store.key.map((name) => `${name} "${values[name]}"`).join(', ')} is repeated.`,
      action: 'Give each row a key of its own.',
    }));
  }

  /** The vectors of a date whose length is not the given one, or, if none is given, not the most common. */
  async misfitVectors(field: Field, date: BusinessDate | null, given?: number): Promise<FactFault[]> {
    const { dialect, store } = this;
    const length = dialect.vectorLength(dialect.name(field.name));
    const onDate =
      store.asOfField === undefined
        ? 'TRUE'
        : `${dialect.name(store.asOfField)} = ${dialect.literal(date, { kind: 'date' })}`;
    const commonest = `SELECT ${length} FROM (${this.written.sql}) AS loaded WHERE ${onDate} AND ${length} > 0 GROUP BY 1 ORDER BY count(*) DESC, 1 DESC LIMIT 1`;
    const expected = given ?? Number((await this.ask(commonest))[0]?.[0]);
    const misfits = await this.valuesOf(
      [...this.identifying(), field],
      `WHERE ${onDate} AND ${length} <> ${expected}`,
    );
    return misfits.map(({ [field.name]: vector, ...values }) => ({
      values: store.key.length > 0 ? values : { ...values, [field.name]: vector ?? null },
      fieldName: field.name,
      reason: `${field.name} has ${vector?.split(';').length} values here, and ${expected} in the other facts${date ? ` of ${date}` : ''}.`,
      action: 'Give every vector of one date the same scenarios.',
    }));
  }

  /** The loaded nodes of a tree that are their own ancestors, or lie under such a node, once the parts count. */
  async cycles(parts: readonly FactPart[]): Promise<FactFault[]> {
    const { dialect, store } = this;
    if (!store.parentChild) return [];
    const { child, parent } = store.parentChild;
    const tree = storeRows(dialect, store, parts);
    const unrooted = dialect.unrooted(tree.sql, { child, parent, asOfField: store.asOfField });
    const isParent = `${dialect.name(child)} IN (SELECT ${dialect.name(parent)} FROM (${unrooted}) AS under)`;
    // DuckDB fails to plan a correlated subquery over the recursive one of a dated tree.
    const identity = identityOf(store)
      .map((name) => dialect.name(name))
      .join(', ');
    const clause = `WHERE (${identity}) IN (SELECT ${identity} FROM (${unrooted}) AS lost) AND ${isParent}`;
    const nodes = await this.valuesOf(
      [...this.identifying(), ...this.fieldsNamed([parent])],
      clause,
      tree.batches,
    );
    return nodes.map((values) => ({
      values,
      fieldName: parent,
      reason: `The tree has a cycle: the parents of "${values[child]}", starting with "${values[parent]}", never reach a root.`,
      action: "Break the cycle. A root's parent is empty.",
    }));
  }

  /** One sentence for each reference that finds no row for some of the loaded facts. */
  async unmatched(state: FactState, dates: readonly BusinessDate[] | undefined): Promise<string[]> {
    const { dialect, store } = this;
    const probes = reachedStores(store.references).map(({ reference: { target } }) => ({
      target: target.name,
      column: `${target.name}.${target.key[0]}`,
    }));
    if (probes.length === 0) return [];
    const columns = probes.map(({ column }) => column);
    const joined = liveFacts(dialect, state, store, columns, dates, { rows: this.written });
    // Facts can be loaded even while the engine lacks their reference data.
    if (!(await this.batches.holds(store.server, joined.batches))) {
      const targets = probes.map(({ target }) => target).join(', ');
      return [
        `The facts were not checked against ${targets}, because the engine lacks those rows. Load them again.`,
      ];
    }
    const counts = columns.map((column) => `count(*) - count(${dialect.name(column)})`);
    const [found = []] = await this.ask(
      `SELECT ${counts.join(', ')} FROM (${joined.sql}) AS joined`,
      joined.batches,
    );
    return probes.flatMap(({ target }, at) =>
      found[at] === '0'
        ? []
        : [
            `${found[at]} ${found[at] === '1' ? 'fact' : 'facts'} found no row in ${target}, and will show there as ${NO_MEMBER}.`,
          ],
    );
  }

  /** The dates among some parts on which no row is left. */
  async emptied(parts: readonly FactPart[]): Promise<(BusinessDate | null)[]> {
    const empty: (BusinessDate | null)[] = [];
    for (const [date, ofDate] of groupBy(parts, (part) => part.date)) {
      const left = storeRows(this.dialect, this.store, ofDate);
      if ((await this.ask(`SELECT 1 FROM (${left.sql}) AS kept LIMIT 1`, left.batches)).length === 0)
        empty.push(date);
    }
    return empty;
  }

  /** How many of the loaded keys the parts do not hold. */
  async unknownKeys(parts: readonly FactPart[]): Promise<number> {
    const held = storeRows(this.dialect, this.store, parts);
    const unknown = keyIsNotIn(this.dialect, this.store, 'loaded', held.sql);
    const [[count] = []] = await this.ask(
      `SELECT count(*) FROM (${this.written.sql}) AS loaded WHERE ${unknown}`,
      held.batches,
    );
    return Number(count);
  }

  /** A load must be able to mend an engine that has lost facts, so it asks before it reads other parts. */
  canRead(parts: readonly FactPart[]): Promise<boolean> {
    return this.batches.holds(
      this.store.server,
      parts.map(({ batch }) => batch),
    );
  }

  /** The small answer of a statement that reads the written batch and the given ones. */
  ask(sql: string, batches: readonly BatchId[] = []): Promise<TextRow[]> {
    const relation = { sql, batches: [...this.written.batches, ...batches] };
    return collectRows(this.batches.read(this.store.server, relation, { signal: this.signal }));
  }

  private identifying(): Field[] {
    return this.fieldsNamed(identityOf(this.store));
  }

  private fieldsNamed(names: readonly string[]): Field[] {
    return this.store.fields.filter(({ name }) => names.includes(name));
  }

  private async valuesOf(
    fields: readonly Field[],
    clause: string,
    batches: readonly BatchId[] = [],
  ): Promise<FactFault['values'][]> {
    const texts = fields.map(({ name, type }) => this.dialect.text(this.dialect.name(name), type));
    const rows = await this.ask(
      `SELECT ${texts.join(', ')} FROM (${this.written.sql}) AS loaded ${clause} ORDER BY 1 LIMIT ${MAX_FAULTS}`,
      batches,
    );
    return rows.map((row) => Object.fromEntries(fields.map(({ name }, at) => [name, row[at] ?? null])));
  }
}
