import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Amount } from '../amounts/amount';
import type { Schemas } from '../api/client';
import { useGet } from '../api/queries';
import { DataTable } from '../parts/data-table';
import { Panel } from '../parts/screen';
import { Loaded, Notice } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { ScopeLabel } from '../scopes/scope-label';

/** The past results that approving a limit's proposal would change, or ending it on a date. */
export function LimitRestatement({ id, endsOn }: { id: string; endsOn?: string }): ReactNode {
  const query = useGet('/api/v1/limits/{id}/restatement', { path: { id }, query: { endsOn } });
  return (
    <Loaded query={query}>
      {({ from, items, isComplete }) =>
        from !== null && (
          <>
            {!isComplete && (
              <Notice status="WARNING">
                The change reaches more dates or results than can be shown. Others may change too.
              </Notice>
            )}
            {items.length === 0 ? (
              <Text c="dimmed">
                {id} would take effect on {from}. Of the results that were compared and that you may see, none
                would change.
              </Text>
            ) : (
              <Panel title={`Results that ${id} would change, from ${from}`}>
                <DataTable
                  label="Results that would change"
                  rows={items}
                  rowKey={({ asOfDate, location }) => `${asOfDate} ${location}`}
                  maxHeight={280}
                  columns={[
                    { title: 'Date', cell: ({ asOfDate }) => <span className="figure">{asOfDate}</span> },
                    { title: 'Place', cell: ({ location }) => <ScopeLabel scope={location} /> },
                    {
                      title: 'Exposure',
                      numeric: true,
                      cell: ({ before, after }) => <Amount value={(before ?? after)?.value} />,
                    },
                    { title: 'Before', cell: ({ before }) => verdictOf(before) },
                    { title: 'After', cell: ({ after }) => verdictOf(after) },
                  ]}
                />
              </Panel>
            )}
          </>
        )
      }
    </Loaded>
  );
}

function verdictOf(verdict: Schemas['RestatedVerdict'] | null): ReactNode {
  if (!verdict) return 'No limit';
  return (
    <Group gap="xs" wrap="nowrap">
      <StatusBadge status={verdict.status} />
      <Amount value={verdict.limitValue} places="exact" />
    </Group>
  );
}
