import { groupBy } from 'countersign/platform/internal';
import { type Grouping, rowKey } from '../evaluation/cell-store.js';
import type { Evaluator, MdxFunction } from '../evaluation/evaluator.js';
import type { TupleSet } from '../evaluation/value.js';
import type { Work } from '../facts/work.js';
import type { Tuple } from '../members/member.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import type { Call, Expression } from '../syntax/syntax-tree.js';

/** The tuples of one factor that stand on the same levels. */
interface Layer {
  readonly groupings: readonly Grouping[];
  /** Their places in the factor, by the names of their members. */
  readonly places: ReadonlyMap<string, number[]>;
}

export const crossjoin: MdxFunction = {
  arity: [2, Infinity],
  *run(evaluator, call, position, wish) {
    const factors: TupleSet[] = [];
    for (const node of factorsOf(call)) factors.push(yield* evaluator.set(node, position, wish));
    return yield* joinSets(evaluator, call, factors, wish === 'non-empty');
  },
};

export function* joinSets(
  evaluator: Evaluator,
  call: Call,
  factors: TupleSet[],
  nonEmpty: boolean,
): Work<TupleSet> {
  const trees = factors.flatMap((factor) => factor.trees);
  const repeated = trees.find((tree, at) => trees.indexOf(tree) !== at);
  if (repeated) throw new MdxProblem(`The hierarchy ${repeated.name} stands twice in one tuple.`, call.at);
  const isSparse = factors.filter((factor) => factor.trees.some(({ hierarchy }) => hierarchy)).length > 1;
  const isStored = factors.every(({ tuples }) =>
    tuples.flat().every((each) => !each.definition || !each.tree.hierarchy),
  );
  if (nonEmpty && evaluator.mayPrune && isSparse && isStored) {
    return { kind: 'set', trees, tuples: yield* tuplesWithFacts(evaluator, factors) };
  }
  const lists = factors.map(({ tuples }) => tuples);
  evaluator.checkSize(lists.reduce((size, { length }) => size * length, 1));
  const tuples: Tuple[] = [];
  for (const parts of combinations(lists)) if (tuples.push(parts.flat()) % 1024 === 0) yield;
  return { kind: 'set', trees, tuples };
}

/** Nested cross joins are one, so that no partial product is built either. */
function factorsOf(call: Call): Expression[] {
  const isJoin = (node: Expression): node is Call =>
    node.kind === 'call' && /^(crossjoin|\*)$/i.test(node.name);
  return call.args.flatMap((node) => (isJoin(node) ? factorsOf(node) : [node]));
}

/** Asks the engine which combinations have facts, once for each set of levels, and never builds the others. */
function* tuplesWithFacts(evaluator: Evaluator, factors: readonly TupleSet[]): Work<Tuple[]> {
  const background = backgroundOf(evaluator, factors);
  const found = new Map<string, number[]>();
  for (const layers of combinations(factors.map(layersOf))) {
    const groupings = [...layers.flatMap((layer) => layer.groupings), ...background];
    groupings.sort((one, other) => one.tree.index - other.tree.index);
    const { cells } = yield* evaluator.scope.cells.segment(groupings, evaluator.origin.filters);
    const owners = groupings.flatMap((grouping) => Array<Grouping>(grouping.depth).fill(grouping));
    const columns = layers.map((layer) =>
      layer.groupings.flatMap((grouping) => cells.members.filter((_column, at) => owners[at] === grouping)),
    );
    for (let row = 0; row < cells.rowCount; row++) {
      const matches = layers.map(({ places }, at) => places.get(rowKey(columns[at] ?? [], row)) ?? []);
      for (const places of combinations(matches)) evaluator.checkSize(found.set(places.join(), places).size);
      if (row % 256 === 0) yield;
    }
  }
  return [...found.values()]
    .sort((one, other) => one.reduce((order, place, at) => order || place - (other[at] ?? 0), 0))
    .map((places) => places.flatMap((place, at) => factors[at]?.tuples[place] ?? []));
}

/** Where the other hierarchies stand. Another axis may move a slicing one off its default, so all its members count. */
function backgroundOf({ origin, scope }: Evaluator, factors: readonly TupleSet[]): Grouping[] {
  const joined = new Set(factors.flatMap(({ trees }) => trees));
  return origin.members
    .filter(({ tree, depth }) => tree.hierarchy && depth > 0 && !joined.has(tree))
    .map((member) => {
      const { tree, depth } = member;
      const mayMove =
        member === scope.defaults.current(tree) &&
        [tree.dimension, tree.name].some((name) => scope.mentions(name));
      return { tree, depth, needs: mayMove ? undefined : [member] };
    });
}

function layersOf({ tuples }: TupleSet): Layer[] {
  const placed = tuples.map((tuple) => tuple.filter(({ tree, depth }) => tree.hierarchy && depth > 0));
  const levelsAt = (at: number): string =>
    placed[at]?.map(({ tree, depth }) => `${tree.index}.${depth}`).join() ?? '';
  return [...groupBy(placed.keys(), levelsAt).values()].map((places) => ({
    groupings: (placed[places[0] ?? 0] ?? []).map(({ tree, depth }, at) => ({
      tree,
      depth,
      needs: places.flatMap((place) => placed[place]?.[at] ?? []),
    })),
    places: groupBy(places, (place) => placed[place]?.map(({ key }) => key).join('') ?? ''),
  }));
}

/** Every way to take one item from each list. The last list turns fastest. */
export function* combinations<Item>(
  lists: readonly (readonly Item[])[],
  chosen: Item[] = [],
): Generator<Item[]> {
  const list = lists[chosen.length];
  if (!list) yield chosen;
  else for (const item of list) yield* combinations(lists, [...chosen, item]);
}
