import type { ApiTokenEntity } from './api-token.entity.js';
import type { IssuedToken } from './api-tokens.dto.js';
import type { TokenState } from './token-state.js';

/** Names each field, so that no digest reaches an answer. */
export function describeToken(
  token: ApiTokenEntity,
  state: TokenState,
  lastUsedAt: Date | null,
  warnings: readonly string[] = [],
): IssuedToken {
  const { id, name, roles, issuedBy, issuedAt, revokedAt, rotatedBy, rotatedAt, graceEndsAt } = token;
  const history = { issuedBy, issuedAt, revokedAt, lastUsedAt, rotatedBy, rotatedAt, graceEndsAt };
  return { id, name, roles, ...state, ...history, warnings };
}
