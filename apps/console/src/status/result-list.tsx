import { Group, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api } from '../api/client';
import { type ParametersOf, useGet } from '../api/queries';
import { StructureFilter } from '../inventory/structure-filter';
import { CountFilter } from '../parts/count-filter';
import { PagedTable } from '../parts/paged-table';
import { Panel } from '../parts/screen';
import { EmptyState } from '../parts/states';
import { listOf, SearchInput, useUrlFilters, useUrlSorting } from '../parts/url-filters';
import { wordsOf } from '../parts/words';
import { EvaluationNotices } from './evaluation-notices';
import { useOpenPlace } from './place-drawer';
import { EXPOSURE, HEADROOM, LIMIT, PLACE, STATUS, STRUCTURE, UTILIZATION } from './result-columns';
import { placeKey, type Result, statusesIn, totalOf } from './results';

type Query = NonNullable<ParametersOf<'/api/v1/limit-results'>['query']>;

export function ResultList(): ReactNode {
  const [filters, setFilters] = useUrlFilters('search', 'status', 'structureId', 'asOfDate');
  const { search, status, asOfDate } = filters;
  const sorting = useUrlSorting({ sort: 'severity', order: 'desc' });
  const openPlace = useOpenPlace();
  const today = useGet('/api/v1/as-of-date', {}).data?.asOfDate;
  const places = { search, asOfDate, structureId: listOf(filters.structureId) };
  const query = { ...places, status: listOf(status), sort: sorting.sort, order: sorting.order } as Query;
  const summary = useGet(
    '/api/v1/limit-results/summary',
    { query: { ...places, by: ['status'] } },
    { keepPrevious: true },
  ).data;
  const countOf = (wanted?: string): number | undefined =>
    summary?.items
      .filter((row) => !wanted || row.status === wanted)
      .reduce((sum, { counts }) => sum + totalOf(counts), 0);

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
          label="Status"
          value={status}
          onChange={(value) => setFilters({ status: value })}
          choices={[
            { label: 'All', count: countOf() },
            ...statusesIn(summary?.items.map(({ counts }) => counts) ?? []).map((value) => ({
              value,
              status: value,
              label: wordsOf(value),
              count: countOf(value),
            })),
          ]}
        />
        <TextInput
          type="date"
          ml="auto"
          aria-label="Date"
          max={today ?? undefined}
          value={asOfDate ?? today ?? ''}
          onChange={({ target }) => setFilters({ asOfDate: target.value === today ? null : target.value })}
        />
      </Group>
      <EvaluationNotices asOfDate={asOfDate} />
      <Panel>
        <PagedTable<Result>
          label="Results"
          queryKey={['results', query]}
          load={(page, signal) =>
            answer(api.GET('/api/v1/limit-results', { params: { query: { ...query, ...page } }, signal }))
          }
          total={countOf(status)}
          rowKey={placeKey}
          onOpen={openPlace}
          sorting={sorting}
          columns={[
            PLACE,
            STRUCTURE,
            STATUS,
            UTILIZATION,
            { ...EXPOSURE, sort: ['value', 'desc'] },
            { ...LIMIT, sort: ['limitValue', 'desc'] },
            HEADROOM,
          ]}
          empty={
            <EmptyState title="No results">
              Nothing that you may see matches these filters, or the date has not been evaluated.
            </EmptyState>
          }
        />
      </Panel>
    </>
  );
}
