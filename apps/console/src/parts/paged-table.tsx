import { Button, Group, Text } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { formatCount } from '../amounts/format-amount';
import { DataTable, type TableProps } from './data-table';
import { Loaded } from './states';
import classes from './table.module.css';

interface Page<Row> {
  readonly items: readonly Row[];
  readonly next: string | null;
}

interface Turn {
  readonly cursor: string;
  /** How many rows the earlier pages had. */
  readonly before: number;
}

interface PagedTableProps<Row> extends Omit<TableProps<Row>, 'selection'> {
  /** Names the list and its filters. When it changes, the table returns to its first page. */
  readonly queryKey: readonly unknown[];
  readonly load: (page: { pageSize: number; cursor?: string }, signal: AbortSignal) => Promise<Page<Row>>;
  readonly empty: ReactNode;
  readonly pageSize?: number;
  readonly total?: number;
  readonly refetchInterval?: number | false;
  /** Lets rows of a page be ticked, and draws what can be done with them. */
  readonly bulkActions?: (rows: Row[], clear: () => void) => ReactNode;
}

/** A list that the server filters, sorts and pages, so that its length does not matter. */
export function PagedTable<Row>(props: PagedTableProps<Row>): ReactNode {
  const { queryKey, load, pageSize = 50, total, bulkActions, rowKey } = props;
  const list = JSON.stringify(queryKey);
  const start = { list, cursors: [] as Turn[], ticked: [] as string[] };
  const [state, setState] = useState(start);
  if (state.list !== list) setState(start);
  const { cursors, ticked } = state.list === list ? state : start;
  const { cursor, before = 0 } = cursors.at(-1) ?? {};
  const query = useQuery({
    queryKey: [...queryKey, { pageSize, cursor }],
    queryFn: ({ signal }) => load({ pageSize, cursor }, signal),
    placeholderData: keepPreviousData,
    refetchInterval: props.refetchInterval,
  });
  const turnTo = (next: Turn[]): void => setState({ ...start, cursors: next });
  const tick = (keys: string[]): void => setState({ list, cursors, ticked: keys });
  const isTurning = query.isPlaceholderData;

  return (
    <Loaded query={query}>
      {({ items, next }) => {
        if (items.length === 0 && cursors.length === 0 && next === null) return props.empty;
        const chosen = items.filter((row) => ticked.includes(rowKey(row)));
        return (
          <div className={classes.paged} aria-busy={isTurning}>
            <DataTable
              maxHeight="max(320px, 100dvh - 215px)"
              {...props}
              key={cursor}
              rows={items}
              selection={bulkActions && { keys: ticked, onChange: tick }}
            />
            {(next !== null || cursors.length > 0 || total !== undefined || bulkActions) && (
              <Group className={classes.foot} gap="xs">
                {chosen.length > 0 && <Text fw={600}>{chosen.length} selected</Text>}
                {chosen.length > 0 && bulkActions?.(chosen, () => tick([]))}
                <Text c="dimmed" ml="auto" className="figure">
                  {items.length === 0
                    ? 'None on this page'
                    : `${formatCount(before + 1)}–${formatCount(before + items.length)}`}
                  {total !== undefined && ` of ${formatCount(total)}`}
                </Text>
                <Button
                  variant="default"
                  disabled={cursors.length === 0}
                  onClick={() => turnTo(cursors.slice(0, -1))}
                >
                  Previous
                </Button>
                <Button
                  variant="default"
                  disabled={next === null}
                  onClick={() =>
                    next &&
                    !isTurning &&
                    turnTo([...cursors, { cursor: next, before: before + items.length }])
                  }
                >
                  Next
                </Button>
              </Group>
            )}
          </div>
        );
      }}
    </Loaded>
  );
}
