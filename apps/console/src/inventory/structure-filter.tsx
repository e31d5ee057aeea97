import { Select } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { type AnswerOf, useGet } from '../api/queries';
import { useUrlFilters } from '../parts/url-filters';

/** The active structures. */
export function useStructures(): UseQueryResult<AnswerOf<'/api/v1/limit-structures'>> {
  return useGet('/api/v1/limit-structures', { query: { pageSize: 10_000 } });
}

/** A structure that has ended goes by its ID. */
export function useStructureNames(): (of: { structureId: string }) => string {
  const names = new Map(useStructures().data?.items.map(({ id, name }) => [id, name]));
  return ({ structureId }) => names.get(structureId) ?? structureId;
}

export function StructureFilter(): ReactNode {
  const [{ structureId }, setFilters] = useUrlFilters('structureId');
  const choices = (useStructures().data?.items ?? []).map(({ id, name }) => ({ value: id, label: name }));
  // A filter that is in force always shows, even that of a structure which has ended.
  if (structureId && !choices.some(({ value }) => value === structureId))
    choices.push({ value: structureId, label: structureId });
  return (
    <Select
      aria-label="Structure"
      placeholder="All structures"
      w={230}
      searchable
      clearable
      limit={100}
      clearButtonProps={{ 'aria-label': 'Show all structures' }}
      data={choices}
      value={structureId ?? null}
      onChange={(value) => setFilters({ structureId: value })}
    />
  );
}
