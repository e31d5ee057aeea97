import { Select, TextInput } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { answer, api } from '../api/client';
import { ApiProblem } from '../api/problem';
import { useChange } from '../api/queries';
import { FormDialog } from '../parts/form-dialog';
import { wordsOf } from '../parts/words';
import { useSession } from '../session/session';
import { type BookTree, canMove, type TreeNode } from './book-tree';

export interface Move {
  readonly node: TreeNode;
  readonly parent?: string;
}

export interface BranchPlace {
  readonly server: string;
  readonly store: string;
  readonly branch: string;
  readonly asOfDate?: string;
}

/** The server answers a move that it ignores with success, which here is a failure. */
export async function moveNode(place: BranchPlace, name: string, parent: string): Promise<void> {
  const body = { ...place, tree: { name: parent, children: [{ name }] } };
  const [ignored] = (await answer(api.POST('/api/v1/what-if/book-moves', { body }))).ignored;
  if (ignored) throw new ApiProblem(409, `${name} was not moved: ${wordsOf(ignored.reason).toLowerCase()}.`);
}

interface MoveDialogProps {
  readonly tree: BookTree;
  readonly move: Move;
  /** With no branch, the move starts one. */
  readonly place: Omit<BranchPlace, 'branch'> & { readonly branch: string | undefined };
  readonly taken: readonly string[];
  readonly onMoved: (branch: string) => void;
  readonly onClose: () => void;
}

export function MoveDialog({ tree, move, place, taken, onMoved, onClose }: MoveDialogProps): ReactNode {
  const { node } = move;
  const user = useSession().caller.name;
  const [parent, setParent] = useState(move.parent ?? null);
  const [branch, setBranch] = useState(() => place.branch ?? freeName(user, taken));
  const parents = useMemo(() => parentsFor(tree, node), [tree, node]);
  const change = useChange(() => moveNode({ ...place, branch: branch.trim() }, node.name, parent ?? ''), {
    onSuccess: () => {
      onClose();
      onMoved(branch.trim());
    },
  });
  return (
    <FormDialog
      title={`Move ${node.name}`}
      submitLabel="Move"
      change={change}
      onSubmit={change.mutate}
      onClose={onClose}
    >
      <Select
        label="New parent"
        description={`It is now under ${node.parent ?? 'nothing'}.`}
        required
        searchable
        data-autofocus={!move.parent || undefined}
        limit={100}
        nothingFoundMessage="No node has such a name"
        data={parents}
        value={parent}
        onChange={setParent}
      />
      <TextInput
        label="Branch"
        description="The live tree stays as it is."
        required
        disabled={place.branch !== undefined}
        maxLength={255}
        value={branch}
        onChange={({ target }) => setBranch(target.value)}
      />
    </FormDialog>
  );
}

/** Those on the level of its present parent come first. */
function parentsFor(tree: BookTree, node: TreeNode): string[] {
  const distance = ({ depth }: TreeNode): number => Math.abs(depth - (node.depth - 1));
  return [...tree.values()]
    .filter(({ name }) => canMove(tree, node, name))
    .sort((one, other) => distance(one) - distance(other) || one.depth - other.depth)
    .map(({ name }) => name);
}

function freeName(user: string, taken: readonly string[], number = 1): string {
  const name = `${user} ${number}`;
  return taken.includes(name) ? freeName(user, taken, number + 1) : name;
}
