import type { FactValues } from 'countersign/cube/internal';

/** A node of a tree as a caller writes it. */
export interface ParentChildNode {
  readonly name: string;
  readonly children: readonly ParentChildNode[];
}

/** A node of a parent-child store. */
export interface StoredNode {
  readonly name: string;
  /** Null at a root. */
  readonly parent: string | null;
  /** Its live row. A root that is only named as a parent has none. */
  readonly row?: FactValues;
}

export type Tree = ReadonlyMap<string, StoredNode>;

export interface NewParent {
  readonly name: string;
  readonly parent: string;
}

/** Those of the moves whose node and parent are both still in the tree. */
export function applicable<Move extends NewParent>(tree: Tree, moves: readonly Move[]): Move[] {
  return moves.filter(({ name, parent }) => tree.has(name) && tree.has(parent));
}

export function withMoves(tree: Tree, moves: readonly NewParent[]): Tree {
  const moved = new Map(tree);
  for (const { name, parent } of applicable(tree, moves))
    moved.set(name, { ...tree.get(name), name, parent });
  return moved;
}

/** The nodes of one cycle, each followed by its parent and the first repeated at the end, or nothing. */
export function findCycle(tree: Tree): string[] | undefined {
  const rooted = new Set<string>();
  for (const start of tree.keys()) {
    const trail = new Set<string>();
    let name: string | null = start;
    for (; name !== null && !rooted.has(name); name = tree.get(name)?.parent ?? null) {
      if (trail.has(name)) return [...[...trail].slice([...trail].indexOf(name)), name];
      trail.add(name);
    }
    for (const each of trail) rooted.add(each);
  }
  return undefined;
}

export function printCycle(cycle: readonly string[]): string {
  const shown = cycle.length > 10 ? [...cycle.slice(0, 9), '…'] : cycle;
  return shown.join(' under ');
}

/** The names of each node's children, with the roots under null. */
export function childrenOf(tree: Tree): Map<string | null, string[]> {
  const children = new Map<string | null, string[]>();
  for (const { name, parent } of tree.values())
    if (!children.get(parent)?.push(name)) children.set(parent, [name]);
  return children;
}
