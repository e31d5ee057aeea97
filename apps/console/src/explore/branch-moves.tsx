import { Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { useChange, useGet } from '../api/queries';
import { type Column, DataTable } from '../parts/data-table';
import { FirstFew } from '../parts/first-few';
import { Panel } from '../parts/screen';
import { Loaded, ProblemAlert } from '../parts/states';
import type { BookTree } from './book-tree';
import { type BranchPlace, moveNode } from './move-dialog';

type Move = Schemas['BranchMove'];

export function BranchMoves({
  place,
  live,
  mayUndo,
}: {
  place: BranchPlace;
  live: BookTree;
  mayUndo: boolean;
}): ReactNode {
  const query = useGet('/api/v1/what-if/branches/{server}/{branch}', {
    path: { server: place.server, branch: place.branch },
  });
  const liveParentOf = ({ store, name }: Move): string | undefined =>
    store === place.store ? live.get(name)?.parent : undefined;
  const undo = useChange((move: Move) =>
    moveNode({ ...place, asOfDate: move.asOfDate ?? undefined }, move.name, liveParentOf(move) ?? ''),
  );
  const undoing: Column<Move> = {
    title: 'Undo',
    numeric: true,
    cell: (move) =>
      liveParentOf(move) && (
        <Button
          variant="subtle"
          size="compact-xs"
          aria-label={`Move back ${move.name}`}
          disabled={undo.isPending}
          onClick={() => undo.mutate(move)}
        >
          Move back
        </Button>
      ),
  };
  const columns: Column<Move>[] = [
    { title: 'Node', cell: ({ name, asOfDate }) => (asOfDate ? `${name}, on ${asOfDate}` : name) },
    { title: 'From', cell: (move) => liveParentOf(move) ?? '–' },
    { title: 'To', cell: ({ parent }) => parent },
    ...(mayUndo ? [undoing] : []),
  ];
  return (
    <Panel title="Moves">
      <ProblemAlert error={undo.error} />
      <Loaded query={query}>
        {({ moves }) =>
          moves.length === 0 ? (
            <Text c="dimmed" p="sm">
              None. This branch is the same as the live tree.
            </Text>
          ) : (
            <FirstFew items={moves} step={10}>
              {(rows) => (
                <DataTable
                  label="Moves"
                  rows={rows}
                  columns={columns}
                  rowKey={({ store, asOfDate, name }) => JSON.stringify([store, asOfDate, name])}
                />
              )}
            </FirstFew>
          )
        }
      </Loaded>
    </Panel>
  );
}
