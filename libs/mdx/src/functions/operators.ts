import { Decimal } from 'countersign/platform/internal';
import { type MdxFunction, mismatch, toNumber } from '../evaluation/evaluator.js';
import { isScalar, type Scalar, type TupleSet } from '../evaluation/value.js';
import { tupleKey } from '../members/member.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import type { Call } from '../syntax/syntax-tree.js';
import { argument } from './arguments.js';
import { crossjoin, joinSets } from './crossjoin.js';
import { except, union } from './set-functions.js';

const QUOTIENT_DIGITS = 38;
/** A formula that feeds on itself could otherwise grow a number that no memory could print. */
const LARGEST_EXPONENT = 300;

type Operand = Decimal | null;

/** Where a set is expected, the same symbol stands for `onSets`. */
function arithmetic(compute: (left: Operand, right: Operand) => Operand, onSets?: MdxFunction): MdxFunction {
  return {
    arity: [2, 2],
    *run(evaluator, call, position, wish) {
      if (onSets && wish !== 'any') return yield* onSets.run(evaluator, call, position, wish);
      const left = yield* evaluator.scalar(argument(call, 0), position);
      const right = yield* evaluator.scalar(argument(call, 1), position);
      if (call.name === '+' && typeof left === 'string' && typeof right === 'string') {
        evaluator.checkSize(left.length + right.length, 'A text has more characters');
        return left + right;
      }
      const result = compute(toNumber(left, argument(call, 0)), toNumber(right, argument(call, 1)));
      if (Math.abs(result?.e ?? 0) <= LARGEST_EXPONENT) return result;
      throw new MdxProblem(`The result has more than ${LARGEST_EXPONENT} digits.`, call.at);
    },
  };
}

/** In a comparison the empty value is zero, or the empty text. */
export function compare(left: Scalar, right: Scalar, call: Call): number {
  if (typeof left !== 'string' && typeof right !== 'string') {
    return (toNumber(left, call) ?? new Decimal(0)).comparedTo(toNumber(right, call) ?? 0);
  }
  const [one, other] = [left ?? '', right ?? ''];
  if (typeof one !== 'string') throw mismatch('a text', one, call);
  if (typeof other !== 'string') throw mismatch('a text', other, call);
  return Number(one > other) - Number(one < other);
}

function comparison(holds: (order: number) => boolean): MdxFunction {
  return {
    arity: [2, 2],
    *run(evaluator, call, position) {
      const left = yield* evaluator.scalar(argument(call, 0), position);
      return holds(compare(left, yield* evaluator.scalar(argument(call, 1), position), call));
    },
  };
}

/** The right side is read only if the left one does not settle it. */
function logic(settles: boolean | undefined): MdxFunction {
  return {
    arity: [2, 2],
    *run(evaluator, call, position) {
      const left = yield* evaluator.truth(argument(call, 0), position);
      if (left === settles) return left;
      const right = yield* evaluator.truth(argument(call, 1), position);
      return settles === undefined ? left !== right : right;
    },
  };
}

const not: MdxFunction = {
  arity: [1, 1],
  *run(evaluator, call, position) {
    return !(yield* evaluator.truth(argument(call, 0), position));
  },
};

const is: MdxFunction = {
  arity: [2, 2],
  *run(evaluator, call, position) {
    const identities: string[] = [];
    for (const node of call.args) {
      const { trees, tuples } = yield* evaluator.set(node, position);
      identities.push(
        tuples.map((tuple) => `${trees.map(({ index }) => index).join()}:${tupleKey(tuple)}`).join(),
      );
    }
    return identities[0] === identities[1];
  },
};

/** One expression in parentheses is itself. Several are a tuple, or a cross join if any is a set. */
const parentheses: MdxFunction = {
  arity: [1, Infinity],
  *run(evaluator, call, position, wish) {
    if (call.args.length === 1) return yield* evaluator.value(argument(call, 0), position, wish);
    const factors: TupleSet[] = [];
    let hasSet = false;
    for (const node of call.args) {
      const value = yield* evaluator.value(node, position, 'set');
      hasSet ||= !isScalar(value) && (value.kind === 'set' || value.kind === 'level');
      factors.push(yield* evaluator.toSet(value, node, position));
    }
    const joined = yield* joinSets(evaluator, call, factors, hasSet && wish === 'non-empty');
    const [members] = joined.tuples;
    return hasSet ? joined : members ? { kind: 'tuple', members } : null;
  },
};

export const operators: Record<string, MdxFunction> = {
  '()': parentheses,
  '+': arithmetic((left, right) => (left && right ? left.plus(right) : (left ?? right)), union),
  '-': arithmetic((left, right) => (right ? (left ?? new Decimal(0)).minus(right) : left), except),
  '*': arithmetic((left, right) => left && right && left.times(right), crossjoin),
  '/': arithmetic((left, right) =>
    left && right && !right.isZero() ? left.dividedBy(right).toSignificantDigits(QUOTIENT_DIGITS) : null,
  ),
  '=': comparison((order) => order === 0),
  '<>': comparison((order) => order !== 0),
  '<': comparison((order) => order < 0),
  '<=': comparison((order) => order <= 0),
  '>': comparison((order) => order > 0),
  '>=': comparison((order) => order >= 0),
  AND: logic(false),
  OR: logic(true),
  XOR: logic(undefined),
  NOT: not,
  IS: is,
};
