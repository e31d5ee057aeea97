import { Button } from '@mantine/core';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { type DragEvent, type ReactNode, useState } from 'react';
import { FirstFew } from '../parts/first-few';
import { EmptyState } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { type BookTree, canMove, type TreeNode, visibleNodes } from './book-tree';
import classes from './explore.module.css';
import type { Move } from './move-dialog';

/** A tree of up to this many nodes starts fully open. */
const NODES_AT_ONCE = 200;

interface TreeViewProps {
  readonly tree: BookTree;
  readonly live: BookTree;
  readonly search: string | undefined;
  /** Absent if nothing may be moved. */
  readonly onMove?: (move: Move) => void;
}

export function TreeView({ tree, live, search, onMove }: TreeViewProps): ReactNode {
  const [opened, setOpened] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [dragged, setDragged] = useState<TreeNode>();
  const [target, setTarget] = useState<string>();
  const isOpen = ({ name, depth }: TreeNode): boolean =>
    opened.get(name) ?? (depth === 0 || tree.size <= NODES_AT_ONCE);
  const nodes = visibleNodes(tree, isOpen, search);
  const dragging = (node: TreeNode): object => ({
    draggable: node.parent !== undefined,
    onDragStart: ({ dataTransfer }: DragEvent) => {
      dataTransfer.setData('text/plain', node.name);
      setDragged(node);
    },
    onDragEnd: () => {
      setDragged(undefined);
      setTarget(undefined);
    },
    onDragOver: (event: DragEvent) => {
      const accepts = dragged !== undefined && canMove(tree, dragged, node.name);
      if (accepts) event.preventDefault();
      setTarget(accepts ? node.name : undefined);
    },
    onDrop: (event: DragEvent) => {
      event.preventDefault();
      if (dragged) onMove?.({ node: dragged, parent: node.name });
    },
  });
  if (nodes.length === 0)
    return <EmptyState title={search ? 'No node has such a name' : 'The tree is empty'} />;

  return (
    <FirstFew items={nodes} step={NODES_AT_ONCE}>
      {(shown) => (
        <ul className={classes.tree} aria-label="Book tree">
          {shown.map((node) => {
            const { name, parent, depth, isLeaf } = node;
            const liveParent = live.get(name)?.parent;
            const isExpanded = Boolean(search) || isOpen(node);
            const Chevron = isExpanded ? ChevronDown : ChevronRight;
            return (
              <li
                key={name}
                aria-level={depth + 1}
                data-target={target === name || undefined}
                style={{ paddingLeft: 12 + 18 * depth }}
                {...(onMove && dragging(node))}
              >
                {isLeaf ? (
                  <span className={classes.leaf}>{name}</span>
                ) : (
                  <button
                    type="button"
                    className={classes.twisty}
                    aria-expanded={isExpanded}
                    onClick={() => setOpened(new Map(opened).set(name, !isOpen(node)))}
                  >
                    <Chevron size={14} aria-hidden />
                    {name}
                  </button>
                )}
                {liveParent !== undefined && liveParent !== parent && (
                  <StatusBadge status="MOVED" label={`From ${liveParent}`} />
                )}
                {onMove && parent !== undefined && (
                  <Button
                    className={classes.move}
                    variant="subtle"
                    size="compact-xs"
                    aria-label={`Move ${name}`}
                    onClick={() => onMove({ node })}
                  >
                    Move
                  </Button>
                )}
              </li>
            );
          })}
        </ul>
      )}
    </FirstFew>
  );
}
