import { Injectable } from '@nestjs/common';
import { withinDeadline } from '../engine/query-deadline.js';
import { isBase } from '../measures/aggregates.js';
import { CubeMeasuresService } from '../measures/cube-measures.service.js';
import { computeFormula, computePostProcessed, type MeasureColumn } from '../measures/derived-measures.js';
import { type PostProcessorContext, PostProcessors } from '../measures/post-processors.js';
import { QueryCache } from '../measures/query-cache.js';
import { MemberOrderService } from '../members/member-order.service.js';
import { withInputs } from '../model/build-measures.js';
import { AS_OF_LEVEL, type Cube, type Level, type Measure } from '../model/model.js';
import { resolveScope } from '../model/resolve-names.js';
import type { Scope } from '../scopes/index.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { BaseCellsService, type Grouping } from './base-cells.service.js';
import { type CellTable, pickRows } from './cell-table.js';
import type { CellQuery, Cells } from './cube-query.js';
import type { FactSelection } from './fact-selection.js';

/** Answers a query for cells: the engine's measures first, then those computed from them, then the order. */
@Injectable()
export class CellQueriesService {
  constructor(
    private readonly baseCells: BaseCellsService,
    private readonly cubeMeasures: CubeMeasuresService,
    private readonly postProcessors: PostProcessors,
    private readonly order: MemberOrderService,
    private readonly settings: CubeSettings,
  ) {}

  async run(selection: FactSelection, levels: readonly Level[], query: CellQuery): Promise<Cells> {
    const { cube } = selection;
    const measures = await this.measuresOf(cube, query);
    const totals = query.totals?.map((scope) => resolveScope(cube, scope));
    const groups = levels.map(({ field }) => field);

    const table = await withinDeadline(this.settings.queryTimeout, query.signal, async (signal) => {
      const base = await this.baseCells.fetch(
        selection,
        { groups, totals, signal, bound: this.boundOf(query) },
        measures.filter(isBase),
      );
      const locate = locator(selection, levels, totals, base);
      const whole = await this.derive(base, measures, locate, signal);
      if (!query.ordered || levels.length === 0) return whole;
      return pickRows(whole, await this.order.sortRows(levels, whole.keys, whole.rowCount));
    });
    return {
      rowCount: table.rowCount,
      asOfDate: selection.asOfDate,
      members: table.keys.slice(0, levels.length),
      measures: columnsNamed(table.measures, query.measures),
      totals: table.keys[levels.length]?.map(Number),
    };
  }

  async *pages(selection: FactSelection, levels: readonly Level[], query: CellQuery): AsyncIterable<Cells> {
    const measures = await this.measuresOf(selection.cube, query);
    const { signal = new AbortController().signal } = query;
    const grouping = { groups: levels.map(({ field }) => field), signal, bound: this.boundOf(query) };
    const cache = new QueryCache();
    for await (const base of this.baseCells.pages(selection, grouping, measures.filter(isBase))) {
      const table = await this.derive(
        base,
        measures,
        locator(selection, levels, undefined, base),
        signal,
        cache,
      );
      yield {
        rowCount: table.rowCount,
        asOfDate: selection.asOfDate,
        members: table.keys,
        measures: columnsNamed(table.measures, query.measures),
      };
    }
  }

  private async measuresOf(cube: Cube, { measures }: CellQuery): Promise<Measure[]> {
    const isConfigured = measures.every((name) => cube.measures.has(name));
    return withInputs(isConfigured ? cube.measures : await this.cubeMeasures.of(cube), measures);
  }

  private boundOf({ interactive, measures }: CellQuery): Grouping['bound'] {
    const cells = interactive ? this.settings.maxCells : this.settings.maxInternalCells;
    const rows = Math.floor(cells / Math.max(1, new Set(measures).size));
    return { rows, setting: interactive ? 'cube.max-cells' : 'cube.max-internal-cells' };
  }

  private async derive(
    base: CellTable,
    measures: readonly Measure[],
    locate: Locate,
    signal: AbortSignal,
    cache = new QueryCache(),
  ): Promise<CellTable> {
    const columns = new Map(base.measures);
    for (const measure of measures) {
      if (isBase(measure)) continue;
      signal.throwIfAborted();
      const inputs = columnsNamed(columns, measure.of);
      const contextOf = (row: number): PostProcessorContext => ({
        ...locate(row),
        measure: measure.name,
        cache,
      });
      const column =
        measure.kind === 'formula'
          ? computeFormula(measure, inputs, base.rowCount)
          : computePostProcessed(
              this.postProcessors.get(measure.key),
              inputs,
              base.rowCount,
              contextOf,
              signal,
            );
      columns.set(measure.name, await column);
    }
    return { ...base, measures: columns };
  }
}

type Locate = (row: number) => Pick<PostProcessorContext, 'cube' | 'location' | 'asOfDate'>;

/** A place is the same to a post-processor whether a query groups by its members or filters on them. */
function locator(
  selection: FactSelection,
  levels: readonly Level[],
  totals: readonly Scope[] | undefined,
  { keys }: CellTable,
): Locate {
  const { cube, criteria, asOfDate } = selection;
  const dateLevel = cube.levels.find(
    ({ caption, field }) => caption === AS_OF_LEVEL && field.column === cube.store.asOfField,
  );
  return (row) => {
    const sole = (criteria.anyOf ?? []).filter((union) => union.length === 1).flat(2);
    const terms = [...criteria.scope, ...sole, ...(totals?.[Number(keys[levels.length]?.[row])] ?? [])];
    const location = Object.fromEntries([
      ...(dateLevel && asOfDate ? [[dateLevel.name, asOfDate]] : []),
      ...terms
        .filter((term) => !term.negated && term.members.length === 1)
        .map((term) => [term.level, term.members[0]]),
      ...levels.map(({ name }, at) => [name, keys[at]?.[row]]),
    ]) as Record<string, string>;
    return { cube, location, asOfDate: dateLevel && location[dateLevel.name] };
  };
}

function columnsNamed(
  columns: ReadonlyMap<string, MeasureColumn>,
  names: readonly string[],
): MeasureColumn[] {
  return names.map((name) => columns.get(name) as MeasureColumn);
}
