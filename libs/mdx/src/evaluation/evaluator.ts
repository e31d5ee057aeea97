import { Decimal, TooLargeProblem } from 'countersign/platform/internal';
import type { MdxSettings } from '../mdx-settings.js';
import type { Member } from '../members/member.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import { tooDeep } from '../syntax/parse-mdx.js';
import type { Call, Expression, Literal, Name } from '../syntax/syntax-tree.js';
import type { Position } from './position.js';
import type { QueryScope } from './query-scope.js';
import {
  describe,
  EMPTY_SET,
  isScalar,
  type Scalar,
  setOfMembers,
  type TupleSet,
  type Value,
} from './value.js';
import type { Work } from '../facts/work.js';

const STEPS_BETWEEN_PAUSES = 512;

/**
 * What is expected of an expression. Where a set is, `*` is a cross join. `non-empty` also allows it to leave out
 * tuples that have no facts.
 */
export type Wish = 'any' | 'set' | 'non-empty';

export interface MdxFunction {
  /** The fewest and the most arguments. The subject of a property counts as one. */
  readonly arity: readonly [number, number];
  run(evaluator: Evaluator, call: Call, position: Position, wish: Wish): Work<Value>;
}

/** Evaluates expressions, and converts between the kinds of value as MDX does. */
export class Evaluator {
  private readonly resolved = new Map<Expression, Value>();
  private readonly namedSets = new Map<Expression, TupleSet | 'under way'>();
  private steps = 0;

  constructor(
    readonly scope: QueryScope,
    /** Named sets are evaluated here, and hierarchies return here when they leave a calculated member. */
    readonly origin: Position,
    private readonly functions: ReadonlyMap<string, MdxFunction>,
    private readonly settings: MdxSettings,
  ) {}

  *value(node: Expression, position: Position, wish: Wish = 'any'): Work<Value> {
    if (++this.steps % STEPS_BETWEEN_PAUSES === 0) yield;
    if (node.kind === 'call') {
      const called = this.functions.get(node.name.toLowerCase()) as MdxFunction;
      return yield* called.run(this, node, position, wish);
    }
    let value = this.resolved.get(node);
    if (value === undefined) {
      value = node.kind === 'literal' ? literalValue(node) : yield* this.named(node);
      this.resolved.set(node, value);
    }
    return value;
  }

  *set(node: Expression, position: Position, wish: Wish = 'set'): Work<TupleSet> {
    return yield* this.toSet(
      yield* this.value(node, position, wish === 'any' ? 'set' : wish),
      node,
      position,
    );
  }

  *toSet(value: Value, node: Expression, position: Position): Work<TupleSet> {
    if (value === null) return EMPTY_SET;
    if (isScalar(value)) throw mismatch('a set', value, node);
    switch (value.kind) {
      case 'set':
        this.checkSize(value.tuples.length);
        return value;
      case 'member':
        return setOfMembers(value.tree, [value]);
      case 'tuple':
        return { kind: 'set', trees: value.members.map(({ tree }) => tree), tuples: [value.members] };
      case 'hierarchy':
        return setOfMembers(value, [position.current(value)]);
      case 'level': {
        const shown = (yield* value.tree.level(value.depth)).filter((member) => value.tree.shows(member));
        return setOfMembers(value.tree, shown);
      }
    }
  }

  *member(node: Expression, position: Position): Work<Member | null> {
    const value = yield* this.value(node, position);
    if (value === null) return null;
    if (!isScalar(value) && value.kind === 'hierarchy') return position.current(value);
    if (!isScalar(value) && value.kind === 'member') return value;
    throw mismatch('a member', value, node);
  }

  *scalar(node: Expression, position: Position): Work<Scalar> {
    return yield* this.toScalar(yield* this.value(node, position), node, position);
  }

  *toScalar(value: Value, node: Expression, position: Position): Work<Scalar> {
    if (isScalar(value)) return value;
    if (value.kind === 'member') return yield* this.cell(position.at([value]));
    if (value.kind === 'tuple') return yield* this.cell(position.at(value.members));
    if (value.kind === 'hierarchy') return yield* this.cell(position);
    throw mismatch('a value', value, node);
  }

  *number(node: Expression, position: Position): Work<Decimal | null> {
    return toNumber(yield* this.scalar(node, position), node);
  }

  *wholeNumber(node: Expression, position: Position): Work<number> {
    return (yield* this.number(node, position))?.truncated().toNumber() ?? 0;
  }

  *truth(node: Expression, position: Position): Work<boolean> {
    const value = yield* this.scalar(node, position);
    return typeof value === 'boolean' ? value : toNumber(value, node)?.isZero() === false;
  }

  /** The value at a position: a formula's if a calculated member is current, and otherwise the stored one. */
  *cell(position: Position): Work<Scalar> {
    if (++this.steps % STEPS_BETWEEN_PAUSES === 0) yield;
    const calculated = this.scope.firstToSolve(position);
    if (!calculated?.definition) return yield* this.scope.cells.read(position);
    if (position.nesting >= this.settings.maxDepth) throw tooDeep();
    const inner = position.at([this.scope.defaults.current(calculated.tree)], position.nesting + 1);
    return yield* this.scalar(calculated.definition.formula, inner);
  }

  /** Whether an axis may drop its tuples with no facts before their cells are read. */
  get mayPrune(): boolean {
    return !this.scope.hasValuesWithoutFacts;
  }

  checkSize(size: number, what = 'A set has more tuples'): void {
    if (size <= this.settings.maxCells) return;
    throw new TooLargeProblem(`${what} than ${this.settings.maxCells}.`, 'mdx.max-cells');
  }

  private *named(name: Name): Work<Value> {
    const formula = this.scope.namedSet(name);
    if (!formula) return yield* this.scope.names.resolve(name);
    let set = this.namedSets.get(formula);
    if (set === 'under way') throw new MdxProblem('This set is defined by itself.', name.at);
    this.namedSets.set(formula, 'under way');
    set ??= yield* this.set(formula, this.origin);
    this.namedSets.set(formula, set);
    return set;
  }
}

export function toNumber(value: Scalar, node: Expression): Decimal | null {
  if (typeof value === 'string') throw mismatch('a number', value, node);
  return typeof value === 'boolean' ? new Decimal(Number(value)) : value;
}

export function mismatch(expected: string, value: Value, node: Expression): MdxProblem {
  return new MdxProblem(`Expected ${expected}, but this is ${describe(value)}.`, node.at);
}

function literalValue({ type, text }: Literal): Scalar {
  if (type === 'number') return new Decimal(text);
  return type === 'string' ? text : type === 'boolean' ? text === 'true' : null;
}
