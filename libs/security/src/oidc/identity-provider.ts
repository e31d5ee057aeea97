import { Injectable } from '@nestjs/common';
import { Clock, UnavailableProblem } from 'countersign/platform/internal';
import { createRemoteJWKSet, decodeJwt, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { z } from 'zod';
import type { Caller } from '../callers/caller.js';
import { ClaimMapping, type Claims } from './claim-mapping.js';
import { OidcSettings } from './oidc-settings.js';

/** Public-key algorithms alone, so that a published key can never serve as a shared secret. */
const ALGORITHMS = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'ES256', 'ES384', 'ES512', 'EdDSA'];
const CLOCK_TOLERANCE_SECONDS = 5;

const Discovery = z.object({
  issuer: z.string(),
  jwks_uri: z.url(),
  authorization_endpoint: z.url().optional(),
  token_endpoint: z.url().optional(),
  userinfo_endpoint: z.url().optional(),
});

type Discovered = z.output<typeof Discovery> & { readonly keys: JWTVerifyGetKey };

/** The company's OIDC provider. It is first asked when it is needed, so the server starts while it is down. */
@Injectable()
export class IdentityProvider {
  private discovered?: Promise<Discovered>;

  constructor(
    private readonly settings: OidcSettings,
    private readonly mapping: ClaimMapping,
    private readonly clock: Clock,
  ) {}

  /** Whether a bearer token says that it is the provider's. That proves nothing. */
  claimsToHaveIssued(token: string): boolean {
    try {
      return this.settings.audience !== undefined && decodeJwt(token).iss === this.settings.issuer;
    } catch {
      return false;
    }
  }

  async identify(accessToken: string): Promise<Caller | undefined> {
    const { audience } = this.settings;
    const claims = audience && (await this.verify(accessToken, audience));
    return claims ? this.mapping.callerOf(claims) : undefined;
  }

  /** The claims of a token that the provider signed for this audience, and that has not expired. */
  async verify(token: string, audience: string): Promise<Claims | undefined> {
    const { issuer, keys } = await this.discover();
    try {
      const { payload } = await jwtVerify(token, keys, {
        issuer,
        audience,
        algorithms: ALGORITHMS,
        requiredClaims: ['exp', 'sub'],
        currentDate: this.clock.now(),
        clockTolerance: CLOCK_TOLERANCE_SECONDS,
      });
      return payload;
    } catch (error) {
      if (error instanceof UnavailableProblem) throw error;
      return undefined;
    }
  }

  discover(): Promise<Discovered> {
    return (this.discovered ??= this.fetchDiscovery().catch((error: unknown) => {
      this.discovered = undefined;
      throw unavailable(error);
    }));
  }

  /** The provider's JSON answer, or nothing if it refuses the request. */
  async ask(url: string, request: RequestInit = {}): Promise<Claims | undefined> {
    try {
      const signal = AbortSignal.timeout(this.settings.timeout);
      const response = await fetch(url, { ...request, signal, redirect: 'error' });
      const text = await response.text();
      if (response.status >= 500) throw new Error(`${url} answered ${response.status}.`);
      return response.ok ? parseAnswer(url, text) : undefined;
    } catch (error) {
      throw unavailable(error);
    }
  }

  private async fetchDiscovery(): Promise<Discovered> {
    const { issuer = '', keyRefreshPause, timeout } = this.settings;
    const found = Discovery.parse(
      await this.ask(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`),
    );
    if (found.issuer !== issuer)
      throw new Error(`It calls itself ${found.issuer}. Correct security.oidc.issuer.`);
    const remote = createRemoteJWKSet(new URL(found.jwks_uri), {
      cooldownDuration: keyRefreshPause,
      timeoutDuration: timeout,
    });
    const keys: JWTVerifyGetKey = (header, token) =>
      remote(header, token).catch((error: unknown) => {
        const isTokensFault =
          error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys;
        throw isTokensFault ? error : unavailable(error);
      });
    return { ...found, keys };
  }
}

/** The parser's own message would quote the answer, which may hold a token. */
function parseAnswer(url: string, text: string): Claims {
  try {
    return { ...(JSON.parse(text) as Claims) };
  } catch {
    throw new Error(`${url} did not answer with JSON.`);
  }
}

function unavailable(cause: unknown): UnavailableProblem {
  if (cause instanceof UnavailableProblem) return cause;
  return new UnavailableProblem(
    'The identity provider cannot be used at present. The log has the cause.',
    cause,
  );
}
