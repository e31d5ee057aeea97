import { type BusinessDate, groupBy, InvalidProblem, NotAllowedProblem } from 'countersign/platform/internal';
import { type Relation, unionOf } from '../engine/relation.js';
import type { SqlDialect } from '../engine/sql-dialect.js';
import type { FactState } from '../facts/fact-state.js';
import { type FactBranch, type FactValues, readDatedFacts } from '../facts/fact-values.js';
import { liveFacts, type LiveOptions } from '../facts/live-facts.js';
import {
  filtersOf,
  memberText,
  scopeColumns,
  scopeCondition,
  unionCondition,
} from '../facts/scope-condition.js';
import { splitUpserts } from '../facts/store-rows.js';
import { feedField, type Cube, type Field } from '../model/model.js';
import { resolveLevel } from '../model/resolve-names.js';
import type { Scope } from '../scopes/index.js';
import type { FactView, RelationRequest } from '../views/fact-views.js';

/** One state of a server's facts. */
export interface FactSource {
  readonly dialect: SqlDialect;
  readonly state: FactState;
  readonly view?: FactView;
  /** Set on the approved view, which holds signed facts and live ones. */
  readonly signedPart?: FactView;
  readonly branch?: FactBranch;
}

/** One of the fields must hold the text. The first is read as a member, so that `N/A` can be found too. */
export interface TextSearch {
  readonly fields: readonly Field[];
  readonly text: string;
}

export interface SelectionCriteria {
  readonly dates?: readonly BusinessDate[];
  readonly scope: Scope;
  readonly anyOf?: readonly (readonly Scope[])[];
  readonly search?: TextSearch;
  /** The scopes whose union the caller may see, or nothing if they may see it all. */
  readonly restrictions: readonly Scope[] | undefined;
  readonly extraFacts?: readonly FactValues[];
  readonly onlyExtraFacts?: boolean;
}

/** The facts that one query may read. Every query takes its facts from here, so this is where restrictions apply. */
export class FactSelection {
  constructor(
    readonly source: FactSource,
    readonly cube: Cube,
    readonly criteria: SelectionCriteria,
  ) {}

  /** The date that is read, if it is one. */
  get asOfDate(): BusinessDate | undefined {
    return this.criteria.dates?.length === 1 ? this.criteria.dates[0] : undefined;
  }

  /** The facts, with at least the given columns. */
  async relation(wanted: Iterable<string>, netted: boolean): Promise<Relation> {
    const { cube, source } = this;
    const { scope, anyOf = [], search, restrictions, extraFacts = [], onlyExtraFacts } = this.criteria;
    const unions = [[scope], ...anyOf, ...(restrictions ? [restrictions] : [])];
    const filtered = unions.flat().flatMap((each) => scopeColumns(cube, each));
    const searched = search?.fields.map(({ column }) => column) ?? [];
    const read = [...wanted];
    const columns = [...new Set([...read, ...filtered, ...searched])];
    const rowFilters = this.rowFilters(unions, [...read, ...searched]);
    const stored = onlyExtraFacts ? [] : [await this.stored(columns, netted, rowFilters)];
    const extra =
      onlyExtraFacts || extraFacts.length > 0
        ? [this.live(columns, this.criteria.dates, { rows: this.extraRows(extraFacts) })]
        : [];
    const list = columns.map((column) => source.dialect.name(column)).join(', ');
    const { sql, batches } = unionOf(
      [...stored, ...extra].map((each) => ({ ...each, sql: `SELECT ${list} FROM (${each.sql}) AS part` })),
    );

    const conditions = unions.map((union) => unionCondition(source.dialect, cube, union));
    if (search) conditions.push(searchCondition(source.dialect, search));
    return { sql: `SELECT * FROM (${sql}) AS visible WHERE ${conditions.join(' AND ')}`, batches };
  }

  /** A level that a union of several scopes names has no condition of its own, so it counts as read. */
  private rowFilters(unions: readonly (readonly Scope[])[], read: readonly string[]): Map<string, string> {
    const { cube, source } = this;
    const entangled = unions.filter(({ length }) => length > 1).flat();
    const needed = new Set([...read, ...entangled.flatMap((scope) => scopeColumns(cube, scope))]);
    const terms = filtersOf(unions.filter(({ length }) => length === 1).flat(2)).filter((term) => {
      const { liveMember, field } = resolveLevel(cube, term.level);
      return liveMember !== undefined && !needed.has(field.column);
    });
    const byColumn = groupBy(terms, ({ level }) => resolveLevel(cube, level).field.column);
    return new Map([...byColumn].map(([column, own]) => [column, scopeCondition(source.dialect, cube, own)]));
  }

  private async stored(
    columns: readonly string[],
    netted: boolean,
    rowFilters: ReadonlyMap<string, string>,
  ): Promise<Relation> {
    const { dates } = this.criteria;
    const { dialect, view } = this.source;
    const live = (some: readonly string[], on?: readonly BusinessDate[]): Relation =>
      this.live(some, on, { rows: this.rowsOnBranch(on), rowsHaveFeed: true });
    const upserts: RelationRequest['upserts'] = (some, date) => {
      if (this.source.branch) return { before: live(some, [date]) };
      const { before, keys } = splitUpserts(dialect, this.source.state, this.cube.store, date);
      return { before: liveFacts(dialect, before, this.cube.store, some, [date]), keys };
    };
    const viewed = await view?.relation({
      store: this.cube.store,
      dates,
      columns,
      netted,
      rowFilters,
      dialect,
      live,
      upserts,
    });
    return viewed ?? live(columns, dates);
  }

  private live(
    columns: readonly string[],
    dates: readonly BusinessDate[] | undefined,
    given: Pick<LiveOptions, 'rows' | 'rowsHaveFeed'>,
  ): Relation {
    const { dialect, state, branch } = this.source;
    return liveFacts(dialect, state, this.cube.store, columns, dates, {
      extraLevels: this.cube.levels,
      branch,
      ...given,
    });
  }

  /**
   * The store's rows that a restricted caller may see live. On a branch only these are read, or a move into the
   * caller's desk would show them another desk's facts.
   */
  private rowsOnBranch(dates?: readonly BusinessDate[]): Relation | undefined {
    const { cube } = this;
    const { dialect, state, branch } = this.source;
    const { restrictions } = this.criteria;
    if (!branch || !restrictions) return undefined;
    if (branch.has(cube.store.name) || cube.store.parentChild) {
      throw new NotAllowedProblem(
        `A caller with restrictions cannot read the cube ${cube.name} on a branch that may change its own facts.`,
      );
    }
    const own = [...cube.store.fields, feedField(cube.store) ?? []].flat().map(({ column }) => column);
    const columns = [...new Set([...own, ...restrictions.flatMap((each) => scopeColumns(cube, each))])];
    const { sql, batches } = liveFacts(dialect, state, cube.store, columns, dates, {
      extraLevels: cube.levels,
    });
    const allowed = unionCondition(dialect, cube, restrictions);
    return {
      sql: `SELECT ${own.map((column) => dialect.name(column)).join(', ')} FROM (${sql}) AS unmoved WHERE ${allowed}`,
      batches,
    };
  }

  private extraRows(facts: readonly FactValues[]): Relation {
    const { store } = this.cube;
    if (store.asOfField !== undefined && this.asOfDate === undefined && facts.length > 0) {
      throw new InvalidProblem({
        fieldName: 'asOfDate',
        reason: 'Extra facts need one as-of date.',
        action: 'Give the asOfDate.',
      });
    }
    return {
      sql: this.source.dialect.rows(store.fields, readDatedFacts(store, facts, this.asOfDate)),
      batches: [],
    };
  }
}

function searchCondition(dialect: SqlDialect, { fields, text }: TextSearch): string {
  const values = fields.map((field, at) =>
    at === 0 ? memberText(dialect, field) : dialect.text(dialect.name(field.column), field.type),
  );
  return `(${values.map((value) => dialect.contains(value, text)).join(' OR ')})`;
}
