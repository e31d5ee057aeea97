import { Group, NativeSelect, Text, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { addressOf, answer, api } from '../api/client';
import { type ParametersOf, useGet } from '../api/queries';
import { CountFilter } from '../parts/count-filter';
import { PagedTable } from '../parts/paged-table';
import { Panel } from '../parts/screen';
import { EmptyState } from '../parts/states';
import { listOf, SearchInput, useUrlFilters, useUrlSorting } from '../parts/url-filters';
import { wordsOf } from '../parts/words';
import { ScopeLabel } from '../scopes/scope-label';
import { useMay } from '../session/session';
import { DecisionButtons } from '../workflow/decision-buttons';
import { InventoryFrame } from './inventory-frame';
import { type Limit, LimitStatus, LimitSummary, LimitValue } from './limit-cells';
import { LimitDrawer } from './limit-drawer';
import { LimitForm } from './limit-form';
import { StructureFilter, useStructureNames } from './structure-filter';

type Query = NonNullable<ParametersOf<'/api/v1/limits'>['query']>;
type Filter = NonNullable<ParametersOf<'/api/v1/limits/export'>['query']>;

const VIEW_FILTERS: Readonly<Record<string, Filter>> = {
  pending: { pending: true },
  mine: { pending: true },
  rejected: { rejected: true },
  ended: { lifecycle: ['DELETED', 'EXPIRED'] },
};
const TYPES = [
  { value: '', label: 'Official and temporary' },
  { value: 'OFFICIAL', label: 'Official' },
  { value: 'TEMPORARY', label: 'Temporary' },
];

export function LimitList(): ReactNode {
  const [{ search, view, structureId, limitType, inForceOn }, setFilters] = useUrlFilters(
    'search',
    'view',
    'structureId',
    'limitType',
    'inForceOn',
    'limit',
  );
  const mayWork = useMay('work');
  const structureNameOf = useStructureNames();
  const narrowing: Filter = {
    search,
    structureId: listOf(structureId),
    limitType: listOf(limitType),
    inForceOn,
  };
  const filter = { ...narrowing, ...VIEW_FILTERS[view ?? ''] };
  const sorting = useUrlSorting({ sort: 'id', order: 'asc' });
  const query = {
    ...filter,
    waitingForMe: view === 'mine' || undefined,
    sort: sorting.sort,
    order: sorting.order,
  } as Query;
  const counts = useGet('/api/v1/limits/summary', { query: narrowing }, { keepPrevious: true }).data;
  const choices = [
    { label: 'All', count: counts?.total },
    { value: 'pending', label: 'Awaiting approval', count: counts?.pending },
    { value: 'mine', label: 'Waiting for me' },
    { value: 'rejected', label: 'Rejected' },
    { value: 'ended', label: 'Deleted or expired' },
  ];
  const form = (close: () => void): ReactNode => <LimitForm start={{ structureId }} onClose={close} />;

  return (
    <InventoryFrame
      kind="limits"
      exportAddress={addressOf('/api/v1/limits/export', { query: filter })}
      create={mayWork ? { label: 'New limit', form } : undefined}
    >
      <Group gap="xs">
        <SearchInput
          label="Search IDs, names and scopes"
          value={search}
          onChange={(text) => setFilters({ search: text })}
        />
        <StructureFilter />
        <NativeSelect
          aria-label="Type"
          data={TYPES}
          value={limitType ?? ''}
          onChange={({ target }) => setFilters({ limitType: target.value })}
        />
        <TextInput
          aria-label="In force on"
          type="date"
          max="9999-12-31"
          leftSection={
            <Text size="xs" c="dimmed">
              In force on
            </Text>
          }
          leftSectionWidth={78}
          leftSectionPointerEvents="none"
          value={inForceOn ?? ''}
          onChange={({ target }) => setFilters({ inForceOn: target.value })}
        />
        <CountFilter
          label="Which limits"
          choices={choices}
          value={view}
          onChange={(value) => setFilters({ view: value })}
        />
      </Group>
      <Panel>
        <PagedTable<Limit>
          label="Limits"
          queryKey={['limits', query]}
          load={(page, signal) =>
            answer(api.GET('/api/v1/limits', { params: { query: { ...query, ...page } }, signal }))
          }
          total={choices.find(({ value }) => value === view)?.count}
          rowKey={({ id }) => id}
          sorting={sorting}
          onOpen={({ id }) => setFilters({ limit: id })}
          empty={
            <EmptyState title="No limits here">
              Nothing that you may see matches these filters.
              {mayWork && ' A limit is proposed with New limit, or many with Upload.'}
            </EmptyState>
          }
          bulkActions={(limits, clear) => (
            <DecisionButtons
              kind="limits"
              objects={limits}
              onDone={clear}
              summary={<LimitSummary limits={limits} />}
            />
          )}
          columns={[
            {
              title: 'Limit',
              sort: ['name', 'asc'],
              cell: ({ id, name }) => <span title={id}>{name ?? id}</span>,
            },
            { title: 'Structure', sort: ['structureName', 'asc'], cell: structureNameOf },
            {
              title: 'Scope',
              sort: ['scope', 'asc'],
              cell: ({ scope }) => (
                <Text span lineClamp={2}>
                  <ScopeLabel scope={scope} />
                </Text>
              ),
            },
            {
              title: 'Value',
              sort: ['limitValue', 'desc'],
              numeric: true,
              cell: (limit) => <LimitValue limit={limit} />,
            },
            { title: 'Type', sort: ['limitType', 'desc'], cell: (limit) => wordsOf(limit.limitType ?? '') },
            {
              title: 'From',
              sort: ['startDate', 'desc'],
              cell: ({ startDate }) => <span className="figure">{startDate}</span>,
            },
            {
              title: 'To',
              sort: ['endDate', 'asc'],
              cell: ({ endDate }) => <span className="figure">{endDate ?? '–'}</span>,
            },
            {
              title: 'Status',
              sort: ['status', 'desc'],
              cell: (limit) => <LimitStatus limit={limit} />,
            },
          ]}
        />
      </Panel>
      <LimitDrawer />
    </InventoryFrame>
  );
}
