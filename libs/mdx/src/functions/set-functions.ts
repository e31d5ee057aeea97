import type { Evaluator, MdxFunction, Wish } from '../evaluation/evaluator.js';
import type { Position } from '../evaluation/position.js';
import { type TupleSet, withoutRepeats } from '../evaluation/value.js';
import type { Work } from '../facts/work.js';
import { type Tuple, tupleKey } from '../members/member.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import type { Call, Expression } from '../syntax/syntax-tree.js';
import { argument, keyword, keywordOf } from './arguments.js';

/** Gathers sets of the same hierarchies into one. */
class SetBuilder {
  private trees: TupleSet['trees'] = [];
  private readonly tuples: Tuple[] = [];

  constructor(private readonly evaluator: Evaluator) {}

  add(set: TupleSet, node: Expression): this {
    if (this.trees.length === 0) this.trees = set.trees;
    checkAlike(this.trees, set, node);
    this.evaluator.checkSize(this.tuples.length + set.tuples.length);
    for (const tuple of set.tuples) this.tuples.push(tuple);
    return this;
  }

  build(keepRepeats: boolean): TupleSet {
    const set = { kind: 'set', trees: this.trees, tuples: this.tuples } as const;
    return keepRepeats ? set : withoutRepeats(set);
  }
}

function checkAlike(trees: TupleSet['trees'], set: TupleSet, node: Expression): void {
  if (trees.length === 0 || set.trees.length === 0) return;
  if (trees.length === set.trees.length && trees.every((tree, at) => tree === set.trees[at])) return;
  const [expected, found] = [trees, set.trees].map((list) => list.map(({ name }) => name).join(', '));
  throw new MdxProblem(`Expected a set of (${expected}), but this is one of (${found}).`, node.at);
}

function* gather(
  evaluator: Evaluator,
  nodes: Call['args'],
  position: Position,
  wish: Wish,
): Work<SetBuilder> {
  const builder = new SetBuilder(evaluator);
  for (const node of nodes) builder.add(yield* evaluator.set(node, position, wish), node);
  return builder;
}

function* keep(set: TupleSet, test: (tuple: Tuple) => Work<boolean>): Work<TupleSet> {
  const tuples: Tuple[] = [];
  for (const tuple of set.tuples) if (yield* test(tuple)) tuples.push(tuple);
  return { ...set, tuples };
}

export const union: MdxFunction = {
  arity: [2, Infinity],
  *run(evaluator, { args }, position, wish) {
    const keepRepeats = keywordOf(args.at(-1)) === 'ALL';
    return (yield* gather(evaluator, keepRepeats ? args.slice(0, -1) : args, position, wish)).build(
      keepRepeats,
    );
  },
};

export const except: MdxFunction = {
  arity: [2, 3],
  *run(evaluator, call, position, wish) {
    const whole = yield* evaluator.set(argument(call, 0), position, wish);
    const unwanted = yield* evaluator.set(argument(call, 1), position);
    checkAlike(whole.trees, unwanted, argument(call, 1));
    const keys = new Set(unwanted.tuples.map(tupleKey));
    const rest = { ...whole, tuples: whole.tuples.filter((tuple) => !keys.has(tupleKey(tuple))) };
    return keyword(call, 2, ['ALL']) ? rest : withoutRepeats(rest);
  },
};

const braces: MdxFunction = {
  arity: [0, Infinity],
  *run(evaluator, { args }, position, wish) {
    return (yield* gather(evaluator, args, position, wish)).build(true);
  },
};

const filter: MdxFunction = {
  arity: [2, 2],
  *run(evaluator, call, position, wish) {
    const set = yield* evaluator.set(argument(call, 0), position, wish);
    return yield* keep(set, (tuple) => evaluator.truth(argument(call, 1), position.at(tuple)));
  },
};

const generate: MdxFunction = {
  arity: [2, 3],
  *run(evaluator, call, position) {
    const builder = new SetBuilder(evaluator);
    const each = argument(call, 1);
    for (const tuple of (yield* evaluator.set(argument(call, 0), position)).tuples) {
      builder.add(yield* evaluator.set(each, position.at(tuple)), each);
    }
    return builder.build(keyword(call, 2, ['ALL']) !== undefined);
  },
};

const nonEmpty: MdxFunction = {
  arity: [1, 2],
  *run(evaluator, call, position, wish) {
    const against = call.args[1] ? (yield* evaluator.set(call.args[1], position)).tuples : [[]];
    const readsStoredMeasuresHere =
      position === evaluator.origin &&
      against.flat().every((member) => !member.tree.hierarchy && !member.definition);
    const set = yield* evaluator.set(
      argument(call, 0),
      position,
      readsStoredMeasuresHere ? 'non-empty' : wish,
    );
    return yield* keep(set, function* (tuple) {
      for (const other of against) {
        if ((yield* evaluator.cell(position.at([...tuple, ...other]))) !== null) return true;
      }
      return false;
    });
  },
};

export const setFunctions: Record<string, MdxFunction> = {
  '{}': braces,
  Union: union,
  Except: except,
  Filter: filter,
  Generate: generate,
  NonEmpty: nonEmpty,
};
