import createClient from 'openapi-fetch';
import { BASE_PATH } from './base-path';
import { pressUnderWay } from './idempotency-keys';
import { ApiProblem, problemOf } from './problem';
import type { components, paths } from './schema';

export type Schemas = components['schemas'];

type Given = string | number | boolean;

let csrfToken: string | null = null;

export function rememberCsrfToken(token: string | null): void {
  csrfToken = token;
}

/** Sends a request with the session, and throws an `ApiProblem` unless it succeeds. */
export async function send(request: Request): Promise<Response> {
  if (request.method !== 'GET' && csrfToken) request.headers.set('X-CSRF-Token', csrfToken);
  const press = request.method === 'GET' ? undefined : pressUnderWay();
  if (press) request.headers.set('Idempotency-Key', press.keyFor(request));
  const response = await fetch(request).catch((error: unknown) => {
    if (request.signal.aborted) throw error;
    throw new ApiProblem(0, 'The server cannot be reached. Check the connection, and try again.');
  });
  if (!response.ok) throw await problemOf(response);
  press?.responses.push(response.clone());
  return response;
}

export const api = createClient<paths>({ baseUrl: location.origin + BASE_PATH, fetch: send });

/** The body of a call's answer: `await answer(api.POST(…))`. */
export async function answer<Body>(call: Promise<{ data?: Body }>): Promise<Body> {
  return (await call).data as Body;
}

/** Spread into a call's options to send a file. The document calls a file a string. */
export function withFile(file: File): { body: { file: string }; bodySerializer: () => FormData } {
  const form = new FormData();
  form.set('file', file);
  return { body: { file: file.name }, bodySerializer: () => form };
}

/** The address of a GET route, for a link that downloads a file. */
export function addressOf<Path extends keyof paths>(
  path: Path,
  parameters: paths[Path] extends { get: { parameters: infer Declared } } ? Declared : never,
): string {
  const given = parameters as { path?: Record<string, string>; query?: object };
  const query = Object.entries(given.query ?? {}).flatMap(
    ([name, value]: [string, Given | Given[] | undefined]) =>
      (value === undefined ? [] : [value].flat()).map((one) => [name, String(one)]),
  );
  const filled =
    BASE_PATH + path.replace(/{(\w+)}/g, (_, name: string) => encodeURIComponent(given.path?.[name] ?? ''));
  return query.length > 0 ? `${filled}?${new URLSearchParams(query).toString()}` : filled;
}
