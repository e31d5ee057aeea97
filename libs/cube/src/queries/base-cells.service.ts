import { Injectable } from '@nestjs/common';
import { forEachYielding, InvalidProblem, messageOf, TooLargeProblem } from 'countersign/platform/internal';
import { FactBatchesService } from '../batches/fact-batches.service.js';
import type { TextColumns } from '../engine/fact-engine.js';
import type { Relation } from '../engine/relation.js';
import { ResultCacheService } from '../engine/result-cache.service.js';
import { collectColumns } from '../engine/text-rows.js';
import { scopeColumns } from '../facts/scope-condition.js';
import { Aggregates, type BaseMeasure, type MeasurePlan, needsNetFacts } from '../measures/aggregates.js';
import { ColumnBuilder, type MeasureColumn } from '../measures/derived-measures.js';
import { COUNT_MEASURE, type Field } from '../model/model.js';
import type { Scope } from '../scopes/index.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { cellSql } from './cell-sql.js';
import { type CellTable, mergeTables } from './cell-table.js';
import type { FactSelection } from './fact-selection.js';

export interface Grouping {
  readonly groups: readonly Field[];
  readonly totals?: readonly Scope[];
  readonly bound: { readonly rows: number; readonly setting: string };
  readonly signal: AbortSignal;
}

const COUNT: BaseMeasure = { name: COUNT_MEASURE, kind: 'count' };
const NO_ERRORS: ReadonlyMap<number, string> = new Map();

/** Fetches the measures that the engine computes. */
@Injectable()
export class BaseCellsService {
  constructor(
    private readonly batches: FactBatchesService,
    private readonly cache: ResultCacheService,
    private readonly settings: CubeSettings,
  ) {}

  /** It takes one statement, or two where a view must net each fact's rows for some measures and not for others. */
  async fetch(
    selection: FactSelection,
    grouping: Grouping,
    measures: readonly BaseMeasure[],
  ): Promise<CellTable> {
    const netted = selection.source.view ? measures.filter(needsNetFacts) : [];
    const summed = measures.filter((measure) => !netted.includes(measure));
    if (netted.length > 0 && summed.length === 0) return this.run(selection, grouping, netted, true);
    const sums = await this.run(selection, grouping, summed.length > 0 ? summed : [COUNT], false);
    const toNet = [...netted, ...(selection.source.view ? lackingRates(summed, sums) : [])];
    return toNet.length === 0 ? sums : mergeTables(sums, await this.run(selection, grouping, toNet, true));
  }

  /** Streams what one statement is sure to answer. Vectors may need a second try, and netting a second statement. */
  async *pages(
    selection: FactSelection,
    grouping: Grouping,
    measures: readonly BaseMeasure[],
  ): AsyncIterable<CellTable, void, void> {
    const needsWhole = (measure: BaseMeasure): boolean =>
      'confidence' in measure || (!!selection.source.view && needsNetFacts(measure));
    if (measures.some(needsWhole) || (await this.viewLacksRates(selection, grouping, measures)))
      return yield await this.fetch(selection, grouping, measures);

    const summed = measures.length > 0 ? measures : [COUNT];
    const unbounded = { ...grouping, bound: { ...grouping.bound, rows: Number.MAX_SAFE_INTEGER - 1 } };
    const { relation, plans } = await planStatement(selection, unbounded, summed, false, 1);
    const options = { signal: grouping.signal, large: true };
    try {
      for await (const columns of this.batches.read(selection.cube.server, relation, options))
        yield await tableOf(columns, grouping.groups.length, summed, plans);
    } catch (error) {
      explainOverflow(error);
    }
  }

  private async viewLacksRates(
    selection: FactSelection,
    { bound, signal }: Grouping,
    measures: readonly BaseMeasure[],
  ): Promise<boolean> {
    const converted = measures.filter(isConverted);
    if (!selection.source.view || converted.length === 0) return false;
    const total = await this.run(selection, { groups: [], bound, signal }, converted, false);
    return lackingRates(converted, total).length > 0;
  }

  private async run(
    selection: FactSelection,
    grouping: Grouping,
    measures: readonly BaseMeasure[],
    netted: boolean,
    scenarios = expectedScenarios(selection, measures),
  ): Promise<CellTable> {
    const { relation, plans } = await planStatement(selection, grouping, measures, netted, scenarios);
    const keyCount = grouping.groups.length + (grouping.totals ? 1 : 0);
    const width = keyCount + plans.flatMap((plan) => plan.outputs).length;
    const columns = await this.answer(selection.cube.server, relation, width, grouping);

    // A view or an extra fact may bring longer vectors than any that was loaded.
    const longest = Math.max(
      ...outputsOf(columns, keyCount, plans).map(({ plan, outputs }) =>
        greatest(outputs[plan.longestVectorAt ?? -1]),
      ),
    );
    if (longest > scenarios) return this.run(selection, grouping, measures, netted, this.bounded(longest));
    return tableOf(columns, keyCount, measures, plans);
  }

  private async answer(
    server: string,
    relation: Relation,
    width: number,
    { bound, signal }: Grouping,
  ): Promise<TextColumns> {
    await this.batches.demand(server, relation.batches);
    return this.cache.through(server, relation.sql, async () => {
      const columns = await collectColumns(this.batches.read(server, relation, { signal }), width).catch(
        explainOverflow,
      );
      if ((columns[0]?.length ?? 0) <= bound.rows) return columns;
      throw new TooLargeProblem(
        `The answer has more than ${bound.rows} rows. Ask for fewer levels, or narrow the scope.`,
        bound.setting,
      );
    });
  }

  private bounded(scenarios: number): number {
    if (scenarios <= this.settings.maxVectorLength) return scenarios;
    throw new TooLargeProblem(
      `A vector has ${scenarios} values, and may have ${this.settings.maxVectorLength}.`,
      'cube.max-vector-length',
    );
  }
}

function isConverted(measure: BaseMeasure): boolean {
  return 'times' in measure && measure.times !== undefined;
}

/** In a view, the rows that lack a rate may be those of facts that a roll-over took away. Only netting tells. */
function lackingRates(measures: readonly BaseMeasure[], table: CellTable): BaseMeasure[] {
  return measures.filter(
    (measure) => isConverted(measure) && (table.measures.get(measure.name)?.errors.size ?? 0) > 0,
  );
}

async function planStatement(
  selection: FactSelection,
  { groups, totals, bound }: Grouping,
  measures: readonly BaseMeasure[],
  netted: boolean,
  scenarios: number,
): Promise<{ relation: Relation; plans: MeasurePlan[] }> {
  const { cube, source } = selection;
  const aggregates = new Aggregates(source.dialect, scenarios);
  const plans = measures.map((measure) => aggregates.plan(measure));
  const filtered = (totals ?? []).flatMap((scope) => scopeColumns(cube, scope));
  const facts = await selection.relation(
    [...groups.map(({ column }) => column), ...filtered, ...aggregates.columns],
    netted,
  );
  const statement = {
    cube,
    facts: facts.sql,
    groups,
    totals,
    aggregates: aggregates.list,
    outputs: plans.flatMap((plan) => plan.outputs),
    maxRows: bound.rows,
  };
  return { relation: { sql: cellSql(source.dialect, statement), batches: facts.batches }, plans };
}

function outputsOf(
  columns: TextColumns,
  keyCount: number,
  plans: readonly MeasurePlan[],
): { plan: MeasurePlan; outputs: TextColumns }[] {
  const remaining = columns.slice(keyCount);
  return plans.map((plan) => ({ plan, outputs: remaining.splice(0, plan.outputs.length) }));
}

async function tableOf(
  columns: TextColumns,
  keyCount: number,
  measures: readonly BaseMeasure[],
  plans: readonly MeasurePlan[],
): Promise<CellTable> {
  const finished = new Map<string, MeasureColumn>();
  for (const [index, { plan, outputs }] of outputsOf(columns, keyCount, plans).entries())
    finished.set(measures[index]?.name ?? '', await finish(plan, outputs));
  return {
    keys: columns.slice(0, keyCount) as string[][],
    rowCount: columns[0]?.length ?? 0,
    measures: finished,
  };
}

function expectedScenarios({ source, criteria }: FactSelection, measures: readonly BaseMeasure[]): number {
  const lengths = measures.flatMap((measure) => {
    if (!('confidence' in measure)) return [];
    const { store, name } = measure.field;
    return source.state.partsOf(store, criteria.dates).map(({ vectorLengths }) => vectorLengths[name] ?? 0);
  });
  return Math.max(1, greatest(lengths));
}

function greatest(counts: readonly (string | number | null)[] = []): number {
  return counts.reduce<number>((most, count) => Math.max(most, Number(count)), 0);
}

async function finish({ finish: finishRow }: MeasurePlan, outputs: TextColumns): Promise<MeasureColumn> {
  const [values = []] = outputs;
  if (!finishRow) return { values, errors: NO_ERRORS };
  const column = new ColumnBuilder();
  await forEachYielding(values, (_, row) =>
    column.push(finishRow(outputs.map((output) => output[row] ?? null))),
  );
  return column;
}

function explainOverflow(error: unknown): never {
  if (!/Out of Range Error|Conversion Error: Could not cast value/.test(messageOf(error))) throw error;
  throw new InvalidProblem({
    reason: 'A value of a measure does not fit in 38 digits.',
    action: 'Look for an absurd amount or rate among the facts, or give their fields fewer decimal places.',
  });
}
