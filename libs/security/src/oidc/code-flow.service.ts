import { Injectable, Logger } from '@nestjs/common';
import {
  BasePathService,
  HttpSettings,
  MissingProblem,
  UnavailableProblem,
} from 'countersign/platform/internal';
import type { Request } from 'express';
import * as client from 'openid-client';
import { sameSecret } from '../secrets.js';
import { ServerKey } from '../server-key/server-key.js';
import { OIDC_CALLBACK_PATH, OidcSettings } from '../settings/oidc-settings.js';
import type { Claims } from '../users/claim-mapping.js';
import { CLOCK_TOLERANCE_SECONDS, IdentityProviderService, outageOf } from './identity-provider.service.js';

/**
 * The authorization code flow with PKCE. Its state, nonce and verifier all derive from one seed, which the browser
 * keeps in a cookie. So any server can finish a flow, and only the browser that began it.
 */
@Injectable()
export class CodeFlowService {
  private readonly logger = new Logger('Oidc');

  constructor(
    private readonly settings: OidcSettings,
    private readonly http: HttpSettings,
    private readonly base: BasePathService,
    private readonly provider: IdentityProviderService,
    private readonly key: ServerKey,
  ) {}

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
    if (typeof request.query.code !== 'string') return undefined;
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
    if (!claims || (claims.azp ?? clientId) !== clientId) return undefined;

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
      this.logger.warn(`${subject} of a login was not accepted: ${cause?.message ?? message}`);
      return undefined;
    }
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
