import { readFileSync } from 'node:fs';
import { shippedPath, TooLargeProblem } from 'countersign/platform/internal';
import peggy from 'peggy';
import type { MdxSettings } from '../mdx-settings.js';
import { MdxProblem } from './mdx-problem.js';
import { type Expression, expressionsOf, selectsOf, type Statement, walk } from './syntax-tree.js';

type Bounds = Pick<MdxSettings, 'maxLength' | 'maxDepth'>;

const AXES = ['COLUMNS', 'ROWS', 'PAGES', 'SECTIONS', 'CHAPTERS'];
/** After a dot and without brackets, these are properties and not the names of members. */
const PROPERTIES = new Set([
  ...['members', 'children', 'parent', 'defaultmember', 'currentmember', 'prevmember', 'nextmember'],
  ...['membervalue', 'member_value', 'member_caption'],
]);

let parser: peggy.Parser | undefined;

export function parseStatement(text: string, bounds: Bounds): Statement {
  const statement = parse(text, 'Statement', bounds) as Statement;
  if (selectsOf(statement).length > bounds.maxDepth) throw tooDeep();
  checkDepth(expressionsOf(statement), bounds);
  return statement;
}

/** Reads a set or a member by itself, as a saved filter is. */
export function parseExpression(text: string, bounds: Bounds): Expression {
  const expression = parse(text, 'WholeExpression', bounds) as Expression;
  checkDepth([expression], bounds);
  return expression;
}

export function tooDeep(): TooLargeProblem {
  return new TooLargeProblem(
    'The query is nested too deeply, or a definition needs itself.',
    'mdx.max-depth',
  );
}

export function isStackOverflow(error: unknown): boolean {
  return (error as Error | undefined)?.message === 'Maximum call stack size exceeded';
}

function parse(text: string, startRule: string, { maxLength }: Bounds): unknown {
  if (text.length > maxLength) {
    throw new TooLargeProblem(`The query has more than ${maxLength} characters.`, 'mdx.max-length');
  }
  parser ??= peggy.generate(readFileSync(shippedPath('libs/mdx/src/syntax/mdx.peggy'), 'utf8'), {
    allowedStartRules: ['Statement', 'WholeExpression'],
  });
  try {
    return parser.parse(text, { startRule, axes: AXES, properties: PROPERTIES });
  } catch (error) {
    if (isStackOverflow(error)) throw tooDeep();
    if (!(error instanceof parser.SyntaxError)) throw error;
    const { line, column } = error.location.start;
    throw new MdxProblem(error.message, { line, column });
  }
}

function checkDepth(expressions: readonly Expression[], { maxDepth }: Bounds): void {
  for (const [, depth] of walk(expressions)) if (depth > maxDepth) throw tooDeep();
}
