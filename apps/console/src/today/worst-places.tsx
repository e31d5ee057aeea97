import { Anchor } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGet } from '../api/queries';
import { DataTable } from '../parts/data-table';
import { Panel } from '../parts/screen';
import { EmptyState, Loaded } from '../parts/states';
import { useOpenPlace } from '../status/place-drawer';
import { HEADROOM, PLACE, STATUS, STRUCTURE, UTILIZATION } from '../status/result-columns';
import { placeKey } from '../status/results';

export function WorstPlaces(): ReactNode {
  const openPlace = useOpenPlace();
  const results = useGet('/api/v1/limit-results', {
    query: {
      status: ['BREACH', 'ERROR', 'INCOMPLETE', 'NO_DATA', 'WARNING'],
      sort: 'severity',
      pageSize: 10,
    },
  });
  return (
    <Panel
      title="Places to watch"
      aside={
        <Anchor component={Link} to="/status">
          {results.data?.next ? 'There are more: all results' : 'All results'}
        </Anchor>
      }
    >
      <Loaded query={results}>
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState title="No breach, warning or missing figure among the results" />
          ) : (
            <DataTable
              label="Places to watch"
              rows={items}
              rowKey={placeKey}
              onOpen={openPlace}
              columns={[PLACE, STRUCTURE, STATUS, UTILIZATION, HEADROOM]}
            />
          )
        }
      </Loaded>
    </Panel>
  );
}
