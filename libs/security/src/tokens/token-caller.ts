import type { Caller } from '../callers/caller.js';
import type { ApiTokenEntity } from './api-token.entity.js';

export const TOKEN_PREFIX = 'token:';

export interface TokenCaller extends Caller {
  /**
   * Keeps its Idempotency-Keys apart from those of a revoked token with its name. A token from an earlier release has
   * none, so that the keys which it has sent still count.
   */
  readonly keySpace?: string;
}

export function callerOfToken(token: ApiTokenEntity): TokenCaller {
  const { name, identity, knownAs, roles, hasReusedName, issuedAt, keySpace } = token;
  return {
    name: TOKEN_PREFIX + name,
    kind: 'token',
    identity,
    knownAs,
    roles,
    ...(hasReusedName && { ownsSince: issuedAt.toISOString() }),
    ...(keySpace && { keySpace }),
  };
}
