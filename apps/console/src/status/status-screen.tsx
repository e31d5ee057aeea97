import type { ReactNode } from 'react';
import { Amount } from '../amounts/amount';
import { answer, api, type Schemas } from '../api/client';
import { PagedTable } from '../parts/paged-table';
import { Panel, Screen } from '../parts/screen';
import { EmptyState } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { SearchInput, useUrlFilters } from '../parts/url-filters';

export default function StatusScreen(): ReactNode {
  const [filters, setFilters] = useUrlFilters('search');
  return (
    <Screen title="Status">
      <SearchInput
        label="Search places"
        value={filters.search}
        onChange={(search) => setFilters({ search })}
      />
      <Panel>
        <PagedTable<Schemas['ResultAnswer']>
          label="Results"
          queryKey={['results', filters]}
          load={(page, signal) =>
            answer(
              api.GET('/api/v1/limit-results', {
                params: { query: { ...filters, ...page, sort: 'severity' } },
                signal,
              }),
            )
          }
          rowKey={({ structureId, location }) => `${structureId} ${location}`}
          empty={<EmptyState title="No results" />}
          columns={[
            { title: 'Place', cell: ({ location }) => location },
            { title: 'Structure', cell: ({ structureName }) => structureName },
            { title: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
            { title: 'Exposure', numeric: true, cell: ({ value }) => <Amount value={value} /> },
            { title: 'Limit', numeric: true, cell: ({ limitValue }) => <Amount value={limitValue} /> },
          ]}
        />
      </Panel>
    </Screen>
  );
}
