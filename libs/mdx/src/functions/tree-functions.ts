import { type Evaluator, type MdxFunction, mismatch } from '../evaluation/evaluator.js';
import type { Position } from '../evaluation/position.js';
import { EMPTY_SET, isScalar, setOfMembers } from '../evaluation/value.js';
import type { Work } from '../facts/work.js';
import type { LevelValue } from '../members/member-tree.js';
import { type Member, type Tuple, tupleKey } from '../members/member.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import type { Expression } from '../syntax/syntax-tree.js';
import { argument, keyword } from './arguments.js';

// The sets that follow the shape of a hierarchy.

const DESCENDANT_FLAGS = [
  ...['SELF', 'BEFORE', 'AFTER', 'LEAVES'],
  ...['SELF_AND_BEFORE', 'SELF_AND_AFTER', 'BEFORE_AND_AFTER', 'SELF_BEFORE_AFTER'],
];

/** Adds a member and those below it down to a depth, each before its children. */
function* collect(member: Member, deepest: number, found: Member[]): Work<Member[]> {
  if (member.depth > 0 || !member.tree.isSlicing) found.push(member);
  if (found.length % 1024 === 0) yield;
  if (member.depth >= Math.min(deepest, member.tree.height)) return found;
  for (const child of yield* member.tree.childrenOf(member)) yield* collect(child, deepest, found);
  return found;
}

function* levelOrDistance(
  evaluator: Evaluator,
  node: Expression,
  position: Position,
): Work<LevelValue | number> {
  const value = yield* evaluator.value(node, position);
  return !isScalar(value) && value.kind === 'level' ? value : yield* evaluator.wholeNumber(node, position);
}

const members: MdxFunction = {
  arity: [1, 1],
  *run(evaluator, call, position) {
    const subject = argument(call, 0);
    const value = yield* evaluator.value(subject, position);
    if (!isScalar(value) && value.kind === 'level') return yield* evaluator.toSet(value, subject, position);
    if (isScalar(value) || value.kind !== 'hierarchy')
      throw mismatch('a hierarchy or a level', value, subject);
    return setOfMembers(value, yield* collect(value.root, Infinity, []));
  },
};

const children: MdxFunction = {
  arity: [1, 1],
  *run(evaluator, call, position) {
    const member = yield* evaluator.member(argument(call, 0), position);
    return member ? setOfMembers(member.tree, yield* member.tree.childrenOf(member)) : EMPTY_SET;
  },
};

const descendants: MdxFunction = {
  arity: [1, 3],
  *run(evaluator, call, position) {
    const start = yield* evaluator.set(argument(call, 0), position);
    const [tree] = start.trees;
    if (!tree) return EMPTY_SET;
    const target = call.args[1] ? yield* levelOrDistance(evaluator, call.args[1], position) : 0;
    if (start.trees.length > 1 || (typeof target !== 'number' && target.tree !== tree)) {
      throw new MdxProblem('Descendants takes members and a level of one hierarchy.', call.at);
    }
    const flag = keyword(call, 2, DESCENDANT_FLAGS) ?? (call.args[1] ? 'SELF' : 'SELF_AND_AFTER');
    const found: Member[] = [];
    for (const member of start.tuples.flat()) {
      const asked = typeof target === 'number' ? member.depth + target : target.depth;
      const depth = flag === 'LEAVES' ? Math.min(asked, tree.height) : asked;
      for (const each of yield* collect(member, flag.includes('AFTER') ? Infinity : depth, [])) {
        const side = each.depth < depth ? 'BEFORE' : each.depth > depth ? 'AFTER' : 'SELF';
        if (flag.replace('LEAVES', 'SELF').includes(side)) found.push(each);
      }
      evaluator.checkSize(found.length);
    }
    return setOfMembers(tree, found);
  },
};

/** Puts their children after the members of a level: the one given, or else the lowest of the first hierarchy. */
const drilldownLevel: MdxFunction = {
  arity: [1, 2],
  *run(evaluator, call, position) {
    const set = yield* evaluator.set(argument(call, 0), position);
    const level = call.args[1] && (yield* levelOrDistance(evaluator, call.args[1], position));
    if (typeof level === 'number') throw new MdxProblem('Expected a level.', argument(call, 1).at);
    const at = level ? set.trees.indexOf(level.tree) : 0;
    const depth = level?.depth ?? set.tuples.reduce((most, [first]) => Math.max(most, first?.depth ?? 0), 0);
    const present = new Set(set.tuples.map(tupleKey));
    const tuples: Tuple[] = [];
    for (const tuple of set.tuples) {
      tuples.push(tuple);
      const member = tuple[at];
      if (member?.depth !== depth) continue;
      const below = (yield* member.tree.childrenOf(member)).map((child) => tuple.with(at, child));
      if (!below.some((each) => present.has(tupleKey(each)))) below.forEach((each) => tuples.push(each));
      evaluator.checkSize(tuples.length);
    }
    return { ...set, tuples };
  },
};

/** An end that does not exist, such as the member before the first, leaves the range open on that side. */
const range: MdxFunction = {
  arity: [2, 2],
  *run(evaluator, call, position) {
    const from = yield* evaluator.member(argument(call, 0), position);
    const to = yield* evaluator.member(argument(call, 1), position);
    const either = from ?? to;
    if (!either) return EMPTY_SET;
    const { tree, depth } = either;
    if ([from, to].some((end) => end && (end.tree !== tree || end.depth !== depth || end.definition))) {
      throw new MdxProblem('The ends of a range must be stored members of one level.', call.at);
    }
    const peers = yield* tree.level(depth);
    const ends = [from ? (from.rank ?? 0) : 0, to ? (to.rank ?? 0) : peers.length];
    const between = peers.slice(Math.min(...ends), Math.max(...ends) + 1);
    return setOfMembers(
      tree,
      between.filter((member) => tree.shows(member)),
    );
  },
};

export const treeFunctions: Record<string, MdxFunction> = {
  '.Members': members,
  '.Children': children,
  Descendants: descendants,
  DrilldownLevel: drilldownLevel,
  ':': range,
};
