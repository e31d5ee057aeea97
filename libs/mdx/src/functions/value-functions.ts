import type { Decimal } from 'countersign/platform/internal';
import { type MdxFunction, toNumber } from '../evaluation/evaluator.js';
import type { TupleSet } from '../evaluation/value.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import type { Expression } from '../syntax/syntax-tree.js';
import { argument } from './arguments.js';
import { compare } from './operators.js';

/** A set can stand for facts only if all of its members are stored ones of the cube's hierarchies. */
export function checkAggregable(set: TupleSet, node: Expression): TupleSet {
  if (
    set.trees.every(({ hierarchy }) => hierarchy) &&
    set.tuples.flat().every(({ definition }) => !definition)
  ) {
    return set;
  }
  throw new MdxProblem('This set is aggregated, so it cannot hold measures or calculated members.', node.at);
}

const iif: MdxFunction = {
  arity: [3, 3],
  *run(evaluator, call, position, wish) {
    const holds = yield* evaluator.truth(argument(call, 0), position);
    return yield* evaluator.value(argument(call, holds ? 1 : 2), position, wish);
  },
};

function choice(hasSubject: boolean): MdxFunction {
  return {
    arity: [4, Infinity],
    *run(evaluator, call, position, wish) {
      const subject = yield* evaluator.scalar(argument(call, 0), position);
      for (let at = 2; at < call.args.length; at += 2) {
        const test = argument(call, at);
        const holds = hasSubject
          ? compare(subject, yield* evaluator.scalar(test, position), call) === 0
          : yield* evaluator.truth(test, position);
        if (holds) return yield* evaluator.value(argument(call, at + 1), position, wish);
      }
      return yield* evaluator.value(argument(call, 1), position, wish);
    },
  };
}

const isEmpty: MdxFunction = {
  arity: [1, 1],
  *run(evaluator, call, position) {
    return (yield* evaluator.scalar(argument(call, 0), position)) === null;
  },
};

const sum: MdxFunction = {
  arity: [1, 2],
  *run(evaluator, call, position) {
    const [, summed] = call.args;
    let total: Decimal | null = null;
    for (const tuple of (yield* evaluator.set(argument(call, 0), position)).tuples) {
      const place = position.at(tuple);
      const value = toNumber(yield* summed ? evaluator.scalar(summed, place) : evaluator.cell(place), call);
      if (value) total = value.plus(total ?? 0);
    }
    return total;
  },
};

/** The measure on the facts of the whole set, each counted once. */
const aggregate: MdxFunction = {
  arity: [1, 2],
  *run(evaluator, call, position) {
    const set = checkAggregable(yield* evaluator.set(argument(call, 0), position), argument(call, 0));
    const [first] = set.tuples;
    if (!first) return null;
    const place = set.tuples.length === 1 ? position.at(first) : position.over(set);
    return yield* call.args[1] ? evaluator.scalar(call.args[1], place) : evaluator.cell(place);
  },
};

export const valueFunctions: Record<string, MdxFunction> = {
  IIf: iif,
  CASE: choice(false),
  'CASE x': choice(true),
  IsEmpty: isEmpty,
  Sum: sum,
  Aggregate: aggregate,
};
