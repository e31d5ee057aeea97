import { Injectable } from '@nestjs/common';
import { Clock } from 'countersign/platform/internal';
import type { Request } from 'express';
import { decodeJwt, type JWTPayload } from 'jose';
import { OidcSettings } from '../settings/oidc-settings.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { RefusalLogService } from '../users/refusal-log.service.js';
import { credentialsOf } from './authorization-header.strategy.js';

/** Logs why a token that no strategy took is of no use. Nothing in it has been verified. */
@Injectable()
export class UnknownTokensService {
  constructor(
    private readonly security: SecuritySettings,
    private readonly oidc: OidcSettings,
    private readonly log: RefusalLogService,
    private readonly clock: Clock,
  ) {}

  explain(request: Request): void {
    if (credentialsOf(request, 'api-token') !== undefined)
      return this.log.write('api-token', 'An API token was refused. It is unknown, or it has ended.');
    const token = credentialsOf(request, 'bearer');
    if (token === undefined) return;
    const claims = unverifiedClaimsOf(token);
    if (!claims) return this.refuse('It is no JWT.');
    const { iss, exp } = claims;
    if (iss === this.security.jwt.issuer) {
      if (typeof exp === 'number' && exp * 1000 <= this.clock.now().getTime())
        return this.refuse('It has expired.');
      return this.refuse('It was not signed here, or its user has been removed or has a new password.');
    }
    if (!this.oidc.issuer || iss !== this.oidc.issuer)
      return this.refuse('Its issuer (iss) is not security.oidc.issuer.', describeIssuer(claims));
    // With an audience, the provider's own strategy has given the reason.
    if (!this.oidc.audience) this.refuse("The provider's tokens are taken only with security.oidc.audience.");
  }

  private refuse(reason: string, detail = ''): void {
    this.log.write(reason, `A bearer token was refused. ${reason}${detail}`);
  }
}

function unverifiedClaimsOf(token: string): JWTPayload | undefined {
  try {
    return decodeJwt(token);
  } catch {
    return undefined;
  }
}

function describeIssuer({ iss, ver }: JWTPayload): string {
  const named =
    typeof iss === 'string' && /^https?:\/\/[\w.:/-]{1,200}$/.test(iss) ? ` It names ${iss} instead.` : '';
  return ver === '1.0' ? `${named} For Entra ID, set the API's requestedAccessTokenVersion to 2.` : named;
}
