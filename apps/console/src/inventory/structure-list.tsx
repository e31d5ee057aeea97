import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatCount } from '../amounts/format-amount';
import { addressOf, answer, api, type Schemas } from '../api/client';
import { CountFilter } from '../parts/count-filter';
import { PagedTable } from '../parts/paged-table';
import { Panel } from '../parts/screen';
import { EmptyState } from '../parts/states';
import { SearchInput, useUrlFilters } from '../parts/url-filters';
import { wordsOf } from '../parts/words';
import { useMay } from '../session/session';
import { InventoryFrame } from './inventory-frame';
import { StructureDrawer } from './structure-drawer';
import { StructureForm } from './structure-form';
import { KINDS, POLLING, thresholdOf } from './structure-words';

type Structure = Schemas['StructureAnswer'];

const VIEWS = [{ label: 'Active' }, { value: 'ended', label: 'Deleted or expired' }];

export function StructureList(): ReactNode {
  const [{ search, view }, setFilters] = useUrlFilters('search', 'view', 'structure');
  const mayManage = useMay('manage');
  const status: Structure['status'][] | undefined = view === 'ended' ? ['DELETED', 'EXPIRED'] : undefined;
  const query = { search, status };
  const form = (close: () => void): ReactNode => <StructureForm onClose={close} />;

  return (
    <InventoryFrame
      kind="limit-structures"
      exportAddress={addressOf('/api/v1/limit-structures/export', { query })}
      create={mayManage ? { label: 'New structure', form } : undefined}
    >
      <Group gap="xs">
        <SearchInput
          label="Search structures"
          value={search}
          onChange={(text) => setFilters({ search: text })}
        />
        <CountFilter
          label="Which structures"
          choices={VIEWS}
          value={view}
          onChange={(value) => setFilters({ view: value })}
        />
      </Group>
      <Panel>
        <PagedTable<Structure>
          label="Structures"
          queryKey={['structures', query]}
          load={(page, signal) =>
            answer(api.GET('/api/v1/limit-structures', { params: { query: { ...query, ...page } }, signal }))
          }
          rowKey={({ id }) => id}
          onOpen={({ id }) => setFilters({ structure: id })}
          empty={
            <EmptyState title="No structures here">
              A structure says what is measured, how it is judged and who approves its limits.
            </EmptyState>
          }
          columns={[
            { title: 'Structure', cell: ({ name }) => name },
            { title: 'Group', cell: ({ group }) => group ?? '–' },
            { title: 'Measure', cell: ({ measure }) => measure },
            { title: 'Levels', cell: ({ scopeKeys }) => scopeKeys.join(', ') },
            { title: 'Kind', cell: ({ kpiType }) => KINDS[kpiType] },
            { title: 'Evaluated', cell: ({ pollingFrequency }) => POLLING[pollingFrequency] },
            { title: 'Approval', cell: ({ workflowType }) => wordsOf(workflowType ?? '') },
            { title: 'Warns at', numeric: true, cell: thresholdOf },
            { title: 'Limits', numeric: true, cell: ({ limitCount }) => formatCount(limitCount) },
          ]}
        />
      </Panel>
      <StructureDrawer />
    </InventoryFrame>
  );
}
