import { Injectable } from '@nestjs/common';
import { Catalogue, type Cube, type Field } from 'countersign/cube/internal';
import { MissingProblem, suggestNearest } from 'countersign/platform/internal';
import { ExtractionSettings } from '../extraction-settings.js';
import { pathTo } from '../orders/invalid-order.js';
import { DEFAULT_FORMAT, Output } from '../orders/order.js';
import type { DrillthroughQuery, LocationDrillthrough } from '../orders/query-shapes.js';
import { type FactPlan, FactRows } from '../queries/fact-rows.js';
import { QueryPlannerService, type QuerySetting } from '../queries/query-planner.service.js';

interface Drillthrough {
  readonly facts: FactPlan;
  readonly columns?: readonly object[];
}

/** An enhanced drill-through is an order for facts, written to one plain CSV file. */
@Injectable()
export class DrillthroughPlannerService {
  constructor(
    private readonly planner: QueryPlannerService,
    private readonly catalogue: Catalogue,
    private readonly settings: ExtractionSettings,
  ) {}

  /** An unknown cube gives 404. */
  maxRowsOfCube(cube: string): number {
    const names = this.catalogue.cubes.map(({ name }) => name);
    if (names.includes(cube)) return this.maxRows(cube);
    throw new MissingProblem(`There is no cube "${cube}".${suggestNearest(cube, names)}`);
  }

  private maxRows(name: string): number {
    const { maxRows, maxRowsByCube } = this.settings.drillthrough;
    return new Map(Object.entries(maxRowsByCube)).get(name) ?? maxRows;
  }

  async plan(
    query: DrillthroughQuery,
    setting: QuerySetting,
  ): Promise<{ queries: [FactRows]; output: Output }> {
    const { facts, columns }: Drillthrough =
      query['@type'] === 'DTQuery'
        ? await this.atLocations(query, setting)
        : { facts: this.planner.factsBehind(this.planner.prepareMdx(query, setting), setting) };
    const maxResults = Math.min(facts.maxResults ?? Infinity, this.maxRows(facts.cube.name));
    const output = Output.parse({
      filenameRoot: query.filenameRoot || 'drillthrough',
      compressionType: 'NONE',
      maxRowsPerFile: -1,
      maxRawDataSizePerFile: -1,
      columns,
    });
    return { queries: [new FactRows({ ...facts, maxResults })], output };
  }

  /** The store's own fields, and then any that the measures read through references. */
  private async atLocations(query: LocationDrillthrough, setting: QuerySetting): Promise<Drillthrough> {
    const facts = this.planner.factsAt(query, setting);
    const { cube } = facts;
    const measures = await this.planner.measuresNamed(cube, query.measures, pathTo(setting.path, 'measures'));
    const amounts = measures.flatMap((measure) =>
      'field' in measure && measure.kind !== 'distinct-count' ? measure.field : [],
    );
    const others = measures.flatMap((measure) =>
      ['field' in measure ? measure.field : [], ('times' in measure && measure.times) || []].flat(),
    );
    const fields = new Map([...cube.store.fields, ...others].map((field) => [field.column, field]));
    const columns = [...fields].map(([name, field]) => ({
      '@type': 'fieldOutputColumn',
      name,
      format: query.isFormatted ? patternOf(cube, field, amounts) : undefined,
    }));
    const maxResults = query.maxResults < 0 ? undefined : query.maxResults;
    return { facts: { ...facts, firstResult: query.firstResult, maxResults }, columns };
  }
}

/** A measure's amount takes the default format, and a date that of its level. */
function patternOf(cube: Cube, { column, type }: Field, amounts: readonly Field[]): string | undefined {
  if (type.kind !== 'date')
    return type.kind !== 'vector' && amounts.some((field) => field.column === column)
      ? DEFAULT_FORMAT
      : undefined;
  const level = cube.levels.find(
    ({ field, formatter }) => field.column === column && formatter !== undefined,
  );
  return /^DATE\[(.+)\]$/.exec(level?.formatter ?? '')?.[1];
}
