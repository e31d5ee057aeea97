import { AsyncLocalStorage } from 'node:async_hooks';

export interface RequestContext {
  /** Stands in every log line, problem and audit entry that the request or its jobs cause. */
  readonly requestId: string;
  /** The request has a body that is not JSON. */
  readonly hasRawBody?: boolean;
}

export const requestContext = new AsyncLocalStorage<RequestContext>();

export function currentRequestId(): string | undefined {
  return requestContext.getStore()?.requestId;
}
