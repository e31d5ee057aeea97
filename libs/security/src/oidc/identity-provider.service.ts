import { Injectable } from '@nestjs/common';
import { Clock, messageOf, UnavailableProblem } from 'countersign/platform/internal';
import {
  createRemoteJWKSet,
  customFetch as keysFetch,
  decodeJwt,
  errors,
  jwtVerify,
  type JWTVerifyGetKey,
} from 'jose';
import { allowInsecureRequests, customFetch, discovery, type ServerMetadata } from 'openid-client';
import { OidcSettings } from '../settings/oidc-settings.js';
import type { Claims } from '../users/provider-claims.js';
import { RefusalLogService } from '../users/refusal-log.service.js';
import { type Call, fetchThroughProxy } from './fetch-through-proxy.js';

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
    private readonly log: RefusalLogService,
  ) {}

  /** Whether a bearer token says that it is the provider's. That proves nothing. */
  claimsToHaveIssued(token: string): boolean {
    try {
      return decodeJwt(token).iss === this.settings.issuer;
    } catch {
      return false;
    }
  }

  /** The claims of a token that the provider signed for this audience, and that has not expired. A refusal is logged. */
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
      const reason = faultOf(error, audience);
      this.log.write(reason, `A token in the identity provider's name was refused. ${reason}`);
      return undefined;
    }
  }

  discover(): Promise<Discovered> {
    return (this.discovered ??= this.fetchDiscovery().catch((error: unknown) => {
      this.discovered = undefined;
      throw unavailable(error);
    }));
  }

  /** How every call reaches the provider. Whatever is neither JSON nor a refusal counts as an outage. */
  readonly fetch = async (url: string, request: Omit<Call, 'signal'>): Promise<Response> => {
    try {
      const signal = AbortSignal.timeout(this.settings.timeout);
      const response = await this.send(url, { ...request, signal });
      const text = await response.text();
      const isRefusal = response.status >= 400 && response.status < 500;
      if (!response.ok && !isRefusal) throw new Error(`${url} answered ${response.status}.`);
      if (response.ok) demandJson(url, text);
      return new Response(text, response);
    } catch (error) {
      throw unavailable(error);
    }
  };

  private async send(url: string, call: Call): Promise<Response> {
    const { proxy } = this.settings;
    try {
      if (proxy) return await fetchThroughProxy(proxy, url, call);
      return await fetch(url, { ...(call as RequestInit), redirect: 'manual' });
    } catch (error) {
      const way = proxy ? 'through security.oidc.proxy' : 'directly (security.oidc.proxy is not set)';
      const cause = messageOf((error as Error).cause ?? error);
      throw new Error(`${url} cannot be reached ${way}: ${cause}`, { cause: error });
    }
  }

  private async fetchDiscovery(): Promise<Discovered> {
    const { issuer = '', clientId, audience = '', keyRefreshPause } = this.settings;
    const address = new URL(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`);
    // Where the issuer may use plain http is decided by the check of the settings.
    const options = { [customFetch]: this.fetch, execute: [allowInsecureRequests] };
    const found = (await discovery(address, clientId ?? audience, {}, undefined, options)).serverMetadata();
    if (found.issuer !== issuer)
      throw new Error(`It calls itself ${found.issuer}. Correct security.oidc.issuer.`);
    if (!found.jwks_uri) throw new Error('It publishes no jwks_uri.');
    const remote = createRemoteJWKSet(new URL(found.jwks_uri), {
      cooldownDuration: keyRefreshPause,
      [keysFetch]: this.fetch,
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

/** In our own words, because the library's may quote the token. */
function faultOf(error: unknown, audience: string): string {
  if (error instanceof errors.JWTExpired) return 'It has expired.';
  if (error instanceof errors.JWTClaimValidationFailed) {
    if (error.claim === 'aud') return `Its audience (aud) is not "${audience}".`;
    if (error.claim === 'nbf') return "It is not valid yet (nbf). Check this machine's clock.";
    return `Its claim "${error.claim}" is missing or wrong.`;
  }
  if (error instanceof errors.JWSSignatureVerificationFailed) return 'Its signature is wrong.';
  if (error instanceof errors.JOSEAlgNotAllowed) return 'Its algorithm is not one with a public key.';
  if (error instanceof errors.JWKSNoMatchingKey) return 'The provider publishes no key with its key id.';
  if (error instanceof errors.JWKSMultipleMatchingKeys) return 'It does not say which key signed it.';
  return 'It is malformed.';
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
