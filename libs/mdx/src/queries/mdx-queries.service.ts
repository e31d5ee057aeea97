import { Injectable } from '@nestjs/common';
import {
  CaptionsService,
  Catalogue,
  type Cube,
  CubeMeasuresService,
  CubeQueriesService,
  type FactFilter,
  type FactSnapshot,
  type Field,
  type Measure,
  MemberOrderService,
  type Scope,
  withinDeadline,
} from 'countersign/cube/internal';
import type { Caller } from 'countersign/security/internal';
import { perform, waitFor, type Work } from '../facts/work.js';
import { checkFunctions } from '../functions/supported-functions.js';
import { MdxSettings } from '../mdx-settings.js';
import { isStackOverflow, parseStatement, tooDeep } from '../syntax/parse-mdx.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import { cubeNameOf, expressionsOf, type Statement } from '../syntax/syntax-tree.js';
import { type Cellset, fillCellset } from './cellset.js';
import { cubeNamed } from './cube-named.js';
import { factsBehind, returnedFields } from './drillthrough.js';
import { type Layout, layOut } from './lay-out.js';
import type { QueryContext } from './query-context.js';
import { SnapshotFacts } from '../facts/snapshot-facts.js';

/** A query whose text, cube and functions have been checked. */
export interface MdxQuery {
  readonly cube: Cube;
  readonly context: QueryContext;
  readonly subCube?: Scope;
  readonly statement: Statement;
  /** Set if it is a `DRILLTHROUGH`. */
  readonly drillthrough?: { readonly fields: readonly Field[]; readonly maxRows?: number };
}

/**
 * Runs MDX within a caller's restrictions.
 *
 * @example
 * const query = mdx.prepare('SELECT [Measures].[MV] ON 0 FROM [Exposure]');
 * const { cells } = await mdx.cellset(query, await mdx.snapshot(query, caller));
 */
@Injectable()
export class MdxQueriesService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
    private readonly measures: CubeMeasuresService,
    private readonly order: MemberOrderService,
    private readonly captions: CaptionsService,
    private readonly settings: MdxSettings,
  ) {}

  /** Finds the faults that need no facts. */
  prepare(text: string, context: QueryContext = {}): MdxQuery {
    const statement = parseStatement(text, this.settings);
    checkFunctions(expressionsOf(statement));
    const from = cubeNameOf(statement);
    const cube = cubeNamed(this.catalogue.cubes, from, context.server);
    const subCube = context.subCubeProperties
      ? this.catalogue.scope(cube, context.subCubeProperties)
      : undefined;
    if (!statement.drillthrough) return { cube, context, subCube, statement };
    const { columns, maxRows, firstRow } = statement.drillthrough;
    if (firstRow > 0)
      throw new MdxProblem('FIRSTROWSET is not supported, because facts have no order.', {
        line: 1,
        column: 1,
      });
    return {
      cube,
      context,
      subCube,
      statement,
      drillthrough: { fields: returnedFields(cube, columns), maxRows },
    };
  }

  /** The state of the facts that the query's context chooses. */
  snapshot({ cube, context }: MdxQuery, caller: Caller): Promise<FactSnapshot> {
    const { view, task, branch } = context;
    return this.queries.snapshot({ server: cube.server, view, task, branch }, caller);
  }

  cellset(query: MdxQuery, snapshot: FactSnapshot, signal?: AbortSignal): Promise<Cellset> {
    const { captions } = this;
    return this.evaluate(query, snapshot, signal, function* (layout, facts, measures) {
      const formats = new Map([...measures].map(([name, measure]) => [name, captions.ofValues(measure)]));
      const cellset = yield* fillCellset(query.cube.name, layout, formats);
      if (query.context.view !== 'approved') return cellset;
      return { ...cellset, unsignedFacts: yield* waitFor(facts.unsignedFacts()) };
    });
  }

  /** The facts behind the query's cells, for `FactSnapshot.facts`. */
  factFilter(query: MdxQuery, snapshot: FactSnapshot, signal?: AbortSignal): Promise<FactFilter> {
    return this.evaluate(query, snapshot, signal, function* (layout, facts) {
      yield;
      return { ...facts.filter(factsBehind(layout)), signal };
    });
  }

  private async evaluate<Result>(
    { cube, context, subCube, statement }: MdxQuery,
    snapshot: FactSnapshot,
    given: AbortSignal | undefined,
    finish: (layout: Layout, facts: SnapshotFacts, measures: ReadonlyMap<string, Measure>) => Work<Result>,
  ): Promise<Result> {
    const { settings, order, captions } = this;
    const measures = await this.measures.of(cube);
    const asked = (context.queriesTimeLimit ?? Infinity) * 1000;
    const run = async (signal: AbortSignal): Promise<Result> => {
      const facts = new SnapshotFacts(cube, [...measures.keys()], {
        snapshot,
        order,
        captions,
        subCube,
        signal,
      });
      try {
        return await perform(
          finish(await perform(layOut(statement, facts, settings), signal), facts, measures),
          signal,
        );
      } catch (error) {
        throw isStackOverflow(error) ? tooDeep() : error;
      }
    };
    const setting = asked < settings.timeLimit ? 'context.queriesTimeLimit' : 'mdx.time-limit';
    return withinDeadline(Math.min(asked, settings.timeLimit), given, run, setting);
  }
}
