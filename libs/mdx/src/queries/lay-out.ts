import { Evaluator } from '../evaluation/evaluator.js';
import type { MdxFacts } from '../facts/mdx-facts.js';
import type { Position } from '../evaluation/position.js';
import { QueryScope } from '../evaluation/query-scope.js';
import { TupleFilter } from '../evaluation/tuple-filter.js';
import { EMPTY_SET, type TupleSet } from '../evaluation/value.js';
import type { Work } from '../facts/work.js';
import { FUNCTIONS } from '../functions/supported-functions.js';
import { checkAggregable } from '../functions/value-functions.js';
import type { MdxSettings } from '../mdx-settings.js';
import type { Member } from '../members/member.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import { type Axis, type Expression, type Select, selectsOf, type Statement } from '../syntax/syntax-tree.js';
import { needsFacts } from './needs-facts.js';

export interface LaidAxis extends Axis {
  readonly tuples: TupleSet;
}

/** A query's axes and slicer, before any of its cells is read. The evaluator's origin stands on the slicer. */
export interface Layout {
  readonly evaluator: Evaluator;
  readonly axes: readonly LaidAxis[];
  readonly slicer: TupleSet;
}

export function* layOut(statement: Statement, facts: MdxFacts, settings: MdxSettings): Work<Layout> {
  const scope = new QueryScope(statement, facts);
  const evaluatorAt = (origin: Position): Evaluator => new Evaluator(scope, origin, FUNCTIONS, settings);
  yield* scope.define();
  yield* readProperties(evaluatorAt(scope.defaults));
  // Nothing is pruned until the axes are reached, whose members show whether that is safe.
  scope.hasValuesWithoutFacts = true;
  for (const subselect of selectsOf(statement).slice(1).reverse()) {
    const { origin } = yield* slice(subselect, evaluatorAt(scope.defaults));
    yield* confine(subselect, evaluatorAt(origin));
  }
  const { slicer, origin } = yield* slice(statement.select, evaluatorAt(scope.defaults));

  const evaluator = evaluatorAt(origin);
  scope.hasValuesWithoutFacts = hasValuesWithoutFacts(evaluator);
  const axes: LaidAxis[] = [];
  for (const axis of statement.select.axes.toSorted((one, other) => one.id - other.id)) {
    axes.push({
      ...axis,
      tuples: yield* evaluator.set(axis.set, origin, axis.nonEmpty ? 'non-empty' : 'set'),
    });
  }
  checkAxes(axes, slicer);
  return { evaluator, axes, slicer };
}

export function propertyOf({ definition }: Member, name: string): Expression | undefined {
  return definition?.properties?.find((property) => property.name === name)?.value;
}

function* readProperties(evaluator: Evaluator): Work<void> {
  const { scope, origin } = evaluator;
  for (const member of scope.trees.flatMap(({ calculated }) => calculated)) {
    const [caption, solveOrder] = [propertyOf(member, 'CAPTION'), propertyOf(member, 'SOLVE_ORDER')];
    if (caption) member.caption = String((yield* evaluator.scalar(caption, origin)) ?? member.name);
    if (solveOrder) scope.solveOrders.set(member, yield* evaluator.wholeNumber(solveOrder, origin));
  }
}

function* slice(
  { slicer: node }: Select,
  evaluator: Evaluator,
): Work<{ slicer: TupleSet; origin: Position }> {
  const { origin } = evaluator;
  if (!node) return { slicer: EMPTY_SET, origin };
  const slicer = yield* evaluator.set(node, origin);
  // What all its tuples share, such as one measure, is simply current. The rest is aggregated.
  const shared =
    slicer.tuples[0]?.filter((member, at) => slicer.tuples.every((tuple) => tuple[at] === member)) ?? [];
  if (shared.length > 0 && shared.length === slicer.trees.length)
    return { slicer, origin: origin.at(shared) };
  const rest = shared.reduce((filter, { tree }) => filter.without(tree), new TupleFilter(slicer));
  return { slicer, origin: origin.at(shared).over(checkAggregable(rest.set, node)) };
}

/** A subselect takes the other facts out of every total, and the other members out of its hierarchies. */
function* confine({ axes, slicer }: Select, evaluator: Evaluator): Work<void> {
  const { scope, origin } = evaluator;
  const filters: TupleFilter[] = [];
  for (const node of [...axes.map(({ set }) => set), slicer ?? []].flat()) {
    const set = yield* evaluator.set(node, origin);
    const measures = set.trees.find(({ hierarchy }) => !hierarchy);
    const filter = measures ? new TupleFilter(set).without(measures) : new TupleFilter(set);
    checkAggregable(filter.set, node);
    filters.push(filter);
  }
  for (const filter of filters) {
    const { trees, tuples } = filter.set;
    scope.cells.fixedFilters.push(filter);
    trees.forEach((tree, at) => tree.confineTo(tuples.flatMap((tuple) => tuple[at] ?? [])));
  }
  yield* scope.findDefaults();
}

function hasValuesWithoutFacts({ scope, origin }: Evaluator): boolean {
  const { definitions, select } = scope.statement;
  const named = [
    ...select.axes.map(({ set }) => set),
    ...definitions.filter(({ kind }) => kind === 'set').map(({ formula }) => formula),
  ];
  const words = new Set([...shownNames(named)]);
  const inPlay = scope.trees.flatMap(({ calculated }) =>
    calculated.filter(({ name }) => words.has(name.toLowerCase())),
  );
  return ![...inPlay, ...origin.members].every(needsFacts);
}

/** The names that can end up in a set. What a set is only sorted or filtered by cannot. */
function* shownNames(nodes: readonly Expression[]): Generator<string> {
  for (const node of nodes) {
    if (node.kind === 'name') yield node.parts.at(-1)?.toLowerCase() ?? '';
    if (node.kind !== 'call') continue;
    const onlySelects = /^(order|filter|topcount|bottomcount|toppercent)$/i.test(node.name);
    yield* shownNames(onlySelects ? node.args.slice(0, 1) : node.args);
  }
}

function checkAxes(axes: readonly LaidAxis[], slicer: TupleSet): void {
  const used = new Set(slicer.trees);
  for (const [at, { id, set, tuples }] of axes.entries()) {
    if (axes[at - 1]?.id === id) throw new MdxProblem(`Axis ${id} is given twice.`, set.at);
    for (const tree of tuples.trees) {
      if (used.has(tree)) {
        throw new MdxProblem(`The hierarchy ${tree.name} is also on another axis or in WHERE.`, set.at);
      }
      used.add(tree);
    }
  }
}
