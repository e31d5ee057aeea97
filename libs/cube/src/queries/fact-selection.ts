import { type BusinessDate, InvalidProblem } from 'countersign/platform';
import type { SqlDialect } from '../engine/sql-dialect.js';
import type { FactState } from '../facts/fact-state.js';
import { type FactValues, readDatedFacts } from '../facts/fact-values.js';
import { liveFacts } from '../facts/live-facts.js';
import { type Relation, unionOf } from '../facts/relation.js';
import { scopeColumns, unionCondition } from '../facts/scope-condition.js';
import type { Cube } from '../model/model.js';
import type { Scope } from '../scopes/index.js';
import type { FactBranch } from '../views/fact-branches.js';
import type { FactView } from '../views/fact-views.js';

/** One state of a server's facts. */
export interface FactSource {
  readonly dialect: SqlDialect;
  readonly state: FactState;
  readonly view?: FactView;
  readonly branch?: FactBranch;
}

export interface SelectionCriteria {
  readonly dates?: readonly BusinessDate[];
  readonly scope: Scope;
  readonly anyOf?: readonly (readonly Scope[])[];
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
    const { scope, anyOf = [], restrictions, extraFacts = [], onlyExtraFacts } = this.criteria;
    const unions = [[scope], ...anyOf, ...(restrictions ? [restrictions] : [])];
    const filtered = unions.flat().flatMap((each) => scopeColumns(cube, each));
    const columns = [...new Set([...wanted, ...filtered])];
    const stored = onlyExtraFacts ? [] : [await this.stored(columns, netted)];
    const extra =
      onlyExtraFacts || extraFacts.length > 0
        ? [this.live(columns, this.criteria.dates, this.extraRows(extraFacts))]
        : [];
    const list = columns.map((column) => source.dialect.name(column)).join(', ');
    const { sql, batches } = unionOf(
      [...stored, ...extra].map((each) => ({ ...each, sql: `SELECT ${list} FROM (${each.sql}) AS part` })),
    );

    const condition = unions.map((union) => unionCondition(source.dialect, cube, union)).join(' AND ');
    return { sql: `SELECT * FROM (${sql}) AS visible WHERE ${condition}`, batches };
  }

  private async stored(columns: readonly string[], netted: boolean): Promise<Relation> {
    const { dates } = this.criteria;
    const { dialect, view } = this.source;
    const live = (some: readonly string[], on?: readonly BusinessDate[]): Relation => this.live(some, on);
    const viewed = await view?.relation({ store: this.cube.store, dates, columns, netted, dialect, live });
    return viewed ?? live(columns, dates);
  }

  private live(columns: readonly string[], dates?: readonly BusinessDate[], rows?: Relation): Relation {
    const { dialect, state, branch } = this.source;
    return liveFacts(dialect, state, this.cube.store, columns, dates, {
      extraLevels: this.cube.levels,
      branch,
      rows,
    });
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
