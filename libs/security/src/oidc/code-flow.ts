import { Injectable } from '@nestjs/common';
import { BasePath, HttpSettings, MissingProblem, UnavailableProblem } from 'countersign/platform/internal';
import type { Request } from 'express';
import { digestOf, sameSecret } from '../tokens/secrets.js';
import { ServerKey } from '../tokens/server-key.js';
import type { Claims } from './claim-mapping.js';
import { IdentityProvider } from './identity-provider.js';
import { OIDC_CALLBACK_PATH, OidcSettings } from './oidc-settings.js';

/**
 * The authorization code flow with PKCE. Its state, nonce and verifier all derive from one seed, which the browser
 * keeps in a cookie. So any server can finish a flow, and only the browser that began it.
 */
@Injectable()
export class CodeFlow {
  constructor(
    private readonly settings: OidcSettings,
    private readonly http: HttpSettings,
    private readonly base: BasePath,
    private readonly provider: IdentityProvider,
    private readonly key: ServerKey,
  ) {}

  async authorizationUrl(request: Request, seed: string): Promise<string> {
    const parameters = {
      response_type: 'code',
      client_id: this.clientId,
      redirect_uri: this.redirectUri(request),
      scope: [...new Set(['openid', ...this.settings.scopes])].join(' '),
      state: this.derive('state', seed),
      nonce: this.derive('nonce', seed),
      code_challenge: digestOf(this.derive('verifier', seed)).toString('base64url'),
      code_challenge_method: 'S256',
    };
    const url = new URL(await this.endpoint('authorization_endpoint'));
    for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
    return url.href;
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
    const { code } = request.query;
    const tokens = typeof code === 'string' ? await this.exchange(request, code, seed) : undefined;
    if (typeof tokens?.id_token !== 'string') return undefined;
    const claims = await this.provider.verify(tokens.id_token, this.clientId);
    if (claims?.nonce !== this.derive('nonce', seed)) return undefined;
    if ((claims.azp ?? this.clientId) !== this.clientId) return undefined;

    const { userinfo_endpoint: endpoint } = await this.provider.discover();
    const headers = { Authorization: `Bearer ${String(tokens.access_token)}` };
    const details = endpoint ? await this.provider.ask(endpoint, { headers }) : undefined;
    return details?.sub === claims.sub ? { ...details, ...claims } : claims;
  }

  private async exchange(request: Request, code: string, seed: string): Promise<Claims | undefined> {
    const { clientSecret } = this.settings;
    const basic = btoa([this.clientId, clientSecret ?? ''].map(encodeURIComponent).join(':'));
    return this.provider.ask(await this.endpoint('token_endpoint'), {
      method: 'POST',
      headers: clientSecret ? { Authorization: `Basic ${basic}` } : {},
      body: new URLSearchParams({
        grant_type: 'authorization_code',
        code,
        redirect_uri: this.redirectUri(request),
        code_verifier: this.derive('verifier', seed),
        ...(!clientSecret && { client_id: this.clientId }),
      }),
    });
  }

  private get clientId(): string {
    if (this.settings.clientId) return this.settings.clientId;
    throw new MissingProblem('No identity provider is set up for browsers. See security.oidc.client-id.');
  }

  private async endpoint(name: 'authorization_endpoint' | 'token_endpoint'): Promise<string> {
    const url = (await this.provider.discover())[name];
    if (url) return url;
    throw new UnavailableProblem(`The identity provider publishes no ${name}.`);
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
