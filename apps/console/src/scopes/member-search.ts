import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { answer, api } from '../api/client';

const SUGGESTIONS = 30;

export interface CubeName {
  readonly server: string;
  readonly cube: string;
}

/** Suggestions only: a member that has no facts yet may be typed in. */
export function useMemberSearch(
  { server, cube }: CubeName,
  level: string,
  text: string,
  enabled = true,
): string[] {
  const [search] = useDebouncedValue(text.trim(), 200);
  const body = { level, search: search || undefined, pageSize: SUGGESTIONS };
  const { data } = useQuery({
    queryKey: ['members', server, cube, body],
    queryFn: ({ signal }) =>
      answer(
        api.POST('/api/v1/servers/{server}/cubes/{cube}/members', {
          params: { path: { server, cube } },
          body,
          signal,
        }),
      ),
    placeholderData: keepPreviousData,
    meta: { fixed: true },
    enabled,
  });
  return [...new Set(data?.items.map(({ name }) => name))];
}
