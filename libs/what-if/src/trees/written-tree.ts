import { InvalidProblem, TooLargeProblem } from 'countersign/platform/internal';
import type { WhatIfSettings } from '../what-if-settings.js';
import { childrenOf, type ParentChildNode, type Tree } from './tree.js';

const MAX_NAME_LENGTH = 1000;

/** Checks a caller's tree. Fields besides `name` and `children` are ignored. */
export function readTree(written: unknown, settings: WhatIfSettings): ParentChildNode {
  const seen = new Set<string>();
  const read = (node: unknown, place: string, depth: number): ParentChildNode => {
    checkDepth(depth, settings);
    const fields = (node ?? {}) as { name?: unknown; children?: unknown };
    const [name, children] = [nameOf(fields.name), fields.children ?? []];
    if (name === undefined)
      refuse(`${place}.name`, `A node needs a name of 1 to ${MAX_NAME_LENGTH} characters.`, 'Name it.');
    if (!Array.isArray(children))
      refuse(
        `${place}.children`,
        `The children of "${name}" are not a list.`,
        'Give a list of nodes, or none.',
      );
    if (seen.has(name))
      refuse(
        `${place}.name`,
        `The node "${name}" is in the tree twice.`,
        'Give it one parent, and no cycle.',
      );
    checkSize(seen.add(name).size, settings);
    return {
      name,
      children: children.map((child, at) => read(child, `${place}.children[${at}]`, depth + 1)),
    };
  };
  return read(written, 'tree', 1);
}

/** A stored tree in the form that `readTree` takes, one for each root. */
export function writeTree(tree: Tree, settings: WhatIfSettings): ParentChildNode[] {
  const children = childrenOf(tree);
  const under = (parent: string | null, depth: number): ParentChildNode[] =>
    (children.get(parent) ?? []).sort().map((name) => {
      checkDepth(depth, settings);
      return { name, children: under(name, depth + 1) };
    });
  return under(null, 1);
}

export function checkSize(nodes: number, { maxNodes }: WhatIfSettings): void {
  if (nodes > maxNodes) throw new TooLargeProblem(`A tree may have ${maxNodes} nodes.`, 'what-if.max-nodes');
}

function checkDepth(depth: number, { maxDepth }: WhatIfSettings): void {
  if (depth > maxDepth) throw new TooLargeProblem(`A tree may be ${maxDepth} deep.`, 'what-if.max-depth');
}

function nameOf(written: unknown): string | undefined {
  const name = Number.isSafeInteger(written) ? String(written) : written;
  if (typeof name !== 'string' || name.length > MAX_NAME_LENGTH) return undefined;
  return name.trim() || undefined;
}

function refuse(fieldName: string, reason: string, action: string): never {
  throw new InvalidProblem({ fieldName, reason, action });
}
