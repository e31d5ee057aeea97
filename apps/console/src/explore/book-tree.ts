import type { Schemas } from '../api/client';

export interface TreeNode {
  readonly name: string;
  readonly parent: string | undefined;
  readonly depth: number;
  readonly isLeaf: boolean;
}

/** Every node by name, each just after its parent or its elder sibling's descendants. */
export type BookTree = ReadonlyMap<string, TreeNode>;

export function flatten(roots: readonly Schemas['BookNode'][]): BookTree {
  const tree = new Map<string, TreeNode>();
  const add = (
    { name, children = [] }: Schemas['BookNode'],
    parent: string | undefined,
    depth: number,
  ): void => {
    tree.set(name, { name, parent, depth, isLeaf: children.length === 0 });
    for (const child of children) add(child, name, depth + 1);
  };
  for (const root of roots) add(root, undefined, 0);
  return tree;
}

/** Nearest first. */
export function ancestorsOf(tree: BookTree, name: string): string[] {
  const parent = tree.get(name)?.parent;
  return parent === undefined ? [] : [parent, ...ancestorsOf(tree, parent)];
}

/** A node cannot go under itself, under what lies beneath it, or where it already is. */
export function canMove(tree: BookTree, node: TreeNode, parent: string): boolean {
  return parent !== node.name && parent !== node.parent && !ancestorsOf(tree, parent).includes(node.name);
}

/** A search shows the nodes that match with the way to them, whatever is open. */
export function visibleNodes(tree: BookTree, isOpen: (node: TreeNode) => boolean, search = ''): TreeNode[] {
  const nodes = [...tree.values()];
  if (search !== '') {
    const matches = nodes.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
    const wanted = new Set(matches.flatMap(({ name }) => [name, ...ancestorsOf(tree, name)]));
    return nodes.filter(({ name }) => wanted.has(name));
  }
  const open = new Set<string | undefined>([undefined]);
  return nodes.filter((node) => {
    if (open.has(node.parent) && isOpen(node)) open.add(node.name);
    return open.has(node.parent);
  });
}
