import type { BusinessDate } from 'countersign/platform/internal';
import type { SqlDialect } from '../engine/sql-dialect.js';
import type { FactValues } from '../facts/fact-values.js';
import type { MeasureColumn } from '../measures/derived-measures.js';
import type { Cube, Field } from '../model/model.js';
import type { Scope } from '../scopes/index.js';
import type { ViewName } from '../views/fact-views.js';

/** Which facts of a server are read. */
export interface FactChoice {
  readonly server: string;
  /** `live` by default. */
  readonly view?: ViewName;
  readonly task?: string;
  readonly branch?: string;
}

/** A part of one cube. The caller's restrictions always apply besides. */
export interface FactFilter {
  readonly cube: string;
  /** By default the latest, unless the levels or the scope name the as-of date. An undated store ignores it. */
  readonly asOfDate?: BusinessDate;
  readonly scope?: string | Scope;
  /** Further conditions, each a union: a fact must lie in at least one scope of every one of them. */
  readonly anyOf?: readonly (readonly Scope[])[];
  readonly signal?: AbortSignal;
}

export interface CellQuery extends FactFilter {
  readonly levels?: readonly string[];
  readonly measures: readonly string[];
  /**
   * Any number of further filters, answered in the same pass. Each gives its own rows, which `Cells.totals` tells
   * apart, and a fact counts in every one that admits it. `[[]]` is one total of everything.
   */
  readonly totals?: readonly Scope[];
  /** Facts of the cube's store that count for this query only, with their references resolved. Keys may be absent. */
  readonly extraFacts?: readonly FactValues[];
  /** Reads the extra facts alone: the places that they touch, and what they add there. */
  readonly onlyExtraFacts?: boolean;
  /** Sorts rows in the order of each level's members. Otherwise they come in any order, which is faster. */
  readonly ordered?: boolean;
  /** Holds the answer to `cube.max-cells`, as for a user's own query, and not to `cube.max-internal-cells`. */
  readonly interactive?: boolean;
}

/** An answer by columns, with one row for each combination of members that has facts. It may be shared: never change it. */
export interface Cells {
  readonly rowCount: number;
  /** The date that was read, if it was one date. */
  readonly asOfDate?: BusinessDate;
  /** For each level asked for, in order, each row's member. */
  readonly members: readonly (readonly string[])[];
  /** For each measure asked for, in order. */
  readonly measures: readonly MeasureColumn[];
  /** If `totals` were asked for, the index of each row's. */
  readonly totals?: readonly number[];
}

export interface FactQuery extends Omit<FactFilter, 'cube'> {
  /** A cube's name, or for a store that has none, a cube made up on it. Restrictions admit only what its levels show. */
  readonly cube: string | Cube;
  /** Reads every date that the scope admits, in place of `asOfDate` or the latest. */
  readonly allDates?: boolean;
  /** Reachable fields, as `field` or `Store.field`, or extra levels. By default, the store's own fields. */
  readonly fields?: readonly string[];
  /** A further condition in SQL. `fieldOf` gives any reachable field, whose `column` the condition may then read. */
  readonly condition?: (dialect: SqlDialect, fieldOf: (name: string) => Field) => string;
  /** Sorts the facts by their date and key, or by the fields asked for if the store has no key. */
  readonly ordered?: boolean;
  /** SQL for texts to select in place of the `fields`. */
  readonly texts?: (dialect: SqlDialect, fieldOf: (name: string) => Field) => readonly string[];
  /** How many facts to pass over. It needs a `limit`. */
  readonly offset?: number;
  readonly limit?: number;
}

/** Unlike other queries, it reads every date unless it names one. */
export interface MemberQuery extends FactFilter {
  /** The level whose members are wanted, after any of the levels above it. */
  readonly levels: readonly string[];
  /** Only the members of the last level that have one of these names. */
  readonly names?: readonly string[];
  /** Only the facts whose member of the last level, or one of its properties, holds this text in any case. */
  readonly containing?: string;
}

export interface Member {
  /** Its name on each level asked for. */
  readonly path: readonly string[];
  /** Those of the last level. A property on which the member's facts disagree has no value. */
  readonly properties: Readonly<Record<string, string | null>>;
}
