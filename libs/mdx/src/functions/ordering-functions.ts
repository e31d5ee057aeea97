import { Decimal } from 'countersign/platform/internal';
import { type Evaluator, type MdxFunction, toNumber } from '../evaluation/evaluator.js';
import type { Position } from '../evaluation/position.js';
import type { Scalar, TupleSet } from '../evaluation/value.js';
import type { Work } from '../facts/work.js';
import { byRank } from '../members/member-tree.js';
import type { Member, Tuple } from '../members/member.js';
import type { Expression } from '../syntax/syntax-tree.js';
import { argument, keyword } from './arguments.js';

/** Tuples filed under their ancestors, one hierarchy after the other. Reading it depth first orders them. */
class Branch {
  readonly below = new Map<Member, Branch>();
  /** Of the tuples whose member ends here: the next hierarchy, or after the last one the tuples themselves. */
  next?: Branch;
  readonly tuples: Tuple[] = [];

  constructor(readonly place: Tuple) {}

  file(tuple: Tuple, at = 0): void {
    const member = tuple[at];
    if (!member) return void this.tuples.push(tuple);
    const prefix = tuple.slice(0, at);
    const branch = member.lineage.reduce<Branch>((parent, ancestor) => {
      const child = parent.below.get(ancestor) ?? new Branch([...prefix, ancestor]);
      parent.below.set(ancestor, child);
      return child;
    }, this);
    (branch.next ??= new Branch([])).file(tuple, at + 1);
  }
}

type SiblingOrder = (siblings: Branch[]) => Work<Branch[]>;

function* inTreeOrder(set: TupleSet, reorder?: SiblingOrder, childrenFirst = false): Work<TupleSet> {
  const top = new Branch([]);
  const tuples: Tuple[] = [];
  for (const [at, tuple] of set.tuples.entries()) {
    top.file(tuple);
    if (at % 256 === 0) yield;
  }
  function* visit(branch: Branch): Work<void> {
    for (const tuple of branch.tuples) if (tuples.push(tuple) % 256 === 0) yield;
    if (branch.next && !childrenFirst) yield* visit(branch.next);
    const members = [...branch.below.keys()];
    const unranked = members.find(({ rank, definition }) => rank === undefined && !definition);
    if (unranked && members.length > 1) yield* unranked.tree.level(unranked.depth);
    const siblings = members.sort(byRank).flatMap((member) => branch.below.get(member) ?? []);
    for (const sibling of reorder && members.length > 1 ? yield* reorder(siblings) : siblings)
      yield* visit(sibling);
    if (branch.next && childrenFirst) yield* visit(branch.next);
  }
  yield* visit(top);
  return { ...set, tuples };
}

/** The empty value is the lowest, and numbers come before texts. */
function compareForOrder(one: Scalar, other: Scalar): number {
  if (one instanceof Decimal && other instanceof Decimal) return one.comparedTo(other);
  const group = (value: Scalar): number => (value === null ? 0 : value instanceof Decimal ? 1 : 2);
  return (
    group(one) - group(other) || Number(String(one) > String(other)) - Number(String(one) < String(other))
  );
}

/** Items with their values, in order. Equal ones keep their places. */
function* ranked<Item>(
  items: readonly Item[],
  valueOf: (item: Item) => Work<Scalar>,
  direction: 1 | -1,
): Work<{ item: Item; value: Scalar }[]> {
  const valued = [];
  for (const item of items) valued.push({ item, value: yield* valueOf(item) });
  return valued.sort((one, other) => direction * compareForOrder(one.value, other.value));
}

function valueAt(evaluator: Evaluator, node: Expression, position: Position): (tuple: Tuple) => Work<Scalar> {
  return (tuple) => evaluator.scalar(node, position.at(tuple));
}

const hierarchize: MdxFunction = {
  arity: [1, 2],
  *run(evaluator, call, position, wish) {
    const set = yield* evaluator.set(argument(call, 0), position, wish);
    return yield* inTreeOrder(set, undefined, keyword(call, 1, ['POST']) !== undefined);
  },
};

/** ASC and DESC keep children under their parents. BASC and BDESC break the hierarchy. */
const order: MdxFunction = {
  arity: [2, 3],
  *run(evaluator, call, position, wish) {
    const set = yield* evaluator.set(argument(call, 0), position, wish);
    const flag = keyword(call, 2, ['ASC', 'DESC', 'BASC', 'BDESC']) ?? 'ASC';
    const direction = flag.endsWith('DESC') ? -1 : 1;
    const valueOf = valueAt(evaluator, argument(call, 1), position);
    if (flag.startsWith('B')) {
      return { ...set, tuples: (yield* ranked(set.tuples, valueOf, direction)).map(({ item }) => item) };
    }
    return yield* inTreeOrder(set, function* (siblings) {
      return (yield* ranked(siblings, ({ place }) => valueOf(place), direction)).map(({ item }) => item);
    });
  },
};

function firstCount(direction: 1 | -1): MdxFunction {
  return {
    arity: [2, 3],
    *run(evaluator, call, position) {
      const set = yield* evaluator.set(argument(call, 0), position);
      const count = Math.max(0, yield* evaluator.wholeNumber(argument(call, 1), position));
      if (!call.args[2]) {
        const start = direction === 1 ? Math.max(0, set.tuples.length - count) : 0;
        return { ...set, tuples: set.tuples.slice(start, start + count) };
      }
      const sorted = yield* ranked(set.tuples, valueAt(evaluator, call.args[2], position), direction);
      return { ...set, tuples: sorted.slice(0, count).map(({ item }) => item) };
    },
  };
}

/** The largest tuples, until their sum reaches a percentage of the total, which may be a loss. */
const topPercent: MdxFunction = {
  arity: [3, 3],
  *run(evaluator, call, position) {
    const set = yield* evaluator.set(argument(call, 0), position);
    const percentage = (yield* evaluator.number(argument(call, 1), position)) ?? 0;
    const sorted = yield* ranked(set.tuples, valueAt(evaluator, argument(call, 2), position), -1);
    const amounts = sorted.map(({ value }) => toNumber(value, argument(call, 2)) ?? new Decimal(0));
    const total = amounts.reduce((sum, each) => sum.plus(each), new Decimal(0));
    const side = total.isNegative() ? -1 : 1;
    let lacking = total.times(percentage).dividedBy(100);
    let count = 0;
    for (; count < amounts.length && lacking.times(side).greaterThan(0); count++)
      lacking = lacking.minus(amounts[count] ?? 0);
    return { ...set, tuples: sorted.slice(0, count).map(({ item }) => item) };
  },
};

export const orderingFunctions: Record<string, MdxFunction> = {
  Hierarchize: hierarchize,
  Order: order,
  TopCount: firstCount(-1),
  BottomCount: firstCount(1),
  TopPercent: topPercent,
};
