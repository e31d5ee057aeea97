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
import { useState } from 'react';
import { answer, api } from './client';
import { ignoreRestOfClick } from './double-click';
import { IdempotencyKeys } from './idempotency-keys';
import { AlreadySentProblem, hasStatus } from './problem';
import type { paths } from './schema';
import { dismissWarnings, showWarnings, warningsOf } from './warning-notice';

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

// The next user of this browser must not see the last one's warnings.
queryClient.getQueryCache().subscribe(({ type }) => {
  if (type === 'updated' && queryClient.getQueryData(SESSION_KEY) === null) dismissWarnings();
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

/**
 * A change, which is pending until the screen has been read again. Show its `error` with `ProblemAlert`.
 *
 * Its requests carry an `Idempotency-Key` that lasts until it succeeds, so `change` must send them before it waits for
 * anything else. The `warnings` of its answers stay on screen until they are dismissed.
 */
export function useChange<Result, Input = void>(
  change: (input: Input) => Promise<Result>,
  { done, onSuccess }: ChangeOptions<Result> = {},
): UseMutationResult<Result, Error, Input> {
  const [keys] = useState(() => new IdempotencyKeys());
  // `isPending` follows a press only at the next drawing, which a second press can overtake.
  const [pending] = useState(() => new Set<Input>());
  const mutation = useMutation({
    mutationFn: (input: Input) => sendOnce(keys, () => change(input)),
    onSuccess: (result) => {
      if (done) notifications.show({ message: typeof done === 'string' ? done : done(result) });
      onSuccess?.(result);
      return refreshAll();
    },
    onError: () => void refreshAll(),
    onSettled: (_result, _error, input) => void pending.delete(input),
  });
  const mutate: typeof mutation.mutate = (...given) => {
    const input = given[0] as Input;
    if (pending.has(input)) return;
    pending.add(input);
    ignoreRestOfClick();
    mutation.mutate(...given);
  };
  return { ...mutation, mutate };
}

async function sendOnce<Result>(keys: IdempotencyKeys, change: () => Promise<Result>): Promise<Result> {
  const press = keys.press(change);
  const result = await press.result.catch((error: unknown) => {
    // The user now knows that the earlier press counted, so another press is meant as another change.
    if (error instanceof AlreadySentProblem) keys.renew();
    throw error;
  });
  keys.renew();
  const { responses } = press;
  if (responses.length === 0)
    reportError(new Error('A change had no Idempotency-Key. Send its request before its first await.'));
  if (responses.some(({ headers }) => headers.has('Idempotency-Replayed')))
    notifications.show({ message: 'Your earlier attempt had succeeded, so it was not done again.' });
  const bodies = await Promise.all(responses.map((response) => response.json().catch(() => null)));
  showWarnings([result, ...(bodies as unknown[])].flatMap(warningsOf));
  return result;
}
