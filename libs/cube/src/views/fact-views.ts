import { Injectable } from '@nestjs/common';
import { type BusinessDate, MissingProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Relation } from '../engine/relation.js';
import type { SqlDialect } from '../engine/sql-dialect.js';
import type { Store } from '../model/model.js';

export const VIEW_NAMES = ['live', 'reviewable', 'approved', 'signed'] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

export interface ViewChoice {
  readonly server: string;
  /** The view `signed` is opened as `approved`, and read through `FactView.signed`. */
  readonly view: Exclude<ViewName, 'signed'>;
  readonly task?: string;
  readonly caller: Caller;
}

export interface RelationRequest {
  readonly store: Store;
  /** The dates to read. Absent means all, or that the store is undated. */
  readonly dates?: readonly BusinessDate[];
  /** The columns to supply: a field's `column` or `amountColumn`, an extra level's, or `WEIGHT_COLUMN`. */
  readonly columns: readonly string[];
  /** Each fact must be one row that holds its net values, as a minimum or an average needs. */
  readonly netted: boolean;
  /**
   * By column, the condition on each extra level that the query filters on and does not otherwise read. The query
   * applies it in any case. A view that nets must apply it first, and then net a fact's rows across that level.
   */
  readonly rowFilters: ReadonlyMap<string, string>;
  readonly dialect: SqlDialect;
  /** The live facts with any such columns: extra levels hold their live member, and the weight is 1. */
  live(columns: readonly string[], dates?: readonly BusinessDate[]): Relation;
  /**
   * A date's live facts before its upserts and deletions, and the date and key of each fact that those name. On a
   * branch they are not told apart.
   */
  upserts(columns: readonly string[], date: BusinessDate): { before: Relation; keys?: Relation };
}

export interface FactView {
  /** The date that a query reads if it names none. By default, the latest that has live facts. */
  readonly defaultDate?: BusinessDate;
  /**
   * What queries aggregate, or nothing for the live facts. Results are cached by their SQL, so whatever can change
   * them must show in it.
   */
  relation(request: RelationRequest): Relation | undefined | Promise<Relation | undefined>;
  /** Those of the view's rows that somebody has signed. If it is absent or gives nothing, none are. */
  signed?(request: RelationRequest): Relation | undefined | Promise<Relation | undefined>;
}

/**
 * Supplies the facts of every view but the live one, and of tasks. By default every view is live.
 *
 * @example
 * class NothingApproved extends FactViews {
 *   async open({ view }: ViewChoice): Promise<FactView | undefined> {
 *     if (view !== 'approved') return undefined;
 *     return { relation: (request) => request.live(request.columns, []) };
 *   }
 * }
 */
export abstract class FactViews {
  /** Called for each snapshot, in the transaction that reads its list of batches. Nothing means live. */
  abstract open(choice: ViewChoice): Promise<FactView | undefined>;
}

@Injectable()
export class DefaultFactViews extends FactViews {
  open({ task }: ViewChoice): Promise<FactView | undefined> {
    if (task === undefined) return Promise.resolve(undefined);
    return Promise.reject(new MissingProblem(`There is no task "${task}".`));
  }
}
