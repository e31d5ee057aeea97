import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Amount } from '../amounts/amount';
import { answer, api, type Schemas } from '../api/client';
import { StructureFilter } from '../inventory/structure-filter';
import type { Column } from '../parts/data-table';
import { PagedTable } from '../parts/paged-table';
import { Panel } from '../parts/screen';
import { EmptyState } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { listOf, SearchInput, useUrlFilters } from '../parts/url-filters';
import { formatTime } from '../parts/words';
import { EXPOSURE, LIMIT, PLACE, STRUCTURE } from './result-columns';

type Breach = Schemas['RestatedBreach'];

const COLUMNS: readonly Column<Breach>[] = [
  { title: 'Date', cell: ({ asOfDate }) => <span className="unbroken">{asOfDate}</span> },
  PLACE,
  STRUCTURE,
  { ...EXPOSURE, title: 'Exposure recorded' },
  { ...LIMIT, title: 'Limit recorded' },
  { title: 'Restated to', cell: ({ restatement }) => <StatusBadge status={restatement.status} /> },
  { title: 'Exposure', numeric: true, cell: ({ restatement }) => <Amount value={restatement.value} /> },
  { title: 'Limit', numeric: true, cell: ({ restatement }) => <Amount value={restatement.limitValue} /> },
  { title: 'When', cell: ({ restatement }) => formatTime(restatement.restatedAt) },
];

/** The breaches that a re-delivery or a backdated limit has cleared. */
export function RestatedList(): ReactNode {
  const [{ search, structureId }, setFilters] = useUrlFilters(
    'search',
    'structureId',
    'in',
    'place',
    'asOfDate',
  );
  const query = { search, structureId: listOf(structureId) };
  return (
    <>
      <Group gap="xs">
        <SearchInput
          label="Search places and limit IDs"
          value={search}
          onChange={(text) => setFilters({ search: text })}
        />
        <StructureFilter />
      </Group>
      <Panel>
        <PagedTable<Breach>
          label="Restated breaches"
          queryKey={['restated-breaches', query]}
          load={(page, signal) =>
            answer(
              api.GET('/api/v1/limit-results/restated-breaches', {
                params: { query: { ...query, ...page } },
                signal,
              }),
            )
          }
          rowKey={(breach) => JSON.stringify([breach.structureId, breach.asOfDate, breach.location])}
          onOpen={(breach) =>
            setFilters({ in: breach.structureId, place: breach.location, asOfDate: breach.asOfDate })
          }
          columns={COLUMNS}
          empty={
            <EmptyState title="No breach has been restated">
              One is listed here when a re-delivery or a backdated limit clears it.
            </EmptyState>
          }
        />
      </Panel>
    </>
  );
}
