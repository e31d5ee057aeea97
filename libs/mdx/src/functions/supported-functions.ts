import { suggestNearest } from 'countersign/platform/internal';
import type { MdxFunction } from '../evaluation/evaluator.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import { type Expression, walk } from '../syntax/syntax-tree.js';
import { crossjoin } from './crossjoin.js';
import { memberFunctions } from './member-functions.js';
import { operators } from './operators.js';
import { orderingFunctions } from './ordering-functions.js';
import { setFunctions } from './set-functions.js';
import { treeFunctions } from './tree-functions.js';
import { valueFunctions } from './value-functions.js';

const ALL = {
  Crossjoin: crossjoin,
  ...memberFunctions,
  ...operators,
  ...orderingFunctions,
  ...setFunctions,
  ...treeFunctions,
  ...valueFunctions,
};

/** By their names in lower case. */
export const FUNCTIONS: ReadonlyMap<string, MdxFunction> = new Map(
  Object.entries(ALL).map(([name, each]) => [name.toLowerCase(), each]),
);

const WORDS = Object.keys(ALL)
  .filter((name) => /[a-z]{2}/.test(name))
  .map(withoutDot);

/** Refuses an unknown function or a wrong number of arguments, even in a branch that the data would never reach. */
export function checkFunctions(expressions: readonly Expression[]): void {
  for (const [node] of walk(expressions)) {
    if (node.kind !== 'call') continue;
    const name = withoutDot(node.name);
    const arity = FUNCTIONS.get(node.name.toLowerCase())?.arity;
    if (!arity) {
      throw new MdxProblem(
        `The function ${name} is not supported here.${suggestNearest(name, WORDS)}`,
        node.at,
      );
    }
    if (node.args.length >= arity[0] && node.args.length <= arity[1]) continue;
    const [least, most] = arity.map((count) => (name === node.name ? count : count - 1));
    const count = most === Infinity ? `at least ${least}` : least === most ? least : `${least} to ${most}`;
    throw new MdxProblem(`${name} takes ${count} arguments.`, node.at);
  }
}

function withoutDot(name: string): string {
  return name.replace(/^\./, '');
}
