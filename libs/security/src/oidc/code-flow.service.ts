import { Injectable } from '@nestjs/common';
import {
  BasePathService,
  Clock,
  HttpSettings,
  MissingProblem,
  TooOftenProblem,
  UnavailableProblem,
} from 'countersign/platform/internal';
import type { Request } from 'express';
import * as client from 'openid-client';
import { sameSecret } from '../secrets.js';
import { ServerKey } from '../server-key/server-key.js';
import { OIDC_CALLBACK_PATH, OidcSettings } from '../settings/oidc-settings.js';
import type { Claims } from '../users/provider-claims.js';
import { RefusalLogService } from '../users/refusal-log.service.js';
import { RateLimit } from '../users/rate-limit.js';
import { CLOCK_TOLERANCE_SECONDS, IdentityProviderService, outageOf } from './identity-provider.service.js';

/** For each address. It is high, because a whole office may share one, and a code cannot be guessed. */
const MOST_FAILED_CODES = 100;
const PERIOD_SECONDS = 60;

/**
 * The authorization code flow with PKCE. Its state, nonce and verifier all derive from one seed, which the browser
 * keeps in a cookie. So any server can finish a flow, and only the browser that began it.
 */
@Injectable()
export class CodeFlowService {
  private readonly codes: RateLimit;

  constructor(
    private readonly settings: OidcSettings,
    private readonly http: HttpSettings,
    private readonly base: BasePathService,
    private readonly provider: IdentityProviderService,
    private readonly key: ServerKey,
    private readonly log: RefusalLogService,
    clock: Clock,
  ) {
    this.codes = new RateLimit(MOST_FAILED_CODES, PERIOD_SECONDS * 1000, clock);
  }

  async authorizationUrl(request: Request, seed: string): Promise<string> {
    const configuration = await this.configure(request, 'authorization_endpoint');
    return client.buildAuthorizationUrl(configuration, {
      redirect_uri: this.redirectUri(request),
      scope: [...new Set(['openid', ...this.settings.scopes])].join(' '),
      state: this.derive('state', seed),
      nonce: this.derive('nonce', seed),
      code_challenge: await client.calculatePKCECodeChallenge(this.derive('verifier', seed)),
      code_challenge_method: 'S256',
    }).href;
  }

  /** Whether the browser comes back from the flow that it began with this seed. */
  isAnswerTo(request: Request, seed: string): boolean {
    const { state, iss = this.settings.issuer } = request.query;
    return (
      typeof state === 'string' &&
      sameSecret(state, this.derive('state', seed)) &&
      iss === this.settings.issuer
    );
  }

  /** The person's claims, from the ID token and the user info, or nothing if the provider does not vouch for them. */
  async redeem(request: Request, seed: string): Promise<Claims | undefined> {
    const { code, error, error_description: description } = request.query;
    if (typeof code !== 'string' || error !== undefined)
      return this.refuse('A login came back with no code', errorCodes(error, description));
    const address = request.ip ?? '';
    if (!this.codes.take(address))
      throw new TooOftenProblem('Too many failed logins. Try again in a minute.', PERIOD_SECONDS);
    const claims = await this.exchange(request, seed);
    if (claims) this.codes.giveBack(address);
    return claims;
  }

  private async exchange(request: Request, seed: string): Promise<Claims | undefined> {
    const configuration = await this.configure(request, 'token_endpoint');
    const tokens = await this.unlessRefused('The code', () => {
      const answer = new URL(this.redirectUri(request));
      answer.search = new URL(request.originalUrl, answer).search;
      return client.authorizationCodeGrant(configuration, answer, {
        expectedState: this.derive('state', seed),
        expectedNonce: this.derive('nonce', seed),
        pkceCodeVerifier: this.derive('verifier', seed),
      });
    });
    if (!tokens?.id_token) return undefined;
    // openid-client trusts the connection and checks no signature, nor the `azp` of a token with one audience.
    const { client_id: clientId } = configuration.clientMetadata();
    const claims = await this.provider.verify(tokens.id_token, clientId);
    if (!claims) return undefined;
    if ((claims.azp ?? clientId) !== clientId)
      return this.refuse('The ID token was not accepted', 'It was given to another client (azp).');

    if (!configuration.serverMetadata().userinfo_endpoint) return claims;
    const details = await this.unlessRefused('The user info', () =>
      client.fetchUserInfo(configuration, tokens.access_token, String(claims.sub)),
    );
    return { ...details, ...claims };
  }

  private async configure(
    request: Request,
    endpoint: 'authorization_endpoint' | 'token_endpoint',
  ): Promise<client.Configuration> {
    const { clientId, clientSecret } = this.settings;
    if (!clientId)
      throw new MissingProblem('No identity provider is set up for browsers. See security.oidc.client-id.');
    const { metadata } = await this.provider.discover();
    if (!metadata[endpoint]) throw new UnavailableProblem(`The identity provider publishes no ${endpoint}.`);
    // openid-client would normalise the address, and escape "-", "_" and "." in Basic. Providers compare them as text.
    const authenticate: client.ClientAuth = (_server, _client, body, headers) => {
      body.set('redirect_uri', this.redirectUri(request));
      if (!clientSecret) body.set('client_id', clientId);
      else
        headers.set(
          'Authorization',
          `Basic ${btoa([clientId, clientSecret].map(encodeURIComponent).join(':'))}`,
        );
    };
    const tolerance = { [client.clockTolerance]: CLOCK_TOLERANCE_SECONDS };
    const configuration = new client.Configuration(metadata, clientId, tolerance, authenticate);
    configuration[client.customFetch] = this.provider.fetch;
    client.allowInsecureRequests(configuration);
    return configuration;
  }

  /** Nothing if the provider refuses, or if its answer fails a check. An outage is thrown. */
  private async unlessRefused<Answer>(
    subject: string,
    ask: () => Promise<Answer>,
  ): Promise<Answer | undefined> {
    try {
      return await ask();
    } catch (error) {
      const outage = outageOf(error);
      if (outage) throw outage;
      // The error's other fields may hold tokens.
      const { message, cause } = error as Error & { cause?: { message?: string } };
      const answered =
        error instanceof client.ResponseBodyError && errorCodes(error.error, error.error_description);
      return this.refuse(`${subject} of a login was not accepted`, answered || (cause?.message ?? message));
    }
  }

  private refuse(fault: string, detail: string): undefined {
    this.log.write(fault, `${fault}: ${detail}`);
    return undefined;
  }

  /** A forged Host gains nothing, because the provider takes only the addresses that are registered with it. */
  private redirectUri(request: Request): string {
    return this.base.addressOf(
      this.http.publicUrl ?? `${request.protocol}://${request.host}`,
      OIDC_CALLBACK_PATH,
    );
  }

  private derive(purpose: string, seed: string): string {
    return this.key.derive(`oidc-${purpose}`, seed).toString('base64url');
  }
}

/** OAuth's code for an error, and Entra ID's own. The rest of a description is free text, which may quote a secret. */
function errorCodes(error: unknown, description: unknown): string {
  const code = typeof error === 'string' && /^[a-z_]{1,40}$/.test(error) ? error : 'no known error';
  const entra = typeof description === 'string' ? /\bAADSTS\d{1,9}\b/.exec(description)?.[0] : undefined;
  return entra ? `${code} (${entra})` : code;
}
