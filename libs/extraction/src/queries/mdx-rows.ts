import { setImmediate } from 'node:timers/promises';
import type { Cube, FactSnapshot, FieldType } from 'countersign/cube/internal';
import type { MdxQueriesService, MdxQuery, QueryContext } from 'countersign/mdx/internal';
import { InvalidProblem, suggestNearest } from 'countersign/platform/internal';
import { placed, refuse } from '../orders/invalid-order.js';
import { refuseField } from './aggregate-rows.js';
import { cellsetRows } from './cellset-rows.js';
import {
  AMOUNT,
  type Answer,
  cubeTarget,
  hierarchiesOf,
  type PlannedQuery,
  type Reading,
  TEXT,
} from './planned-query.js';

/** An `MdxQuery` that is a `SELECT`. */
export class MdxRows implements PlannedQuery {
  readonly cube: Cube;
  readonly target: string;
  readonly context: QueryContext;
  readonly fields = [];
  readonly defaultFields = [];

  constructor(
    private readonly query: MdxQuery,
    private readonly path: string,
    private readonly cubeMeasures: readonly string[],
    private readonly mdx: MdxQueriesService,
  ) {
    this.cube = query.cube;
    this.target = cubeTarget(query.cube);
    this.context = query.context;
  }

  typeOf(reading: Reading): FieldType {
    if (reading.kind === 'field') refuseField(reading.name);
    if (reading.kind !== 'measure') return TEXT;
    const defined = this.query.statement.definitions.flatMap(({ name }) => name.parts.slice(-1));
    const known = [...this.cubeMeasures, ...defined];
    if (known.includes(reading.name)) return AMOUNT;
    throw new InvalidProblem({
      reason: `Neither ${this.target} nor the query has a measure "${reading.name}".${suggestNearest(reading.name, known)}`,
      action: `Use one of: ${known.join(', ')}.`,
    });
  }

  /** Names in MDX are resolved as it is evaluated. */
  async probe(snapshot: FactSnapshot, readings: readonly Reading[], signal: AbortSignal): Promise<void> {
    await this.open(snapshot, readings, signal);
  }

  async open(snapshot: FactSnapshot, readings: readonly Reading[], signal: AbortSignal): Promise<Answer> {
    const cellset = await this.mdx.cellset(this.query, snapshot, signal).catch((error: unknown) => {
      throw placed(this.path, error);
    });
    for (const reading of readings) {
      if (
        reading.kind === 'measure' &&
        cellset.measures.length > 0 &&
        !cellset.measures.includes(reading.name)
      )
        refuse(this.path, `The query does not select the measure "${reading.name}", which a column shows.`);
    }
    const keepsEmpty = !this.query.statement.select.axes.some(({ nonEmpty }) => nonEmpty);
    const hierarchies = hierarchiesOf(this.cube);
    return {
      truncated: false,
      unsignedFacts: cellset.unsignedFacts,
      async *pages() {
        for (const page of cellsetRows(cellset, hierarchies, readings, keepsEmpty))
          yield await setImmediate(page);
      },
    };
  }
}
