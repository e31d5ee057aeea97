import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { answer, api } from '../api/client';
import type { CubeName } from '../scopes/member-search';
import { COUNT } from '../cubes/cube-levels';
import { joinAnswers, type Members, type PivotRows, type Reading } from './pivot-rows';

export interface PivotSource {
  readonly cube: CubeName;
  readonly measures: readonly string[];
  readonly readings: readonly Reading[];
}

/** The members of a level at one place, or with no level its total. The server computes each, so a VaR is never added up. */
export function usePivotRows(
  source: PivotSource,
  members: Members = {},
  level?: string,
): UseQueryResult<PivotRows> {
  const { measures, readings } = source;
  const path = { server: source.cube.server, cube: source.cube.cube };
  return useQuery({
    queryKey: ['pivot', path, measures, readings, members, level],
    queryFn: async ({ signal }) => {
      const answers = readings.map(async (reading) => {
        const body = {
          ...reading.facts,
          members: { ...reading.facts.members, ...members },
          levels: [level, reading.across].filter((name) => name !== undefined),
          measures: [...measures],
          formatted: true,
        };
        const call = api.POST('/api/v1/servers/{server}/cubes/{cube}/query', {
          params: { path },
          body,
          signal,
        });
        return [reading, await answer(call)] as const;
      });
      return joinAnswers(await Promise.all(answers), level, measures);
    },
  });
}

/** The date that a query reads when it names none. It is null for a cube with no dates or no facts. */
export function useLatestDate({ server, cube }: CubeName): UseQueryResult<string | null> {
  return useQuery({
    queryKey: ['latest-date', server, cube],
    queryFn: async ({ signal }) => {
      const request = { params: { path: { server, cube } }, body: { measures: [COUNT] }, signal };
      return (await answer(api.POST('/api/v1/servers/{server}/cubes/{cube}/query', request))).asOfDate;
    },
  });
}
