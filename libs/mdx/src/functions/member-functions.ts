import { NO_MEMBER } from 'countersign/cube/internal';
import { Decimal, suggestNearest } from 'countersign/platform/internal';
import { type Evaluator, type MdxFunction, mismatch } from '../evaluation/evaluator.js';
import type { Position } from '../evaluation/position.js';
import { isScalar, type Scalar, type Value } from '../evaluation/value.js';
import type { Work } from '../facts/work.js';
import { sameName } from '../members/cube-names.js';
import type { MemberTree } from '../members/member-tree.js';
import type { Member } from '../members/member.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import type { Call } from '../syntax/syntax-tree.js';
import { argument } from './arguments.js';

export function* hierarchyArgument(evaluator: Evaluator, call: Call, position: Position): Work<MemberTree> {
  const value = yield* evaluator.value(argument(call, 0), position);
  if (!isScalar(value) && value.kind === 'hierarchy') return value;
  if (!isScalar(value) && value.kind === 'level') return value.tree;
  throw mismatch('a hierarchy', value, argument(call, 0));
}

/** A slicing hierarchy has no root that a query could show. */
function shown(member: Member | undefined): Member | null {
  return member && (member.depth > 0 || !member.tree.isSlicing) ? member : null;
}

function property(read: (member: Member) => Value): MdxFunction {
  return {
    arity: [1, 1],
    *run(evaluator, call, position) {
      const member = yield* evaluator.member(argument(call, 0), position);
      return member && read(member);
    },
  };
}

/** Moves along the level, by one member or by as many as the second argument says. */
function shift(direction: 1 | -1, takesDistance: boolean): MdxFunction {
  return {
    arity: takesDistance ? [2, 2] : [1, 1],
    *run(evaluator, call, position) {
      const member = yield* evaluator.member(argument(call, 0), position);
      const distance = takesDistance ? yield* evaluator.wholeNumber(argument(call, 1), position) : 1;
      if (!member || member.definition) return null;
      const peers = yield* member.tree.level(member.depth);
      return shown(peers[(member.rank ?? 0) + direction * distance]);
    },
  };
}

function valueOf({ tree, depth, name, definition }: Member): Scalar {
  const kind = tree.hierarchy?.levels[depth - 1]?.field.type.kind;
  if (definition || (kind !== 'integer' && kind !== 'decimal' && kind !== 'double')) return name;
  return name === NO_MEMBER ? null : new Decimal(name);
}

const properties: MdxFunction = {
  arity: [2, 2],
  *run(evaluator, call, position) {
    const member = yield* evaluator.member(argument(call, 0), position);
    const name = String(yield* evaluator.scalar(argument(call, 1), position));
    if (!member) return null;
    if (sameName(name, 'MEMBER_CAPTION')) return member.caption;
    if (sameName(name, 'MEMBER_NAME')) return member.name;
    if (sameName(name, 'MEMBER_VALUE')) return valueOf(member);
    const declared = member.tree.hierarchy?.levels.flatMap((level) => [...level.properties.keys()]) ?? [];
    const key = declared.find((each) => sameName(each, name));
    if (key === undefined) {
      const hint = suggestNearest(name, declared);
      throw new MdxProblem(`The members of ${member.tree.name} have no property "${name}".${hint}`, call.at);
    }
    if (member.rank === undefined && !member.definition) yield* member.tree.level(member.depth);
    return member.properties[key] ?? null;
  },
};

const levels: MdxFunction = {
  arity: [2, 2],
  *run(evaluator, call, position) {
    const tree = yield* hierarchyArgument(evaluator, call, position);
    const which = yield* evaluator.scalar(argument(call, 1), position);
    const names = tree.isSlicing ? tree.levelNames : ['ALL', ...tree.levelNames];
    const index =
      typeof which === 'string' ? names.findIndex((name) => sameName(name, which)) : Number(which);
    if (names[index] === undefined) {
      throw new MdxProblem(`The levels of ${tree.name} are, from 0: ${names.join(', ')}.`, call.at);
    }
    return { kind: 'level', tree, depth: tree.isSlicing ? index + 1 : index };
  },
};

export const memberFunctions: Record<string, MdxFunction> = {
  '.CurrentMember': {
    arity: [1, 1],
    *run(evaluator, call, position) {
      return shown(position.current(yield* hierarchyArgument(evaluator, call, position)));
    },
  },
  '.DefaultMember': {
    arity: [1, 1],
    *run(evaluator, call, position) {
      return shown(evaluator.scope.defaults.current(yield* hierarchyArgument(evaluator, call, position)));
    },
  },
  '.Parent': property((member) => shown(member.parent)),
  '.PrevMember': shift(-1, false),
  '.NextMember': shift(1, false),
  '.Lag': shift(-1, true),
  '.Lead': shift(1, true),
  '.Member_Caption': property((member) => member.caption),
  '.MemberValue': property(valueOf),
  '.Member_Value': property(valueOf),
  '.Properties': properties,
  '.Levels': levels,
};
