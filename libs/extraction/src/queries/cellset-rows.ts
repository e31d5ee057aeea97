import type { Hierarchy, TextColumns } from 'countersign/cube/internal';
import type { Cellset, CellsetAxis } from 'countersign/mdx/internal';
import { Decimal } from 'countersign/platform/internal';
import { ALL_MEMBER, type Reading } from './planned-query.js';

const MEASURES = 'Measures';
const PAGE_ROWS = 2048;

/** The positions of one axis that differ only in their measure, and so share a row. */
interface Stop {
  readonly position: number;
  /** By measure, what its position adds to a cell's ordinal. The key is empty on an axis with no measures. */
  readonly offsets: Map<string, number>;
}

/**
 * A cellset as a table: one row for each combination of members, on whichever axes they stand, with its measures side
 * by side. Rows with no value at all are left out unless `keepsEmpty`.
 */
export function* cellsetRows(
  cellset: Cellset,
  hierarchies: readonly Hierarchy[],
  readings: readonly Reading[],
  keepsEmpty: boolean,
): Iterable<TextColumns> {
  const axes = cellset.axes.filter(({ id }) => id >= 0);
  const values = new Map(cellset.cells.map(({ ordinal, value }) => [ordinal, value]));
  const valueAt = (stops: readonly Stop[], measure: string): string | null => {
    const value = values.get(
      stops.reduce((sum, { offsets }) => sum + (offsets.get('') ?? offsets.get(measure) ?? NaN), 0),
    );
    return value instanceof Decimal ? value.toFixed() : (value?.toString() ?? null);
  };
  const readers = readings.map((reading): ((stops: readonly Stop[]) => string | null) => {
    if (reading.kind === 'lowest-level') return memberReader(cellset, axes, reading.hierarchy, -1);
    if (reading.kind !== 'level') return (stops) => valueAt(stops, reading.name);
    const hierarchy = hierarchies.find(({ levels }) => levels.includes(reading.level)) as Hierarchy;
    return memberReader(cellset, axes, hierarchy, hierarchy.levels.indexOf(reading.level));
  });

  let page: TextColumns = readers.map(() => []);
  let seen = 0;
  for (const stops of combinations(stopsOf(axes))) {
    if (keepsEmpty || cellset.measures.some((measure) => valueAt(stops, measure) !== null))
      readers.forEach((read, at) => page[at]?.push(read(stops)));
    if (++seen % PAGE_ROWS > 0) continue;
    yield page;
    page = readers.map(() => []);
  }
  yield page;
}

function stopsOf(axes: readonly CellsetAxis[]): Stop[][] {
  let stride = 1;
  return axes.map(({ hierarchies, positions }) => {
    const measuresAt = hierarchies.findIndex(({ dimension }) => dimension === MEASURES);
    const stops = new Map<string, Stop>();
    positions.forEach((members, position) => {
      const key = JSON.stringify(
        members.flatMap(({ namePath }, at) => (at === measuresAt ? [] : [namePath])),
      );
      const stop = stops.get(key) ?? { position, offsets: new Map<string, number>() };
      stops.set(key, stop);
      stop.offsets.set(members[measuresAt]?.namePath[0] ?? '', position * stride);
    });
    stride *= positions.length;
    return [...stops.values()];
  });
}

/** The first axis varies fastest, as it does in a cellset. */
function* combinations(axes: readonly (readonly Stop[])[]): Iterable<Stop[], void, void> {
  const last = axes.at(-1);
  if (!last) return yield [];
  for (const stop of last) for (const others of combinations(axes.slice(0, -1))) yield [...others, stop];
}

/** Reads a row's member at a depth of a hierarchy, or at -1 its lowest. */
function memberReader(
  cellset: Cellset,
  axes: readonly CellsetAxis[],
  { name, dimension, slicing }: Hierarchy,
  depth: number,
): (stops: readonly Stop[]) => string {
  const isIt = (each: { dimension: string; hierarchy: string }): boolean =>
    each.dimension === dimension && each.hierarchy === name;
  const memberOf = (path: readonly string[] = []): string =>
    path.slice(slicing ? 0 : 1).at(depth) ?? ALL_MEMBER;
  const axis = cellset.axes.find(({ hierarchies }) => hierarchies.some(isIt));
  if (!axis) {
    const member = memberOf(cellset.defaults.find(isIt)?.namePath);
    return () => member;
  }
  const place = axis.hierarchies.findIndex(isIt);
  const members = axis.positions.map((position) => memberOf(position[place]?.namePath));
  const at = axes.indexOf(axis);
  if (at >= 0) return (stops) => members[stops[at]?.position ?? 0] ?? ALL_MEMBER;
  // A set in WHERE is one total of its members.
  const sliced = [...new Set(members)];
  const total = sliced.length === 1 ? sliced.join('') : `[${sliced.join(' + ')}]`;
  return () => total;
}
