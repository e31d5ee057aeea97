import { Button, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { api, type Schemas } from '../api/client';
import { useChange, useGet } from '../api/queries';
import { FormDialog } from '../parts/form-dialog';
import { Panel } from '../parts/screen';
import { EmptyState, Loaded } from '../parts/states';
import { SearchInput, useUrlFilters } from '../parts/url-filters';
import { useMay, useSession } from '../session/session';
import { flatten } from './book-tree';
import { BranchEffects } from './branch-effects';
import { BranchMoves } from './branch-moves';
import { useBranches } from './explore-choices';
import classes from './explore.module.css';
import { type Move, MoveDialog } from './move-dialog';
import { TreeView } from './tree-view';

/** A tree, live or on a branch, beside what the branch would change. */
export function Reorganisation({
  server,
  store,
}: {
  server: Schemas['ServerAnswer'];
  store: string;
}): ReactNode {
  const [{ branch, search }, setFilters] = useUrlFilters('branch', 'search');
  const [move, setMove] = useState<Move>();
  const [isDeleting, setDeleting] = useState(false);
  const user = useSession().caller.name;
  const [mayWork, mayManage] = [useMay('work'), useMay('manage')];
  const branches = useBranches(server.name) ?? [];
  const choice = { server: server.name, store };
  const liveRoots = useGet('/api/v1/what-if/tree', { query: choice }).data?.roots;
  const shown = useGet('/api/v1/what-if/tree', { query: { ...choice, branch } }, { keepPrevious: true });
  const live = useMemo(() => flatten(liveRoots ?? []), [liveRoots]);
  const tree = useMemo(() => flatten(shown.data?.roots ?? []), [shown.data]);
  const isMine = branches.some(({ name, owner }) => name === branch && owner === user);
  const names = branches.map(({ name, owner }) => ({
    value: name,
    label: owner === user ? name : `${name} (${owner})`,
  }));

  return (
    <>
      <Group gap="xs">
        <SearchInput
          label="Search the tree"
          value={search}
          onChange={(text) => setFilters({ search: text })}
        />
        <NativeSelect
          aria-label="Branch"
          data={[{ value: '', label: 'The live tree' }, ...names]}
          value={branch ?? ''}
          onChange={({ target }) => setFilters({ branch: target.value })}
        />
        {branch && mayWork && (isMine || mayManage) && (
          <Button variant="default" onClick={() => setDeleting(true)}>
            Delete the branch
          </Button>
        )}
        {branch && <Text c="dimmed">A branch changes no live figure and opens no incident.</Text>}
      </Group>
      <div className={classes.columns}>
        <Panel title={store} aside={shown.data?.asOfDate && <Text c="dimmed">{shown.data.asOfDate}</Text>}>
          <Loaded query={shown}>
            {() => (
              <TreeView
                tree={tree}
                live={live}
                search={search}
                onMove={mayWork && (!branch || isMine) ? setMove : undefined}
              />
            )}
          </Loaded>
        </Panel>
        {branch ? (
          <Stack gap="sm" miw={0}>
            <BranchMoves place={{ ...choice, branch }} live={live} mayUndo={mayWork && isMine} />
            <BranchEffects server={server} store={store} branch={branch} />
          </Stack>
        ) : (
          <Panel>
            <EmptyState title="Try a reorganisation">
              {mayWork
                ? 'Drag a book onto another desk, or press Move beside it. The move goes on a branch of your own, and'
                : 'Choose a branch, and'}{' '}
              the limits and figures that it would change show here.
            </EmptyState>
          </Panel>
        )}
      </div>
      {move && (
        <MoveDialog
          tree={tree}
          move={move}
          place={{ ...choice, branch }}
          taken={branches.map(({ name }) => name)}
          onMoved={(name) => setFilters({ branch: name })}
          onClose={() => setMove(undefined)}
        />
      )}
      {isDeleting && branch && (
        <DeleteDialog
          server={server.name}
          branch={branch}
          onDeleted={() => setFilters({ branch: null })}
          onClose={() => setDeleting(false)}
        />
      )}
    </>
  );
}

function DeleteDialog({
  onDeleted,
  onClose,
  ...path
}: {
  server: string;
  branch: string;
  onDeleted: () => void;
  onClose: () => void;
}): ReactNode {
  const remove = useChange(
    () => api.DELETE('/api/v1/what-if/branches/{server}/{branch}', { params: { path } }),
    {
      done: 'The branch is deleted.',
      onSuccess: () => {
        onClose();
        onDeleted();
      },
    },
  );
  return (
    <FormDialog
      title={`Delete ${path.branch}?`}
      submitLabel="Delete"
      change={remove}
      onSubmit={remove.mutate}
      onClose={onClose}
    >
      <Text>Its moves are lost. The live tree stays as it is.</Text>
    </FormDialog>
  );
}
