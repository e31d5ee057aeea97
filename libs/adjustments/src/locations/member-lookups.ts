import {
  type FactState,
  type Field,
  liveFacts,
  type Relation,
  type Store,
  treeFields,
  unionOf,
} from 'countersign/cube/internal';
import type { Overlay } from '../overlays/freeze.entity.js';
import { OverlaySql } from '../overlays/overlay-sql.js';
import { OverlayStorageService } from '../overlays/overlay-storage.service.js';
import { TARGET, TEXT } from '../overlays/overlay-tables.js';

/** The most members that are compared with a misspelt one. */
const MOST_CANDIDATES = 20_000;

/** What some rows have in common. */
export interface Agreement {
  readonly rows: number;
  /** By column, the values on which all of the rows agree. */
  readonly values: ReadonlyMap<string, string | null>;
}

/** The id of the target that has frozen a fact, as if it were one of its fields. It is empty on a live fact. */
export const HOLDER: Field = { name: TARGET, column: TARGET, store: '', type: TEXT };

export interface LookupSources {
  readonly own: Overlay;
  /** Every overlay of the date, its own included. */
  readonly overlays: readonly Overlay[];
  /** The reference data as it stood at the freeze. */
  readonly references: FactState;
  readonly live: FactState;
}

/** Asks the engine what is known of the members that a location names. Each `sought` gives values by column. */
export class MemberLookups {
  constructor(
    private readonly storage: OverlayStorageService,
    private readonly sql: OverlaySql,
    private readonly sources: LookupSources,
  ) {}

  /** Columns here are the reference store's own. */
  inReference(store: Store, sought: ReadonlyMap<string, string>): Promise<Agreement> {
    const { references, own } = this.sources;
    const fields = [...store.fields, ...treeFields(store)];
    const columns = fields.map(({ column }) => column);
    return this.agreement(
      liveFacts(this.sql.dialect, references, store, columns, [own.asOfDate]),
      fields,
      sought,
    );
  }

  /** Among the date's facts: as frozen where a target holds them, and otherwise as they are now. */
  inFacts(sought: ReadonlyMap<string, string>, wanted: readonly Field[] = []): Promise<Agreement> {
    const named = this.sql.store.reachable.filter(({ column }) => sought.has(column));
    const fields = [...new Map([...named, ...wanted].map((field) => [field.column, field])).values()];
    return this.agreement(this.facts(fields), fields, sought);
  }

  /** Whether each value of one field goes with a single value of another, in all of the date's facts. */
  async decides(field: Field, other: Field): Promise<boolean> {
    const facts = this.facts([field, other]);
    const sql = `SELECT count(*) FROM (SELECT 1 FROM (${facts.sql}) AS fact GROUP BY ${this.sql.list([field.column])}
      HAVING count(DISTINCT ${this.sql.list([other.column])}) > 1) AS shared`;
    return (await this.storage.count(this.sql.store, { ...facts, sql })) === 0;
  }

  ownMembers(field: Field): Promise<string[]> {
    return ownMembers(this.storage, this.sql, this.sources.own, field);
  }

  private facts(fields: readonly Field[]): Relation {
    const { sql, sources } = this;
    const further = [...new Set(fields.map(({ column }) => column))].filter(
      (column) => column !== TARGET && !sql.identity.includes(column),
    );
    const columns = [...sql.identity, ...further];
    const held = sql.claims(sources.overlays, [...further, TARGET]);
    const free = sql.unclaimed(
      liveFacts(sql.dialect, sources.live, sql.store, columns, [sources.own.asOfDate]),
      held,
    );
    const live = {
      ...free,
      sql: `SELECT ${sql.list(columns)}, ${sql.dialect.literal(null)} AS ${TARGET} FROM (${free.sql}) AS free`,
    };
    return unionOf(held ? [held, live] : [live]);
  }

  private async agreement(
    rows: Relation,
    fields: readonly Field[],
    sought: ReadonlyMap<string, string>,
  ): Promise<Agreement> {
    const { dialect, store } = this.sql;
    const matches = fields.flatMap(({ column, type }) =>
      sought.has(column)
        ? [`${dialect.name(column)} = ${dialect.literal(sought.get(column) ?? null, type)}`]
        : [],
    );
    const aggregates = fields.flatMap(({ column, type }) =>
      ['min', 'max', 'count'].map((operation) => `${operation}(${dialect.text(dialect.name(column), type)})`),
    );
    const sql = `SELECT count(*), ${aggregates.join(', ')} FROM (${rows.sql}) AS sought WHERE ${matches.join(' AND ')}`;
    const [[count, ...answers] = []] = await this.storage.rows(store, { ...rows, sql });
    const values = new Map<string, string | null>();
    for (const { column } of Number(count) > 0 ? fields : []) {
      const [least = null, most, filled] = answers.splice(0, 3);
      if (Number(filled) === 0) values.set(column, null);
      else if (least === most && filled === count) values.set(column, least);
    }
    return { rows: Number(count), values };
  }
}

/** The members of a target's own facts, which everyone who sees the target may know. */
export async function ownMembers(
  storage: OverlayStorageService,
  sql: OverlaySql,
  own: Overlay,
  { column, type }: Field,
): Promise<string[]> {
  const { dialect, store } = sql;
  const rows = sql.frozenRows([own], [column]);
  const select = `SELECT DISTINCT ${dialect.text(dialect.name(column), type)} AS _member FROM (${rows.sql}) AS fact
    ORDER BY _member LIMIT ${MOST_CANDIDATES}`;
  return (await storage.rows(store, { ...rows, sql: select })).flatMap(([member]) => member ?? []);
}
