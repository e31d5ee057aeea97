import { MdxProblem } from '../syntax/mdx-problem.js';
import type { Call, Expression } from '../syntax/syntax-tree.js';

/** An argument that the function's arity guarantees. */
export function argument(call: Call, index: number): Expression {
  return call.args[index] as Expression;
}

/** The keyword that an argument is, such as `BDESC`, if it is a bare word. */
export function keywordOf(node: Expression | undefined): string | undefined {
  return node?.kind === 'name' && node.endsBare && node.parts.length === 1
    ? node.parts[0]?.toUpperCase()
    : undefined;
}

/** An optional argument that must be one of some keywords. */
export function keyword<Word extends string>(
  call: Call,
  index: number,
  words: readonly Word[],
): Word | undefined {
  const node = call.args[index];
  const word = words.find((each) => each === keywordOf(node));
  if (node && !word) throw new MdxProblem(`${call.name} takes one of ${words.join(', ')} here.`, node.at);
  return word;
}
