import type { ApiTokenEntity } from './api-token.entity.js';

export const TOKEN_STATUSES = ['ACTIVE', 'EXPIRED', 'REVOKED', 'ENDED'] as const;
export type TokenStatus = (typeof TOKEN_STATUSES)[number];

export interface TokenState {
  readonly status: TokenStatus;
  /** Its own expiry, or the end of the longest life if that comes first. */
  readonly expiresAt: Date | null;
  /** Why it no longer works. */
  readonly endReason: string | null;
}

type Dated = Pick<ApiTokenEntity, 'issuedAt' | 'expiresAt' | 'revokedAt' | 'endReason'>;

export function stateOf(token: Dated, maxLifetime: number | undefined, now: Date): TokenState {
  const own = token.expiresAt?.getTime() ?? Infinity;
  const expiry = Math.min(own, token.issuedAt.getTime() + (maxLifetime ?? Infinity));
  const expiresAt = expiry === Infinity ? null : new Date(expiry);
  if (token.revokedAt) return { status: 'REVOKED', expiresAt, endReason: 'It was revoked.' };
  if (expiry <= now.getTime()) {
    const endReason =
      expiry < own ? 'It is older than security.issued-tokens.max-lifetime allows.' : 'It has expired.';
    return { status: 'EXPIRED', expiresAt, endReason };
  }
  return { status: token.endReason === null ? 'ACTIVE' : 'ENDED', expiresAt, endReason: token.endReason };
}
