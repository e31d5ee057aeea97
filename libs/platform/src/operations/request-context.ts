import { AsyncLocalStorage } from 'node:async_hooks';

export interface RequestContext {
  /** Stands in every log line, problem and audit entry that the request or its jobs cause. */
  readonly requestId: string;
  readonly basePath?: string;
  readonly embedded?: boolean;
  /** The request has a body that is not JSON. */
  readonly hasRawBody?: boolean;
}

export const requestContext = new AsyncLocalStorage<RequestContext>();

export function currentRequestId(): string | undefined {
  return requestContext.getStore()?.requestId;
}

/** One of our paths, such as `/api/v1/jobs/1`, as the caller of the current request reaches it. */
export function linkTo(path: string): string {
  return (requestContext.getStore()?.basePath ?? '') + path;
}

/** Where a browser finds the console. In a host application the root is the host's. */
export function homeLink(): string {
  return linkTo(requestContext.getStore()?.embedded ? '/console/' : '/');
}
