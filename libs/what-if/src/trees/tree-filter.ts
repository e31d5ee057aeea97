import { Injectable } from '@nestjs/common';
import type { NewParent, ParentChildNode, Tree } from './tree.js';

export interface IgnoredNode {
  readonly name: string;
  /** `UNKNOWN_NODE`, `UNKNOWN_PARENT`, `OUTSIDE_RESTRICTIONS`, or one of a custom filter's. */
  readonly reason: string;
  /** The parent under which the caller's tree has it, unless it is that tree's root. */
  readonly parent: string | null;
}

export interface TreeDiff {
  readonly moved: readonly NewParent[];
  readonly ignored: readonly IgnoredNode[];
}

/**
 * Finds the moves that a changed tree asks for. Whatever it answers, restrictions hold and a cycle is refused.
 *
 * @example
 * class BooksOnly extends BookNodeTreeFilter {
 *   override filterNodesByDiff(newTree: ParentChildNode, currentTree: Tree): TreeDiff {
 *     const { moved, ignored } = super.filterNodesByDiff(newTree, currentTree);
 *     const isBook = ({ name }: NewParent): boolean => currentTree.get(name)?.row?.Kind === 'Book';
 *     const others = moved.filter((move) => !isBook(move)).map((move) => ({ ...move, reason: 'NOT_A_BOOK' }));
 *     return { moved: moved.filter(isBook), ignored: [...ignored, ...others] };
 *   }
 * }
 */
export abstract class ParentChildNodeTreeFilter {
  /** `currentTree` is the tree on the branch so far, as far as the caller may see it. */
  abstract filterNodesByDiff(newTree: ParentChildNode, currentTree: Tree): TreeDiff | Promise<TreeDiff>;
}

/** Moves each node that exists and whose parent differs. The new tree's root stays where it is. */
@Injectable()
export class BookNodeTreeFilter extends ParentChildNodeTreeFilter {
  filterNodesByDiff(newTree: ParentChildNode, currentTree: Tree): TreeDiff {
    const moved: NewParent[] = [];
    const ignored: IgnoredNode[] = [];
    const visit = ({ name, children }: ParentChildNode, parent: string | null): void => {
      const current = currentTree.get(name);
      if (!current) ignored.push({ name, parent, reason: 'UNKNOWN_NODE' });
      else if (parent !== null && !currentTree.has(parent))
        ignored.push({ name, parent, reason: 'UNKNOWN_PARENT' });
      else if (parent !== null && parent !== current.parent) moved.push({ name, parent });
      for (const child of children) visit(child, name);
    };
    visit(newTree, null);
    return { moved, ignored };
  }
}
