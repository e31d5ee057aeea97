import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { exportJWK, generateKeyPair, type JWK } from 'jose';
import type { Browser } from '../sessions/browser.fixture.js';
import { jest } from '@jest/globals';

// As it is loaded, the package warns that it would like a newer Node than the oldest that we support.
const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
const { default: Provider } = await import('oidc-provider').finally(() => warn.mockRestore());

export const AUDIENCE = 'urn:countersign:api';
export const CLIENT_SECRET = 'a secret: with +/ signs';

const PEOPLE = {
  ann: { preferred_username: 'ann', groups: ['risk-managers', 'canteen'] },
  both: { preferred_username: 'BOTH', groups: ['risk-managers'] },
  renamed: {
    preferred_username: 'b.oth',
    groups: ['risk-managers'],
    email: 'both@example.com',
    email_verified: true,
  },
  visitor: { preferred_username: 'visitor', groups: ['canteen'] },
};

/** A real oidc-provider on loopback, whose signing keys can be changed. */
export class CompanyProvider {
  isDown = false;
  /** Answers for some paths in the provider's place. */
  standIns: Record<string, RequestListener> = {};
  /** The first one signs. */
  keys: JWK[] = [];
  private callbackUrl = '';
  private answer?: RequestListener;
  private readonly server = createServer((request, response) =>
    this.isDown
      ? response.writeHead(502).end()
      : (this.standIns[request.url ?? ''] ?? this.answer)?.(request, response),
  );

  get issuer(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async listen(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
  }

  async register(callbackUrl: string): Promise<void> {
    this.callbackUrl = callbackUrl;
    await this.rotate({ keepOld: false });
  }

  async rotate({ keepOld }): Promise<void> {
    const { privateKey } = await generateKeyPair('RS256', { extractable: true });
    this.keys = [{ ...(await exportJWK(privateKey)), kid: randomUUID() }, ...(keepOld ? this.keys : [])];
    this.answer = new Provider(this.issuer, this.configuration()).callback();
  }

  /** An access token by the client-credentials grant. */
  async machineToken(resource = AUDIENCE): Promise<string> {
    const grant = {
      grant_type: 'client_credentials',
      client_id: 'batch',
      client_secret: CLIENT_SECRET,
      resource,
    };
    const response = await fetch(`${this.issuer}/token`, {
      method: 'POST',
      body: new URLSearchParams(grant),
    });
    return (await response.json()).access_token;
  }

  /** Goes through the provider's login and consent pages, and returns the address that it sends the browser back to. */
  async visit(browser: Browser, start: string, login: string): Promise<string> {
    let response = await browser.open(start);
    for (let step = 0; step < 10; step++) {
      const address = new URL(response.headers.get('Location') ?? '', response.url).href;
      if (address.startsWith(this.callbackUrl)) return address;
      response = await browser.open(address);
      const prompt = /name="prompt" value="(\w+)"/.exec(await response.text())?.[1];
      if (prompt) response = await browser.open(address, { prompt, login, password: 'any' });
    }
    throw new Error(`The provider did not send the browser back: ${response.status} at ${response.url}`);
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  private configuration() {
    const machine = { grant_types: ['client_credentials'], redirect_uris: [], response_types: [] };
    return {
      jwks: { keys: this.keys },
      cookies: { keys: [CLIENT_SECRET] },
      clients: [
        { client_id: 'console', client_secret: CLIENT_SECRET, redirect_uris: [this.callbackUrl] },
        {
          client_id: 'batch',
          client_secret: CLIENT_SECRET,
          token_endpoint_auth_method: 'client_secret_post',
          ...machine,
        },
      ],
      pkce: { required: () => true },
      claims: { profile: ['preferred_username', 'groups'], email: ['email', 'email_verified'] },
      findAccount: (_context, id) => ({ accountId: id, claims: () => ({ sub: id, ...PEOPLE[id] }) }),
      extraTokenClaims: (_context, { clientId }) =>
        clientId === 'batch' ? { groups: ['risk-managers'] } : {},
      ttl: {
        AccessToken: 600,
        ClientCredentials: 600,
        Grant: 600,
        IdToken: 600,
        Interaction: 600,
        Session: 600,
      },
      features: {
        clientCredentials: { enabled: true },
        resourceIndicators: {
          enabled: true,
          getResourceServerInfo: (_context, audience) => ({ audience, scope: '', accessTokenFormat: 'jwt' }),
        },
      },
    };
  }
}
