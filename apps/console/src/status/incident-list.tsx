import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { shareOrDash } from '../amounts/format-amount';
import { answer, api, type Schemas } from '../api/client';
import { type ParametersOf, useGet } from '../api/queries';
import { StructureFilter } from '../inventory/structure-filter';
import { CountFilter } from '../parts/count-filter';
import type { Column } from '../parts/data-table';
import { PagedTable } from '../parts/paged-table';
import { Panel } from '../parts/screen';
import { EmptyState } from '../parts/states';
import { listOf, SearchInput, useUrlFilters, useUrlSorting } from '../parts/url-filters';
import { DecisionButtons } from '../workflow/decision-buttons';
import { IncidentBadges } from './incident-badges';
import { IncidentSummary } from './incident-summary';
import { useOpenPlace } from './place-drawer';
import { EXPOSURE, LIMIT, PLACE, STRUCTURE } from './result-columns';
import { UtilizationBar } from './utilization-bar';

type Incident = Schemas['IncidentAnswer'];
type Query = NonNullable<ParametersOf<'/api/v1/incidents'>['query']>;

const VIEWS = [
  { value: undefined, label: 'Open', counted: 'open', query: { isOpen: true } },
  { value: 'review', label: 'To review', counted: 'awaitingReview', query: { awaitsReview: true } },
  { value: 'escalated', label: 'Escalated', counted: 'escalated', query: { escalated: true } },
  {
    value: 'unjudged',
    label: 'No longer judged',
    counted: 'flagged',
    query: { isOpen: true, flag: ['NO_LIMIT', 'NO_DATA', 'ERROR', 'INCOMPLETE'] },
  },
  { value: 'all', label: 'All', counted: 'total', query: {} },
] as const;

const UTILIZATION: Column<Incident> = {
  title: 'Utilization',
  numeric: true,
  sort: ['utilization', 'desc'],
  cell: ({ utilization, resultStatus }) => <UtilizationBar share={utilization} status={resultStatus} />,
};

const COLUMNS: readonly Column<Incident>[] = [
  PLACE,
  STRUCTURE,
  { title: 'Status', cell: (incident) => <IncidentBadges incident={incident} /> },
  UTILIZATION,
  EXPOSURE,
  LIMIT,
  {
    title: 'Peak',
    numeric: true,
    sort: ['peakUtilization', 'desc'],
    cell: ({ peakUtilization: peak }) => shareOrDash(peak),
  },
  {
    title: 'Days in breach',
    numeric: true,
    sort: ['daysInBreach', 'desc'],
    cell: ({ daysInBreach }) => daysInBreach || '–',
  },
  { title: 'Figures of', numeric: true, cell: ({ asOfDate }) => asOfDate },
];

export function IncidentList(): ReactNode {
  const [filters, setFilters] = useUrlFilters('search', 'view', 'structureId');
  const { search } = filters;
  const sorting = useUrlSorting({ sort: 'utilization', order: 'desc' });
  const openPlace = useOpenPlace();
  const view = VIEWS.find(({ value }) => value === filters.view) ?? VIEWS[0];
  const places = { search, structureId: listOf(filters.structureId) };
  const query = { ...places, ...view.query, sort: sorting.sort, order: sorting.order } as Query;
  const counts = useGet('/api/v1/incidents/summary', { query: places }, { keepPrevious: true }).data;

  return (
    <>
      <Group gap="xs">
        <SearchInput
          label="Search places and limit IDs"
          value={search}
          onChange={(text) => setFilters({ search: text })}
        />
        <StructureFilter />
        <CountFilter
          label="Which incidents"
          value={view.value}
          onChange={(value) => setFilters({ view: value })}
          choices={VIEWS.map(({ value, label, counted }) => ({ value, label, count: counts?.[counted] }))}
        />
      </Group>
      <Panel>
        <PagedTable<Incident>
          label="Incidents"
          queryKey={['incidents', query]}
          load={(page, signal) =>
            answer(api.GET('/api/v1/incidents', { params: { query: { ...query, ...page } }, signal }))
          }
          total={counts?.[view.counted]}
          rowKey={({ id }) => id}
          onOpen={openPlace}
          sorting={sorting}
          columns={COLUMNS}
          empty={
            <EmptyState title="No incidents here">
              A warning or a breach opens one when limits are evaluated.
            </EmptyState>
          }
          bulkActions={(incidents, clear) => (
            <DecisionButtons
              kind="incidents"
              objects={incidents}
              onDone={clear}
              summary={<IncidentSummary incidents={incidents} />}
            />
          )}
        />
      </Panel>
    </>
  );
}
