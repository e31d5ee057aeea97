import { sameName } from '../members/cube-names.js';
import type { Member } from '../members/member.js';
import type { Expression } from '../syntax/syntax-tree.js';

/**
 * Whether a member's cells are certainly empty where there are no facts. That holds for a stored member, and for
 * plain arithmetic on measures. A constant or a look at the day before can have a value anywhere.
 */
export function needsFacts({ definition, tree }: Member): boolean {
  if (!definition) return true;
  if (tree.hierarchy) return false;
  const verdicts = new Map<Expression, boolean>();
  const judge = (node: Expression): boolean => {
    // A formula that is met again while it is being judged counts as able to have a value.
    if (!verdicts.has(node)) verdicts.set(node, false).set(node, isEmptyWithoutFacts(node));
    return verdicts.get(node) === true;
  };
  const isEmptyWithoutFacts = (node: Expression): boolean => {
    if (node.kind === 'literal') return node.type === 'null';
    if (node.kind === 'name') {
      if (node.parts.length !== 2 || !sameName(node.parts[0], tree.name)) return false;
      const formula = tree.calculated.find(({ name }) => sameName(node.parts[1], name))?.definition?.formula;
      return !formula || judge(formula);
    }
    if (node.name === '*' || node.name === '/') return node.args.some(judge);
    return ['+', '-', '()'].includes(node.name) && node.args.every(judge);
  };
  return judge(definition.formula);
}
