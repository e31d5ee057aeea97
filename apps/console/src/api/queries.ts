import { notifications } from '@mantine/notifications';
import {
  type InvalidateOptions,
  keepPreviousData,
  MutationCache,
  QueryCache,
  QueryClient,
  useMutation,
  type UseMutationResult,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { ClientPathsWithMethod, MethodResponse } from 'openapi-fetch';
import { answer, api } from './client';
import { hasStatus } from './problem';
import type { paths } from './schema';

export type GetPath = ClientPathsWithMethod<typeof api, 'get'>;
export type AnswerOf<Path extends GetPath> = MethodResponse<typeof api, 'get', Path>;
export type ParametersOf<Path extends GetPath> = paths[Path] extends { get: { parameters: infer Given } }
  ? Given
  : never;

export const SESSION_KEY = ['session'];

function noticeEndedSession(error: Error): void {
  if (hasStatus(error, 401)) queryClient.setQueryData(SESSION_KEY, null);
}

export const queryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeEndedSession }),
  mutationCache: new MutationCache({ onError: noticeEndedSession }),
  defaultOptions: {
    // A server on this machine answers even when the browser believes that it is offline.
    queries: { networkMode: 'always', retry: (failures, error) => failures < 1 && hasStatus(error, 0) },
    mutations: { networkMode: 'always' },
  },
});

/** Reads again whatever is on screen, but for queries with `meta: { fixed: true }`. */
export function refreshAll(options?: InvalidateOptions): Promise<void> {
  return queryClient.invalidateQueries({ predicate: ({ meta }) => meta?.fixed !== true }, options);
}

interface GetOptions {
  readonly enabled?: boolean;
  /** Keeps the last answer on screen while one for other parameters is on its way. */
  readonly keepPrevious?: boolean;
  /** Neither events nor changes make it read again. */
  readonly fixed?: boolean;
  readonly refetchInterval?: number | false;
}

export function useGet<Path extends GetPath>(
  path: Path,
  params: ParametersOf<Path>,
  { keepPrevious, fixed, ...options }: GetOptions = {},
): UseQueryResult<AnswerOf<Path>> {
  const get = api.GET as (path: string, init: object) => Promise<{ data?: unknown }>;
  return useQuery<unknown>({
    queryKey: [path, params],
    queryFn: ({ signal }) => answer(get(path, { params, signal })),
    placeholderData: keepPrevious ? keepPreviousData : undefined,
    meta: { fixed },
    refetchOnWindowFocus: !fixed,
    ...options,
  }) as UseQueryResult<AnswerOf<Path>>;
}

interface ChangeOptions<Result> {
  /** What to tell the user once it is done. */
  readonly done?: string | ((result: Result) => string);
  readonly onSuccess?: (result: Result) => void;
}

/** A change, which is pending until the screen has been read again. Show its `error` with `ProblemAlert`. */
export function useChange<Result, Input = void>(
  change: (input: Input) => Promise<Result>,
  { done, onSuccess }: ChangeOptions<Result> = {},
): UseMutationResult<Result, Error, Input> {
  return useMutation({
    mutationFn: change,
    onSuccess: (result) => {
      if (done) notifications.show({ message: typeof done === 'string' ? done : done(result) });
      onSuccess?.(result);
      return refreshAll();
    },
    onError: () => void refreshAll(),
  });
}
