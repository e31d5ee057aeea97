import type { BusinessDate } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { FactBatchesService } from '../batches/fact-batches.service.js';
import type { ExportTarget, TextColumns } from '../engine/fact-engine.js';
import { collectRows } from '../engine/text-rows.js';
import type { FactState } from '../facts/fact-state.js';
import type { Catalogue } from '../model/catalogue.js';
import type { CubeRestrictionsService } from '../model/cube-restrictions.service.js';
import { COUNT_MEASURE, type Cube, type Level } from '../model/model.js';
import { resolveLevel, resolveScope } from '../model/resolve-names.js';
import type { CellQueriesService } from './cell-queries.service.js';
import type { CellQuery, Cells, FactQuery, Member, MemberQuery } from './cube-query.js';
import { datesToRead } from './dates-to-read.js';
import { factRows } from './fact-rows.js';
import { FactSelection, type FactSource, type TextSearch } from './fact-selection.js';
import { type MemberListsService, searchIn, unionsNaming } from './member-lists.service.js';

export interface SnapshotServices {
  readonly catalogue: Catalogue;
  readonly restrictions: CubeRestrictionsService;
  readonly cellQueries: CellQueriesService;
  readonly memberLists: MemberListsService;
  readonly batches: FactBatchesService;
}

/**
 * One server's facts as one caller saw them at one moment. Later loads change none of its answers. It holds nothing
 * open, and serves until `cube.batches.keep-superseded` after its facts were superseded.
 */
export class FactSnapshot {
  constructor(
    private readonly services: SnapshotServices,
    readonly server: string,
    private readonly source: FactSource,
    private readonly caller: Caller,
  ) {}

  /** Differs whenever the server's live facts do. */
  get stateKey(): string {
    return this.source.state.key;
  }

  /** The batches and the feeds' arrivals that it reads. They were read together, so they agree. */
  get state(): FactState {
    return this.source.state;
  }

  /** The same view for the same caller, on a state that was derived from this one's. */
  withState(state: FactState): FactSnapshot {
    return new FactSnapshot(this.services, this.server, { ...this.source, state }, this.caller);
  }

  /** The dates on which a store has live facts, earliest first. */
  dates(store: string): BusinessDate[] {
    return this.source.state.dates(store);
  }

  /** The date that a query on the store reads if it names none. */
  defaultDate(store: string): BusinessDate | undefined {
    return this.source.view?.defaultDate ?? this.dates(store).at(-1);
  }

  async cells(query: CellQuery): Promise<Cells> {
    const cube = this.services.catalogue.cube(this.server, query.cube);
    const levels = (query.levels ?? []).map((name) => resolveLevel(cube, name));
    return this.services.cellQueries.run(this.select(query, levels), levels, query);
  }

  /**
   * Like `cells`, a few thousand rows at a time and in no order, so that the answer need not fit in memory. Only the
   * query's signal limits its time.
   */
  cellPages(query: Omit<CellQuery, 'ordered' | 'totals' | 'interactive'>): AsyncIterable<Cells> {
    const cube = this.services.catalogue.cube(this.server, query.cube);
    const levels = (query.levels ?? []).map((name) => resolveLevel(cube, name));
    return this.services.cellQueries.pages(this.select(query, levels), levels, query);
  }

  /** The members that have facts, in the order of their levels. */
  async members(query: MemberQuery): Promise<Member[]> {
    const cube = this.services.catalogue.cube(this.server, query.cube);
    const levels = query.levels.map((name) => resolveLevel(cube, name));
    const anyOf = [...(query.anyOf ?? []), ...unionsNaming(levels, query.names)];
    const dateLevels = cube.levels.filter(({ field }) => field.column === cube.store.asOfField);
    const selection = this.select({ ...query, anyOf }, dateLevels, searchIn(levels, query.containing));
    return this.services.memberLists.run(selection, levels, query.signal);
  }

  /** The facts themselves, a few thousand at a time. */
  async *facts(query: FactQuery): AsyncIterable<TextColumns> {
    const relation = await factRows(this.select(query), query, true);
    yield* this.services.batches.read(this.server, relation, { signal: query.signal, large: true });
  }

  /** How many rows `facts` gives. */
  async countFacts(query: FactQuery): Promise<number> {
    const [field] = this.cubeOf(query).store.fields;
    const narrow = { ...query, fields: field && [field.name], texts: undefined, ordered: false };
    const { sql, batches } = await factRows(this.select(query), narrow, false);
    const count = { sql: `SELECT count(*) FROM (${sql}) AS counted`, batches };
    const [row] = await collectRows(this.services.batches.read(this.server, count, { signal: query.signal }));
    return Number(row?.[0]);
  }

  /** In the approved view, how many of the facts that a query reads nobody has signed. Other views give nothing. */
  async unsignedFacts(query: FactQuery & Pick<CellQuery, 'levels'>): Promise<number | undefined> {
    const { signedPart } = this.source;
    if (!signedPart) return undefined;
    const signed = new FactSnapshot(
      this.services,
      this.server,
      { ...this.source, view: signedPart },
      this.caller,
    );
    return (await this.quickCount(query)) - (await signed.quickCount(query));
  }

  /** Has the engine write the facts to a file, and returns their count. If it fails, discard the file. */
  async exportFacts(query: FactQuery, target: ExportTarget): Promise<number> {
    const relation = await factRows(this.select(query), query, target.format === 'csv');
    return this.services.batches.export(this.server, relation, target, { signal: query.signal });
  }

  /** Where a cube's own count can answer, it needs no netting and is cached. The levels only choose the dates. */
  private async quickCount(query: FactQuery & Pick<CellQuery, 'levels'>): Promise<number> {
    const { cube, levels = [], signal } = query;
    if (typeof cube !== 'string' || query.condition) return this.countFacts(query);
    const selection = this.select(
      query,
      levels.map((name) => resolveLevel(this.cubeOf(query), name)),
    );
    const { measures } = await this.services.cellQueries.run(selection, [], {
      cube,
      measures: [COUNT_MEASURE],
      signal,
    });
    return Number(measures[0]?.values[0] ?? 0);
  }

  private cubeOf({ cube }: FactQuery): Cube {
    return typeof cube === 'string' ? this.services.catalogue.cube(this.server, cube) : cube;
  }

  private select(
    query: FactQuery & Omit<Partial<CellQuery>, 'cube'>,
    levels: readonly Level[] = [],
    search?: TextSearch,
  ): FactSelection {
    const { catalogue, restrictions } = this.services;
    const cube = this.cubeOf(query);
    const scope = catalogue.scope(cube, query.scope);
    const anyOf = (query.anyOf ?? []).map((union) => union.map((each) => resolveScope(cube, each)));
    return new FactSelection(this.source, cube, {
      dates: query.allDates
        ? undefined
        : datesToRead(
            cube,
            { asOfDate: query.asOfDate, levels, scope, anyOf },
            this.defaultDate(cube.store.name),
          ),
      scope,
      anyOf,
      search,
      restrictions: restrictions.of(this.caller, cube),
      extraFacts: query.extraFacts,
      onlyExtraFacts: query.onlyExtraFacts,
    });
  }
}
