import { Injectable } from '@nestjs/common';
import {
  collectRows,
  type Cube,
  CubeMeasuresService,
  FactEngines,
  type Measure,
  MemberOrderService,
  resolveMeasure,
} from 'countersign/cube/internal';
import { MdxQueriesService, type MdxQuery } from 'countersign/mdx/internal';
import { Problem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { at, pathTo, placed, refuse } from '../orders/invalid-order.js';
import type { Placeholders } from '../orders/placeholders.js';
import type { AggregatesQuery, OrderQuery, SearchFactsQuery } from '../orders/query-shapes.js';
import { type AggregatePlan, AggregateRows } from './aggregate-rows.js';
import { allWithDefaultMembers } from './default-members.js';
import { ConditionReader } from './fact-condition.js';
import { type FactPlan, FactRows, fieldNamed, readableFields } from './fact-rows.js';
import { readLocation } from './location.js';
import { MdxRows } from './mdx-rows.js';
import { cubeTarget, type PlannedQuery } from './planned-query.js';
import { QueryTargetsService } from './query-targets.service.js';

/** Where a query stands in its request, who sends it, and the values of its placeholders. */
export interface QuerySetting {
  readonly path: string;
  readonly caller: Caller;
  readonly placeholders: Placeholders;
}

type Located = Pick<AggregatesQuery, 'pivotId' | 'context' | 'locations'>;
type Places = Omit<AggregatePlan, 'measures'>;

/** Resolves the names in a query, and refuses a wrong one with its path. */
@Injectable()
export class QueryPlannerService {
  constructor(
    private readonly targets: QueryTargetsService,
    private readonly measures: CubeMeasuresService,
    private readonly order: MemberOrderService,
    private readonly mdx: MdxQueriesService,
    private readonly engines: FactEngines,
  ) {}

  async plan(query: OrderQuery, setting: QuerySetting): Promise<PlannedQuery> {
    if (query['@type'] === 'SearchFactsQuery') return new FactRows(this.search(query, setting));
    if (query['@type'] === 'GetAggregatesQuery') {
      const places = this.places(query, setting);
      const measures = query.measureSelections;
      await this.measuresNamed(places.cube, measures, pathTo(setting.path, 'measureSelections'));
      return new AggregateRows({ ...places, measures }, this.order);
    }
    const prepared = this.prepareMdx(query, setting);
    if (prepared.drillthrough) return new FactRows(this.factsBehind(prepared, setting));
    const measures = [...(await this.measures.of(prepared.cube)).keys()];
    return new MdxRows(prepared, pathTo(setting.path, 'mdx'), measures, this.mdx);
  }

  search(query: SearchFactsQuery, { path, caller, placeholders }: QuerySetting): FactPlan {
    const { pivotId, storeName, attributes, firstResult, maxResults } = query;
    const context = this.targets.context(query.context, path, placeholders);
    const named =
      pivotId === ''
        ? undefined
        : at(pathTo(path, 'pivotId'), () => this.targets.cube(pivotId, context.server));
    const ownFieldsOnly = storeName !== '';
    const cube = ownFieldsOnly
      ? at(pathTo(path, 'storeName'), () =>
          this.targets.cubeOnStore(storeName, named?.server ?? context.server, caller),
        )
      : (named ?? refuse(pathTo(path, 'pivotId'), 'A search needs a pivotId or a storeName.'));
    const fields = readableFields(cube, ownFieldsOnly);
    const target = ownFieldsOnly
      ? `the store ${storeName}, whose references are not followed`
      : cubeTarget(cube);
    attributes.forEach((name, index) =>
      at(pathTo(path, 'attributes', index), () => fieldNamed(fields, name, target)),
    );
    const reader = new ConditionReader((name) => fieldNamed(fields, name, target), placeholders);
    const condition = reader.read(query.condition, pathTo(path, 'condition'));
    const scope = this.targets.subCube(cube, context, path);
    return {
      cube,
      context,
      ownFieldsOnly,
      defaultFields: attributes,
      firstResult,
      maxResults: maxResults < 0 ? undefined : maxResults,
      filter: () => Promise.resolve({ scope, condition, allDates: true }),
      probe: (_snapshot, signal) => this.checkPatterns(cube, reader.patterns, signal),
    };
  }

  /** The facts in any of the locations, each once. */
  factsAt(query: Located, setting: QuerySetting): FactPlan {
    const { cube, context, subCube, locations } = this.places(query, setting);
    const filter: FactPlan['filter'] = async (snapshot, signal) => {
      const whole = await allWithDefaultMembers(locations, { cube, subCube, snapshot, signal });
      return { scope: subCube, anyOf: [whole.map(({ scope }) => scope)], allDates: true };
    };
    return { cube, context, filter };
  }

  factsBehind(query: MdxQuery, { path }: QuerySetting): FactPlan {
    const filter: FactPlan['filter'] = (snapshot, signal) =>
      this.mdx.factFilter(query, snapshot, signal).catch((error: unknown) => {
        throw placed(pathTo(path, 'mdx'), error);
      });
    const { cube, context, drillthrough } = query;
    const defaultFields = drillthrough?.fields.map(({ column }) => column);
    return { cube, context, defaultFields, maxResults: drillthrough?.maxRows, filter, probe: filter };
  }

  prepareMdx(
    query: { mdx: string; context: Located['context'] },
    { path, placeholders }: QuerySetting,
  ): MdxQuery {
    const context = this.targets.context(query.context, path, placeholders);
    const prepare = (scope?: string): MdxQuery =>
      this.mdx.prepare(placeholders.fillMdx(query.mdx), { ...context, subCubeProperties: scope });
    const whole = at(pathTo(path, 'mdx'), () => prepare());
    if (context.subCubeProperties === undefined) return whole;
    return at(pathTo(path, 'context', 'subCubeProperties'), () => prepare(context.subCubeProperties));
  }

  async measuresNamed(cube: Cube, names: readonly string[], path: string): Promise<Measure[]> {
    const measures = await this.measures.of(cube);
    return names.map((name, index) => at(pathTo(path, index), () => resolveMeasure(measures, name)));
  }

  private places(query: Located, { path, placeholders }: QuerySetting): Places {
    const context = this.targets.context(query.context, path, placeholders);
    const cube = at(pathTo(path, 'pivotId'), () => this.targets.cube(query.pivotId, context.server));
    const locations = query.locations.map((text, index) =>
      at(pathTo(path, 'locations', index), () => readLocation(cube, text, placeholders)),
    );
    return { cube, context, subCube: this.targets.subCube(cube, context, path), locations };
  }

  private async checkPatterns(
    cube: Cube,
    patterns: ReadonlyMap<string, string>,
    signal: AbortSignal,
  ): Promise<void> {
    const engine = this.engines.of(cube.server);
    for (const [path, pattern] of patterns) {
      const select = `SELECT ${engine.dialect.matches(engine.dialect.literal(''), pattern)}`;
      await collectRows(engine.stream(select, { signal })).catch((error: unknown) => {
        if (error instanceof Problem || signal.aborted) throw error;
        refuse(
          path,
          `"${pattern}" is not a regular expression.`,
          "Use RE2's syntax, which has no look-around or back-references.",
        );
      });
    }
  }
}
