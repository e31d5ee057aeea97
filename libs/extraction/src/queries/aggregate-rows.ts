import type {
  Cells,
  Cube,
  FactSnapshot,
  FieldType,
  Level,
  MemberOrderService,
  Scope,
  TextColumns,
} from 'countersign/cube/internal';
import type { QueryContext } from 'countersign/mdx/internal';
import { InvalidProblem, Problem } from 'countersign/platform/internal';
import { allWithDefaultMembers } from './default-members.js';
import type { Location } from './location.js';
import {
  ALL_MEMBER,
  AMOUNT,
  type Answer,
  cubeTarget,
  hierarchiesOf,
  type PlannedQuery,
  type Reading,
  TEXT,
} from './planned-query.js';

/** Sorting needs all of a location's rows in memory, so more than these are written as they come. */
const MAX_SORTED_ROWS = 100_000;

export interface AggregatePlan {
  readonly cube: Cube;
  readonly context: QueryContext;
  readonly subCube: Scope;
  readonly locations: readonly Location[];
  readonly measures: readonly string[];
}

/** A `GetAggregatesQuery`: one row for each place of each location that has facts. */
export class AggregateRows implements PlannedQuery {
  readonly cube: Cube;
  readonly target: string;
  readonly context: QueryContext;
  readonly fields = [];
  readonly defaultFields = [];

  constructor(
    private readonly plan: AggregatePlan,
    private readonly order: MemberOrderService,
  ) {
    this.cube = plan.cube;
    this.target = cubeTarget(plan.cube);
    this.context = plan.context;
  }

  typeOf(reading: Reading): FieldType {
    if (reading.kind === 'field') refuseField(reading.name);
    if (reading.kind !== 'measure') return TEXT;
    if (this.plan.measures.includes(reading.name)) return AMOUNT;
    throw new InvalidProblem({
      reason: `The measure "${reading.name}" is not in the measureSelections of every query.`,
      action: 'Add it to each, or remove the column.',
    });
  }

  async open(snapshot: FactSnapshot, readings: readonly Reading[], signal: AbortSignal): Promise<Answer> {
    const { cube, subCube } = this.plan;
    const locations = await allWithDefaultMembers(this.plan.locations, { cube, subCube, snapshot, signal });
    const anyOf = [locations.map(({ scope }) => scope)];
    return {
      truncated: false,
      unsignedFacts: await snapshot.unsignedFacts({
        cube: cube.name,
        scope: subCube,
        anyOf,
        allDates: true,
        signal,
      }),
      pages: () => this.pages(snapshot, locations, readings, signal),
    };
  }

  private async *pages(
    snapshot: FactSnapshot,
    locations: readonly Location[],
    readings: readonly Reading[],
    signal: AbortSignal,
  ): AsyncIterable<TextColumns> {
    const { cube, subCube } = this.plan;
    const measures = [
      ...new Set(readings.flatMap((reading) => (reading.kind === 'measure' ? reading.name : []))),
    ];
    for (const location of locations) {
      const levels = groupedLevels(cube, location, readings);
      const cells = snapshot.cellPages({
        cube: cube.name,
        levels: levels.map(({ name }) => name),
        measures,
        scope: location.scope,
        anyOf: [[subCube]],
        signal,
      });
      const places = readings.map((reading) => placeOf(reading, levels, measures));
      for await (const columns of this.sortedIfFew(levels, checked(cells, levels, measures))) {
        const total = new Array<string>(columns[0]?.length ?? 1).fill(ALL_MEMBER);
        yield places.map((place) => columns[place] ?? total);
      }
    }
  }

  private async *sortedIfFew(
    levels: readonly Level[],
    pages: AsyncIterable<TextColumns>,
  ): AsyncIterable<TextColumns> {
    let held: TextColumns[] | undefined = [];
    let rows = 0;
    for await (const page of pages) {
      rows += page[0]?.length ?? 0;
      if (!held) yield page;
      else held.push(page);
      if (!held || rows <= MAX_SORTED_ROWS) continue;
      yield* held;
      held = undefined;
    }
    const few = held;
    if (!few?.[0]) return;
    const whole = few[0].map((_, column) => few.flatMap((page) => page[column] ?? []));
    const sorted = await this.order.sortRows(levels, whole as string[][], rows);
    yield whole.map((values) => sorted.map((row) => values[row] ?? null));
  }
}

export function refuseField(name: string): never {
  throw new InvalidProblem({
    reason: `Only a query for facts gives the field "${name}".`,
    action: 'Use a level or a measure column, or a SearchFactsQuery.',
  });
}

/** The location's levels, and any above them that a column shows. Those of the columns come first, as rows are sorted by them. */
function groupedLevels(cube: Cube, location: Location, readings: readonly Reading[]): Level[] {
  const reached = hierarchiesOf(cube).flatMap(({ levels }) =>
    levels.slice(0, levels.findLastIndex((level) => location.levels.includes(level)) + 1),
  );
  const shown = readings.flatMap((reading) =>
    reading.kind === 'level' && reached.includes(reading.level) ? reading.level : [],
  );
  return [...new Set([...shown, ...location.levels])];
}

/** The column of the cells that answers a reading, or -1 where the rows total its level. */
function placeOf(reading: Reading, levels: readonly Level[], measures: readonly string[]): number {
  const find = ({ field }: Level): number => levels.findIndex((level) => level.field.column === field.column);
  if (reading.kind === 'level') return find(reading.level);
  if (reading.kind === 'lowest-level')
    return reading.hierarchy.levels.map(find).findLast((place) => place >= 0) ?? -1;
  return levels.length + measures.indexOf(reading.name);
}

/** Members and then measures. A cell in error ends the task, because a blank would pass for no exposure. */
async function* checked(
  pages: AsyncIterable<Cells>,
  levels: readonly Level[],
  measures: readonly string[],
): AsyncIterable<TextColumns> {
  for await (const cells of pages) {
    for (const [at, { errors }] of cells.measures.entries()) {
      for (const [row, message] of errors) {
        const place = levels.map(({ name }, level) => `${name}=${cells.members[level]?.[row]}`).join('|');
        throw new Problem(
          422,
          `${measures[at]} has no trustworthy value at ${place || 'the total'}. ${message}`,
        );
      }
    }
    if (cells.rowCount > 0)
      yield [...cells.members, ...cells.measures.map(({ values }) => values)] as TextColumns;
  }
}
