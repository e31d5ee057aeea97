import { Injectable } from '@nestjs/common';
import { Clock, UnavailableProblem } from 'countersign/platform/internal';
import { createRemoteJWKSet, decodeJwt, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import {
  allowInsecureRequests,
  customFetch,
  type CustomFetch,
  discovery,
  type ServerMetadata,
} from 'openid-client';
import { OidcSettings } from '../settings/oidc-settings.js';
import type { Claims } from '../users/claim-mapping.js';

/** Public-key algorithms alone, so that a published key can never serve as a shared secret. */
const ALGORITHMS = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'ES256', 'ES384', 'ES512', 'EdDSA'];
export const CLOCK_TOLERANCE_SECONDS = 5;

interface Discovered {
  readonly metadata: ServerMetadata;
  readonly keys: JWTVerifyGetKey;
}

/** The company's OIDC provider. It is first asked when it is needed, so the server starts while it is down. */
@Injectable()
export class IdentityProviderService {
  private discovered?: Promise<Discovered>;

  constructor(
    private readonly settings: OidcSettings,
    private readonly clock: Clock,
  ) {}

  /** Whether a bearer token says that it is the provider's. That proves nothing. */
  claimsToHaveIssued(token: string): boolean {
    try {
      return decodeJwt(token).iss === this.settings.issuer;
    } catch {
      return false;
    }
  }

  /** The claims of a token that the provider signed for this audience, and that has not expired. */
  async verify(token: string, audience: string): Promise<Claims | undefined> {
    const { metadata, keys } = await this.discover();
    try {
      const { payload } = await jwtVerify(token, keys, {
        issuer: metadata.issuer,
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

  /** How openid-client reaches the provider. Whatever is neither JSON nor a refusal counts as an outage. */
  readonly fetch: CustomFetch = async (url, request) => {
    try {
      const signal = AbortSignal.timeout(this.settings.timeout);
      const response = await fetch(url, { ...(request as RequestInit), signal, redirect: 'error' });
      const text = await response.text();
      if (response.status >= 500) throw new Error(`${url} answered ${response.status}.`);
      if (response.ok) demandJson(url, text);
      return new Response(text, response);
    } catch (error) {
      throw unavailable(error);
    }
  };

  private async fetchDiscovery(): Promise<Discovered> {
    const { issuer = '', clientId, audience = '', keyRefreshPause, timeout } = this.settings;
    const address = new URL(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`);
    // Where the issuer may use plain http is decided by the check of the settings.
    const options = { [customFetch]: this.fetch, execute: [allowInsecureRequests] };
    const found = (await discovery(address, clientId ?? audience, {}, undefined, options)).serverMetadata();
    if (found.issuer !== issuer)
      throw new Error(`It calls itself ${found.issuer}. Correct security.oidc.issuer.`);
    if (!found.jwks_uri) throw new Error('It publishes no jwks_uri.');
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
    return {
      metadata: { ...(found as ServerMetadata), id_token_signing_alg_values_supported: ALGORITHMS },
      keys,
    };
  }
}

/** The parser's own message would quote the answer, which may hold a token. */
function demandJson(url: string, text: string): void {
  try {
    JSON.parse(text);
  } catch {
    throw new Error(`${url} did not answer with JSON.`);
  }
}

/** The outage behind an error, if there is one. openid-client wraps what `fetch` throws. */
export function outageOf(error: unknown): UnavailableProblem | undefined {
  return [error, (error as Error).cause].find((each) => each instanceof UnavailableProblem);
}

function unavailable(cause: unknown): UnavailableProblem {
  return (
    outageOf(cause) ??
    new UnavailableProblem('The identity provider cannot be used at present. The log has the cause.', cause)
  );
}
